package colophon.store.bulk;

import colophon.store.group.ComponentGrouper;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.group.Overrules;
import colophon.store.pack.LongArray;
import colophon.store.pack.Parallel;
import colophon.store.pack.ScratchBlobs;
import colophon.store.pack.ScratchMap;
import colophon.store.pack.ScratchMultimap;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.AppendFile;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Groups all the claims of one tier after another. They wait on disk with their indexes, and only a
 * few components are on the heap at a time.
 */
final class BulkGroups implements ComponentGrouper.Index {
  private static final Logger LOG = LoggerFactory.getLogger(BulkGroups.class);
  private static final int BATCH = 64;

  private final ScratchSpace scratch;
  private final AppendFile spill;
  private final Overrules overrules;
  private final ScratchBlobs placements;
  private final ScratchMap placementAddresses;

  // Of the tier at hand.
  private final ScratchMap offsets;
  private final ScratchMultimap claimsByKey;
  private final LongArray firstKeys;
  private final ScratchBlobs spellings;
  private final ScratchMultimap blocks;
  private int largestComponent;

  BulkGroups(ScratchSpace scratch, Overrules overrules) {
    this.scratch = scratch;
    this.overrules = overrules;
    spill = scratch.file();
    placements = new ScratchBlobs(scratch);
    placementAddresses = new ScratchMap(scratch);
    offsets = new ScratchMap(scratch);
    claimsByKey = new ScratchMultimap(scratch);
    firstKeys = new LongArray(scratch);
    spellings = new ScratchBlobs(scratch);
    blocks = new ScratchMultimap(scratch);
  }

  void add(MentionClaim claim, long record, LedgerWriter rows) {
    rows.put(LedgerTable.USE, claim.id(), record, 0);
    if (offsets.containsKey(claim.id())) {
      return;
    }
    offsets.put(claim.id(), spill.appendBlob(claim.encode().toBytes()));
    claim.spellings().forEach(spelling -> addSpelling(spelling, rows));
    long[] keys = claim.keyNumbers();
    firstKeys.add(keys[0]);
    for (long key : keys) {
      rows.put(LedgerTable.KEY, key, claim.id(), 0);
      claimsByKey.add(key, claim.id());
    }
  }

  /**
   * Groups what was added, and starts the next tier.
   *
   * @param work runs on any thread, and its result goes to the sink on this one
   */
  <T> void group(Function<GroupMember, T> work, BiConsumer<GroupMember, T> sink) {
    spill.map();
    ScratchMap seenKeys = new ScratchMap(scratch);
    ComponentGrouper components = new ComponentGrouper(this, overrules, seenKeys);
    largestComponent = 0;
    Parallel.map(
        firstKeys.stream().mapToObj(components::gather).flatMap(Optional::stream).iterator(),
        BATCH,
        component ->
            component.get().stream().map(member -> Map.entry(member, work.apply(member))).toList(),
        members -> {
          largestComponent = Math.max(largestComponent, members.size());
          for (Map.Entry<GroupMember, T> member : members) {
            place(member.getKey());
            sink.accept(member.getKey(), member.getValue());
          }
        });
    LOG.debug("Of {} claims, the largest component has {}", firstKeys.size(), largestComponent);
    seenKeys.clear();
    offsets.clear();
    claimsByKey.clear();
    firstKeys.clear();
    spellings.clear();
    blocks.clear();
  }

  /** Many threads may ask at once, between two calls of {@link #group}. */
  GroupMember.Placement placementOf(long claimId) {
    BlobDecoder in = placements.get(placementAddresses.get(claimId));
    return new GroupMember.Placement(in.text(), in.list(in::text));
  }

  /** Gives back the space of the placements. */
  void clear() {
    placements.clear();
    placementAddresses.clear();
  }

  @Override
  public LongList claimsWith(long keyNumber) {
    LongList claims = new LongArrayList(2);
    claimsByKey.get(keyNumber).forEach(claims::add);
    return claims;
  }

  @Override
  public MentionClaim claim(long id) {
    return MentionClaim.read(id, new BlobDecoder(spill.blob(offsets.get(id))));
  }

  @Override
  public boolean hasClaimWith(long keyNumber) {
    return claimsByKey.containsKey(keyNumber);
  }

  @Override
  public List<String> spellingsIn(long block) {
    return blocks
        .get(block)
        .limit(ComponentGrouper.LARGEST_BLOCK + 1)
        .mapToObj(spellings::text)
        .toList();
  }

  private void place(GroupMember member) {
    BlobEncoder out = new BlobEncoder().text(member.path()).number(member.lostVotes().size());
    member.lostVotes().forEach(out::text);
    placementAddresses.put(member.claim().id(), placements.add(out));
  }

  private void addSpelling(String spelling, LedgerWriter rows) {
    long key = ComponentGrouper.keyNumberOf(spelling);
    if (hasClaimWith(key)) {
      return;
    }
    byte[] text = new BlobEncoder().text(spelling).toBytes();
    long address = spellings.add(text);
    for (long block : ComponentGrouper.blocksOf(spelling)) {
      rows.put(LedgerTable.SPELLING, block, key, text);
      blocks.add(block, address);
    }
  }
}

package colophon.store.bulk;

import colophon.store.group.ComponentGrouper;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.group.Overrules;
import colophon.store.tdb.AppendFile;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Groups all the claims of one tier after another. They wait on disk, with only an index in memory.
 */
final class BulkGroups implements ComponentGrouper.Index {
  private final AppendFile spill;
  private final Overrules overrules;
  private final Long2ObjectMap<GroupMember.Placement> placements = new Long2ObjectOpenHashMap<>();
  private Long2LongMap offsets = new Long2LongOpenHashMap();

  /**
   * For each key, a linked list of its claims: the last entry plus one, and each one's previous.
   */
  private Long2IntMap lastEntry = new Long2IntOpenHashMap();

  private final IntArrayList previousEntry = new IntArrayList();
  private final LongArrayList entryClaims = new LongArrayList();
  private final LongArrayList firstKeys = new LongArrayList();
  private Long2ObjectMap<List<String>> blocks = new Long2ObjectOpenHashMap<>();

  BulkGroups(AppendFile spill, Overrules overrules) {
    this.spill = spill;
    this.overrules = overrules;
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
      entryClaims.add(claim.id());
      previousEntry.add(lastEntry.put(key, entryClaims.size()));
    }
  }

  /** Groups what was added, and starts the next tier. */
  void group(Consumer<GroupMember> sink) {
    spill.map();
    ComponentGrouper components = new ComponentGrouper(this, overrules);
    for (long key : firstKeys) {
      for (GroupMember member : components.around(key)) {
        placements.put(member.claim().id(), member.placement());
        sink.accept(member);
      }
    }
    offsets = new Long2LongOpenHashMap();
    lastEntry = new Long2IntOpenHashMap();
    previousEntry.clear();
    entryClaims.clear();
    firstKeys.clear();
    blocks = new Long2ObjectOpenHashMap<>();
  }

  /** Many threads may ask at once, between two calls of {@link #group}. */
  GroupMember.Placement placementOf(long claimId) {
    return placements.get(claimId);
  }

  @Override
  public LongList claimsWith(long keyNumber) {
    LongList claims = new LongArrayList(2);
    for (int entry = lastEntry.get(keyNumber); entry > 0; entry = previousEntry.getInt(entry - 1)) {
      claims.add(entryClaims.getLong(entry - 1));
    }
    return claims;
  }

  @Override
  public MentionClaim claim(long id) {
    return MentionClaim.read(id, new BlobDecoder(spill.blob(offsets.get(id))));
  }

  @Override
  public boolean hasClaimWith(long keyNumber) {
    return lastEntry.containsKey(keyNumber);
  }

  @Override
  public List<String> spellingsIn(long block) {
    return blocks.getOrDefault(block, List.of());
  }

  private void addSpelling(String spelling, LedgerWriter rows) {
    long key = ComponentGrouper.keyNumberOf(spelling);
    if (hasClaimWith(key)) {
      return;
    }
    byte[] text = new BlobEncoder().text(spelling).toBytes();
    for (long block : ComponentGrouper.blocksOf(spelling)) {
      rows.put(LedgerTable.SPELLING, block, key, text);
      List<String> spellings = blocks.computeIfAbsent(block, unused -> new ArrayList<>(1));
      if (spellings.size() <= ComponentGrouper.LARGEST_BLOCK) {
        spellings.add(spelling);
      }
    }
  }
}

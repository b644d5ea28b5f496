package colophon.store.live;

import colophon.model.Key;
import colophon.model.Kind;
import colophon.store.group.ComponentGrouper;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.group.Overrules;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * The groups during one write: claims come and go, and the components around them are regrouped.
 */
final class LiveGroups implements ComponentGrouper.Index {
  private final Ledger ledger;

  /** What each claim that this write touched was before it. */
  private final Map<Long, Optional<GroupMember>> former = new LinkedHashMap<>();

  /** The members that this write has read or saved. */
  private final Map<Long, GroupMember> current = new HashMap<>();

  private final Map<Long, MentionClaim> unplaced = new HashMap<>();
  private final LongSet disturbedKeys = new LongLinkedOpenHashSet();
  private final LongSet abandoned = new LongLinkedOpenHashSet();

  LiveGroups(Ledger ledger) {
    this.ledger = ledger;
  }

  void use(MentionClaim claim, long record) {
    ledger.put(LedgerTable.USE, claim.id(), record, 0);
    if (!unplaced.containsKey(claim.id())
        && ledger.get(LedgerTable.MENTION, claim.id(), 0).isEmpty()) {
      unplaced.put(claim.id(), claim);
      former.put(claim.id(), Optional.empty());
      claim.spellings().filter(this::isUnused).forEach(this::addSpelling);
      for (long key : claim.keyNumbers()) {
        ledger.put(LedgerTable.KEY, key, claim.id(), 0);
      }
      disturb(claim.firstKeyNumber());
    }
  }

  void stopUsing(MentionClaim claim, long record) {
    ledger.remove(LedgerTable.USE, claim.id(), record);
    abandoned.add(claim.id());
  }

  void disturb(long keyNumber) {
    disturbedKeys.add(keyNumber);
  }

  /** Regroups what was disturbed, and returns the records whose statements that changes. */
  LongSet regroup(Overrules overrules) {
    abandoned.forEach(this::dropIfUnused);
    LongSet moved = new LongLinkedOpenHashSet();
    ComponentGrouper components = new ComponentGrouper(this, overrules);
    for (long key : disturbedKeys) {
      components.around(key).forEach(member -> place(member, moved));
    }
    abandoned.clear();
    disturbedKeys.clear();
    unplaced.clear();
    return moved;
  }

  GroupMember now(long claimId) {
    return find(claimId).orElseThrow(StaleMappingException::new);
  }

  GroupMember before(long claimId) {
    Optional<GroupMember> member = former.get(claimId);
    return member == null ? now(claimId) : member.orElseThrow(StaleMappingException::new);
  }

  /** Gives each touched claim as it was and as it is. */
  void forEachChange(BiConsumer<Optional<GroupMember>, Optional<GroupMember>> action) {
    former.forEach((id, was) -> action.accept(was, find(id)));
  }

  /** The touched members that each group had. A group that is gone had no others. */
  Map<String, List<GroupMember>> formerMembers() {
    return former.values().stream()
        .flatMap(Optional::stream)
        .collect(Collectors.groupingBy(GroupMember::path));
  }

  @Override
  public LongList claimsWith(long keyNumber) {
    return LongArrayList.toList(
        ledger.rows(LedgerTable.KEY, keyNumber).mapToLong(Ledger.Row::second));
  }

  @Override
  public boolean hasClaimWith(long keyNumber) {
    return ledger.rows(LedgerTable.KEY, keyNumber).findAny().isPresent();
  }

  @Override
  public MentionClaim claim(long id) {
    MentionClaim claim = unplaced.get(id);
    return claim == null ? now(id).claim() : claim;
  }

  @Override
  public List<String> spellingsIn(long block) {
    return spellingsIn(block, ComponentGrouper.LARGEST_BLOCK + 1);
  }

  private List<String> spellingsIn(long block, int most) {
    return ledger
        .rows(LedgerTable.SPELLING, block)
        .limit(most)
        .map(row -> ledger.read(row).text())
        .toList();
  }

  private Optional<GroupMember> find(long claimId) {
    return Optional.ofNullable(
        current.computeIfAbsent(claimId, id -> GroupMember.find(ledger, id).orElse(null)));
  }

  private void dropIfUnused(long claimId) {
    if (ledger.rows(LedgerTable.USE, claimId).findAny().isPresent()) {
      return;
    }
    GroupMember member = now(claimId);
    MentionClaim claim = member.claim();
    leave(member);
    current.remove(claimId);
    ledger.remove(LedgerTable.MENTION, claimId, 0);
    for (long key : claim.keyNumbers()) {
      ledger.remove(LedgerTable.KEY, key, claimId);
    }
    Kind kind = claim.mention().kind();
    for (Key key : claim.mention().keys()) {
      long number = MentionClaim.keyNumber(kind, key.id());
      disturb(number);
      if (MentionClaim.canBeReferredTo(kind, key) && !hasClaimWith(number)) {
        for (long referring : claimsWith(MentionClaim.referenceTo(number))) {
          disturb(claim(referring).firstKeyNumber());
        }
      }
    }
    claim.spellings().filter(this::isUnused).forEach(this::removeSpelling);
  }

  private boolean isUnused(String spelling) {
    return !hasClaimWith(ComponentGrouper.keyNumberOf(spelling));
  }

  private void addSpelling(String spelling) {
    byte[] text = new BlobEncoder().text(spelling).toBytes();
    for (long block : ComponentGrouper.blocksOf(spelling)) {
      ledger.put(LedgerTable.SPELLING, block, ComponentGrouper.keyNumberOf(spelling), text);
      disturbIfAtLimit(block);
    }
  }

  private void removeSpelling(String spelling) {
    ComponentGrouper.spellingsLike(spelling, this).forEach(this::disturbSpelling);
    for (long block : ComponentGrouper.blocksOf(spelling)) {
      disturbIfAtLimit(block);
      ledger.remove(LedgerTable.SPELLING, block, ComponentGrouper.keyNumberOf(spelling));
    }
  }

  /** A block stops proposing pairs as it passes its limit, and starts again as it comes back. */
  private void disturbIfAtLimit(long block) {
    List<String> spellings = spellingsIn(block, ComponentGrouper.LARGEST_BLOCK + 2);
    if (spellings.size() == ComponentGrouper.LARGEST_BLOCK + 1) {
      spellings.forEach(this::disturbSpelling);
    }
  }

  private void disturbSpelling(String spelling) {
    disturb(ComponentGrouper.keyNumberOf(spelling));
  }

  private void place(GroupMember member, LongSet moved) {
    long id = member.claim().id();
    if (!unplaced.containsKey(id)) {
      GroupMember old = now(id);
      if (old.equals(member)) {
        return;
      }
      leave(old);
      if (!old.placement().equals(member.placement())) {
        ledger.rows(LedgerTable.USE, id).forEach(row -> moved.add(row.second()));
      }
    }
    member.save(ledger);
    current.put(id, member);
  }

  private void leave(GroupMember member) {
    former.putIfAbsent(member.claim().id(), Optional.of(member));
    member.leave(ledger);
  }
}

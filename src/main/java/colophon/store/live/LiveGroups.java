package colophon.store.live;

import colophon.store.group.ComponentGrouper;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.group.Overrules;
import colophon.store.ledger.LedgerHash;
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
      for (long key : claim.keyNumbers()) {
        ledger.put(LedgerTable.KEY, key, claim.id(), 0);
        disturb(key);
      }
    }
  }

  void stopUsing(MentionClaim claim, long record) {
    ledger.remove(LedgerTable.USE, claim.id(), record);
    abandoned.add(claim.id());
  }

  void disturb(long keyNumber) {
    disturbedKeys.add(keyNumber);
  }

  /** Regroups what was disturbed, and returns the records whose things moved to other IRIs. */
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
    return GroupMember.find(ledger, claimId).orElseThrow(StaleMappingException::new);
  }

  GroupMember before(long claimId) {
    Optional<GroupMember> member = former.get(claimId);
    return member == null ? now(claimId) : member.orElseThrow(StaleMappingException::new);
  }

  /** Gives each touched claim as it was and as it is. */
  void forEachChange(BiConsumer<Optional<GroupMember>, Optional<GroupMember>> action) {
    former.forEach((id, was) -> action.accept(was, GroupMember.find(ledger, id)));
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
  public MentionClaim claim(long id) {
    MentionClaim claim = unplaced.get(id);
    return claim == null ? now(id).claim() : claim;
  }

  private void dropIfUnused(long claimId) {
    if (ledger.rows(LedgerTable.USE, claimId).findAny().isEmpty()) {
      GroupMember member = now(claimId);
      leave(member);
      ledger.remove(LedgerTable.MENTION, claimId, 0);
      for (long key : member.claim().keyNumbers()) {
        ledger.remove(LedgerTable.KEY, key, claimId);
        disturb(key);
      }
    }
  }

  private void place(GroupMember member, LongSet moved) {
    long id = member.claim().id();
    if (!unplaced.containsKey(id)) {
      GroupMember old = now(id);
      if (old.equals(member)) {
        return;
      }
      leave(old);
      if (!old.path().equals(member.path())) {
        ledger.rows(LedgerTable.USE, id).forEach(row -> moved.add(row.second()));
      }
    }
    member.save(ledger);
  }

  private void leave(GroupMember member) {
    former.putIfAbsent(member.claim().id(), Optional.of(member));
    ledger.remove(LedgerTable.GROUP, LedgerHash.of(member.path()), member.claim().id());
  }
}

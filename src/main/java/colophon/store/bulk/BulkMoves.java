package colophon.store.bulk;

import colophon.store.group.GroupMember;
import colophon.store.history.ChangeLog;
import colophon.store.history.RecordMoves;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Compares the groups of a rebuild with those of the generation before it. */
final class BulkMoves implements RecordMoves {
  /** One generation. Its claims are listed by record only when a heading has gone. */
  private static final class Side {
    private final Ledger ledger;
    private final Long2ObjectMap<LongList> claimsByRecord = new Long2ObjectOpenHashMap<>();

    Side(Ledger ledger) {
      this.ledger = ledger;
    }

    List<GroupMember> membersOf(long record) {
      if (claimsByRecord.isEmpty()) {
        ledger
            .all(LedgerTable.USE)
            .forEach(
                row ->
                    claimsByRecord
                        .computeIfAbsent(row.second(), unused -> new LongArrayList())
                        .add(row.first()));
      }
      return claimsByRecord
          .getOrDefault(record, LongList.of())
          .longStream()
          .mapToObj(claim -> GroupMember.find(ledger, claim))
          .flatMap(Optional::stream)
          .toList();
    }
  }

  private final Side former;
  private final Side rebuilt;

  BulkMoves(Ledger former, Ledger rebuilt) {
    this.former = new Side(former);
    this.rebuilt = new Side(rebuilt);
  }

  @Override
  public List<GroupMember> formerMembers(String path) {
    return GroupMember.inGroup(former.ledger, path);
  }

  @Override
  public boolean hadGroup(String path) {
    return ChangeLog.hasGroup(former.ledger, path);
  }

  @Override
  public LongStream formerRecordsOf(long claimId) {
    return former.ledger.rows(LedgerTable.USE, claimId).mapToLong(Ledger.Row::second);
  }

  @Override
  public List<GroupMember> before(long record) {
    return former.membersOf(record);
  }

  @Override
  public List<GroupMember> after(long record) {
    return rebuilt.membersOf(record);
  }
}

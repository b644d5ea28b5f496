package colophon.store.bulk;

import colophon.store.group.GroupMember;
import colophon.store.history.ChangeLog;
import colophon.store.history.RecordMoves;
import colophon.store.pack.ScratchMultimap;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Compares the groups of a rebuild with those of the generation before it. */
final class BulkMoves implements RecordMoves {
  /** One generation. Its claims are listed by record only when a heading has gone. */
  private static final class Side {
    private final Ledger ledger;
    private final ScratchMultimap claimsByRecord;
    private boolean listed;

    Side(Ledger ledger, ScratchSpace scratch) {
      this.ledger = ledger;
      this.claimsByRecord = new ScratchMultimap(scratch);
    }

    List<GroupMember> membersOf(long record) {
      if (!listed) {
        ledger.all(LedgerTable.USE).forEach(row -> claimsByRecord.add(row.second(), row.first()));
        listed = true;
      }
      return claimsByRecord
          .get(record)
          .mapToObj(claim -> GroupMember.find(ledger, claim))
          .flatMap(Optional::stream)
          .toList();
    }
  }

  private final Side former;
  private final Side rebuilt;

  BulkMoves(Ledger former, Ledger rebuilt, ScratchSpace scratch) {
    this.former = new Side(former, scratch);
    this.rebuilt = new Side(rebuilt, scratch);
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

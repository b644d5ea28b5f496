package colophon.store.group;

import colophon.model.Iris;
import colophon.store.Membership;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.RecordTable;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;

/** Reads from the ledger which mentions a group has, and which records make each. */
public record MembershipReader(Ledger ledger, Iris iris) {
  public List<Membership> of(Node entity) {
    return iris.pathOf(entity).stream()
        .flatMap(path -> GroupMember.inGroup(ledger, path).stream())
        .filter(member -> !member.claim().mention().seeks())
        .map(this::membership)
        .toList();
  }

  public Stream<Node> records(Membership membership) {
    RecordTable records = new RecordTable(ledger);
    return ledger
        .rows(LedgerTable.USE, membership.id())
        .mapToLong(Ledger.Row::second)
        .mapToObj(records::any)
        .flatMap(Optional::stream)
        .map(record -> iris.record(record.id()));
  }

  public boolean has(Membership membership, Node record) {
    long key = LedgerHash.of(StringUtils.substringAfterLast(record.getURI(), '/'));
    return ledger.get(LedgerTable.USE, membership.id(), key).isPresent();
  }

  private Membership membership(GroupMember member) {
    long id = member.claim().id();
    long records = ledger.rows(LedgerTable.USE, id).limit(Membership.MOST_COUNTED).count();
    return new Membership(id, member.claim().mention(), member.lostVotes(), (int) records);
  }
}

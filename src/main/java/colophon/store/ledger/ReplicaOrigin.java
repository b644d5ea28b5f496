package colophon.store.ledger;

import colophon.model.Iris;
import colophon.store.Primary;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.Optional;

/**
 * Marks a generation as a copy of another store's. It is committed with the quads, so no crash can
 * leave a copy that would take writes, or rebuild itself from records that it lacks.
 *
 * @param iris the primary's, which change if another store takes its place
 * @param epoch the primary's
 */
public record ReplicaOrigin(Primary primary, Iris iris, String epoch) {
  public static Optional<ReplicaOrigin> read(Ledger ledger) {
    return ledger
        .read(LedgerTable.ORIGIN, 0, 0)
        .map(
            in ->
                new ReplicaOrigin(
                    new Primary(in.text(), in.flag()), new Iris(in.text()), in.text()));
  }

  public ReplicaOrigin at(String address) {
    return new ReplicaOrigin(new Primary(address, primary.sendsRecords()), iris, epoch);
  }

  public void save(LedgerWriter rows) {
    BlobEncoder out = new BlobEncoder().text(primary.address()).flag(primary.sendsRecords());
    rows.put(LedgerTable.ORIGIN, 0, 0, out.text(iris.base()).text(epoch).toBytes());
  }
}

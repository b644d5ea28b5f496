package colophon.store.ledger;

import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/**
 * Why an asserted quad is there.
 *
 * @param records how many records and claims state it
 * @param written whether a user wrote it as RDF
 */
public record QuadSupport(long records, boolean written) {
  public static final QuadSupport NONE = new QuadSupport(0, false);

  /** By far the commonest case, which therefore has no row in the ledger. */
  static final QuadSupport ONE_RECORD = new QuadSupport(1, false);

  /** The support of a quad that is present. */
  public static QuadSupport read(Ledger ledger, LedgerHash quad) {
    long value =
        ledger.get(LedgerTable.SUPPORT, quad.first(), quad.second()).orElse(ONE_RECORD.value());
    return new QuadSupport(value >>> 1, (value & 1) == 1);
  }

  public static boolean isWritten(Ledger ledger, Quad quad) {
    return read(ledger, LedgerHash.of(quad)).written();
  }

  /** The quads that users wrote in a graph. */
  public static Stream<Quad> writtenIn(Database database, Node graph) {
    return Iter.asStream(database.dataset().find(graph, Node.ANY, Node.ANY, Node.ANY))
        .filter(quad -> isWritten(database.ledger(), quad));
  }

  public boolean needsRow() {
    return !equals(NONE) && !equals(ONE_RECORD);
  }

  public void save(LedgerWriter rows, LedgerHash quad) {
    rows.put(LedgerTable.SUPPORT, quad.first(), quad.second(), value());
  }

  private long value() {
    return records << 1 | (written ? 1 : 0);
  }
}

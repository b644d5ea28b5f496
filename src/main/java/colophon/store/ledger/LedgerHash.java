package colophon.store.ledger;

import colophon.store.tdb.TermCodec;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** The 128 bits by which the ledger finds something. Tables that need fewer use the first half. */
public record LedgerHash(long first, long second) {
  public static LedgerHash of(byte[] bytes) {
    long[] hash = MurmurHash3.hash128x64(bytes);
    return new LedgerHash(hash[0], hash[1]);
  }

  public static LedgerHash of(Node node) {
    return of(TermCodec.encode(node));
  }

  public static LedgerHash of(Quad quad) {
    return ofTerms(
        term(quad.getGraph()),
        term(quad.getSubject()),
        term(quad.getPredicate()),
        term(quad.getObject()));
  }

  public static long of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8)).first();
  }

  /** A quad's hash from those of its terms, which a bulk load has at hand. */
  public static LedgerHash ofTerms(long graph, long subject, long property, long object) {
    return of(
        ByteBuffer.allocate(4 * Long.BYTES)
            .putLong(graph)
            .putLong(subject)
            .putLong(property)
            .putLong(object)
            .array());
  }

  private static long term(Node node) {
    return ByteBuffer.wrap(TermCodec.hash(node)).getLong();
  }
}

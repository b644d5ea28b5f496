package colophon.search;

import java.nio.ByteBuffer;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * One matching entry, with all that ranking and counting need to know of it. The index keeps that
 * as one value, the entry's summary, so that a match costs one read.
 *
 * @param group the same for a work and all that is listed under it
 * @param family the same for all that a search shows as one result
 * @param adapted whether its work was made from another
 * @param facets the {@link FacetValue#id} of each value that it has
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Match(
    int document,
    float score,
    long group,
    long family,
    boolean adapted,
    EntityType type,
    long[] facets) {
  private static final List<EntityType> TYPES = List.of(EntityType.values());
  private static final int FIXED_BYTES = 2 + 2 * Long.BYTES;

  static BytesRef summary(SearchEntry entry, List<FacetValue> facets) {
    ByteBuffer bytes = ByteBuffer.allocate(FIXED_BYTES + facets.size() * Long.BYTES);
    bytes.put((byte) TYPES.indexOf(entry.type)).put((byte) (entry.adapted ? 1 : 0));
    bytes.putLong(DocumentFields.hash(entry.group)).putLong(DocumentFields.hash(entry.family));
    facets.forEach(value -> bytes.putLong(value.id()));
    return new BytesRef(bytes.array());
  }

  /**
   * Reads a summary.
   *
   * @param byWork false if the entry is a result by itself
   */
  static Match of(int document, float score, BytesRef summary, boolean byWork) {
    ByteBuffer bytes = ByteBuffer.wrap(summary.bytes, summary.offset, summary.length);
    EntityType type = TYPES.get(bytes.get());
    boolean adapted = bytes.get() == 1;
    long group = bytes.getLong();
    long family = bytes.getLong();
    long[] facets = new long[bytes.remaining() / Long.BYTES];
    for (int i = 0; i < facets.length; i++) {
      facets[i] = bytes.getLong();
    }
    return new Match(
        document,
        score,
        byWork ? group : document,
        byWork ? family : document,
        adapted,
        type,
        facets);
  }
}

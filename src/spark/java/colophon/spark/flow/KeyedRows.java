package colophon.spark.flow;

import colophon.store.tdb.BlobDecoder;
import java.util.List;

/** The rows that a shuffle has brought together under one key, in no order. */
public record KeyedRows(long key, List<Row> rows) {
  /** The values of those that came on a channel. */
  public List<BlobDecoder> of(String channel) {
    return rows.stream().filter(row -> row.channel().equals(channel)).map(Row::decoder).toList();
  }
}

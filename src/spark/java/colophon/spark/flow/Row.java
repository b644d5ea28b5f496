package colophon.spark.flow;

import colophon.store.tdb.BlobDecoder;

/**
 * What a task writes and another reads.
 *
 * @param channel the name that it was written under, which tells how its value is read
 * @param route decides its partition in a shuffle
 * @param key orders it there, and brings it together with others
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Row(String channel, long route, long key, byte[] value) {
  public BlobDecoder decoder() {
    return new BlobDecoder(value);
  }

  /** The partition that rows with this route go to. */
  public static int partitionOf(long route, int partitions) {
    return Math.floorMod(route, partitions);
  }
}

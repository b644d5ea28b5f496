package colophon.store.pack;

import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.nio.ByteBuffer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A list of encoded values in the scratch space. Unlike a file, it is quick to read as it grows.
 */
public final class ScratchBlobs {
  /** Each blob is its length, and then its bytes in as many cells as they need. */
  private final LongArray cells;

  public ScratchBlobs(ScratchSpace scratch) {
    cells = new LongArray(scratch);
  }

  /** Returns the blob's address, which is not negative. */
  public long add(BlobEncoder blob) {
    return add(blob.toBytes());
  }

  public long add(byte[] bytes) {
    long address = cells.size();
    cells.add(bytes.length);
    ByteBuffer padded = ByteBuffer.allocate(cellsFor(bytes.length) * Long.BYTES).put(0, bytes);
    while (padded.hasRemaining()) {
      cells.add(padded.getLong());
    }
    return address;
  }

  public long addText(String text) {
    return add(new BlobEncoder().text(text));
  }

  public BlobDecoder get(long address) {
    byte[] bytes = new byte[(int) cells.get(address)];
    ByteBuffer padded = ByteBuffer.allocate(cellsFor(bytes.length) * Long.BYTES);
    for (long cell = address + 1; padded.hasRemaining(); cell++) {
      padded.putLong(cells.get(cell));
    }
    padded.get(0, bytes);
    return new BlobDecoder(bytes);
  }

  public String text(long address) {
    return get(address).text();
  }

  /** In the order in which they were added. */
  public Stream<BlobDecoder> stream() {
    return LongStream.iterate(
            0, at -> at < cells.size(), at -> at + 1 + cellsFor((int) cells.get(at)))
        .mapToObj(this::get);
  }

  /** Gives back all its space. */
  public void clear() {
    cells.clear();
  }

  private static int cellsFor(int bytes) {
    return Math.ceilDiv(bytes, Long.BYTES);
  }
}

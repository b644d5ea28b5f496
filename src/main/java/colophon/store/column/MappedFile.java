package colophon.store.column;

import colophon.store.tdb.Disk;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** A file of any size in memory, where eight bytes can be read at any offset. */
final class MappedFile {
  private static final int SEGMENT_BITS = 30;
  private static final int SEGMENT = 1 << SEGMENT_BITS;

  private final MappedByteBuffer[] segments;

  MappedFile(FileChannel channel, FileChannel.MapMode mode) {
    long length = Disk.get(channel::size);
    segments = new MappedByteBuffer[(int) ((length + SEGMENT - 1) >>> SEGMENT_BITS)];
    for (int i = 0; i < segments.length; i++) {
      long start = (long) i << SEGMENT_BITS;
      // Each overlaps the next, so that no number is split between two.
      long size = Math.min(SEGMENT + Long.BYTES, length - start);
      segments[i] = Disk.get(() -> channel.map(mode, start, size));
      segments[i].order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** A range as a buffer of its own, or null if it lies in two segments. */
  @Nullable ByteBuffer slice(long offset, long length) {
    int within = (int) offset & (SEGMENT - 1);
    return within + length > SEGMENT
        ? null
        : segments[(int) (offset >>> SEGMENT_BITS)]
            .slice(within, (int) length)
            .order(ByteOrder.LITTLE_ENDIAN);
  }

  long get(long offset) {
    return segments[(int) (offset >>> SEGMENT_BITS)].getLong((int) offset & (SEGMENT - 1));
  }

  void put(long offset, long value) {
    segments[(int) (offset >>> SEGMENT_BITS)].putLong((int) offset & (SEGMENT - 1), value);
  }

  void force() {
    for (MappedByteBuffer segment : segments) {
      segment.force();
    }
  }
}

package colophon.store.tdb;

import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A file that only grows. An offset is never used twice, so what a rolled-back write left is
 * harmless, and readers of the mapped part take no lock.
 */
public final class AppendFile implements AutoCloseable {
  private static final int SEGMENT_BITS = 30;
  private static final int SEGMENT = 1 << SEGMENT_BITS;
  private static final int MOST_UNMAPPED = 4 << 20;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Mapping(ByteBuffer[] segments, long length) {}

  private final RandomAccessFile file;
  private final byte[] buffer = new byte[1 << 16];
  private int buffered;
  private long written;
  private volatile long synced;
  private volatile Mapping mapping = new Mapping(new ByteBuffer[0], 0);

  public AppendFile(Path path) {
    file = Disk.get(() -> new RandomAccessFile(path.toFile(), "rw"));
    written = Disk.get(file::length);
    synced = written;
    map();
  }

  public synchronized long length() {
    return written + buffered;
  }

  /** Returns the offset of the bytes. */
  public synchronized long append(byte[] bytes) {
    long offset = length();
    if (buffered + bytes.length > buffer.length) {
      flush();
    }
    if (bytes.length > buffer.length) {
      write(bytes, bytes.length);
    } else {
      System.arraycopy(bytes, 0, buffer, buffered, bytes.length);
      buffered += bytes.length;
    }
    return offset;
  }

  /** Appends bytes that {@link #blob} can find the end of. */
  public synchronized long appendBlob(byte[] bytes) {
    long offset = append(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
    append(bytes);
    return offset;
  }

  public byte[] blob(long offset) {
    int length = ByteBuffer.wrap(read(offset, Integer.BYTES)).getInt();
    return read(offset + Integer.BYTES, length);
  }

  /** The offset that follows a blob. */
  public static long after(long offset, byte[] blob) {
    return offset + Integer.BYTES + blob.length;
  }

  /** Reads this many bytes, or as many as there are. */
  public byte[] read(long offset, int length) {
    Mapping mapped = mapping;
    int within = (int) (offset & (SEGMENT - 1));
    if (offset + length > mapped.length() || length > SEGMENT - within) {
      return readUnmapped(offset, length);
    }
    byte[] bytes = new byte[length];
    if (length > 0) {
      mapped.segments()[(int) (offset >>> SEGMENT_BITS)].get(within, bytes);
    }
    return bytes;
  }

  /** One byte, which must be there. */
  byte byteAt(long offset) {
    Mapping mapped = mapping;
    return offset < mapped.length()
        ? mapped.segments()[(int) (offset >>> SEGMENT_BITS)].get((int) offset & (SEGMENT - 1))
        : readUnmapped(offset, 1)[0];
  }

  /** Makes all that was appended so far quick to read. */
  public synchronized void map() {
    flush();
    long length = written;
    int whole = (int) (mapping.length() >>> SEGMENT_BITS);
    ByteBuffer[] segments =
        Arrays.copyOf(mapping.segments(), (int) ((length + SEGMENT - 1) >>> SEGMENT_BITS));
    for (int i = whole; i < segments.length; i++) {
      long start = (long) i << SEGMENT_BITS;
      long size = Math.min(SEGMENT, length - start);
      segments[i] =
          Disk.get(() -> file.getChannel().map(FileChannel.MapMode.READ_ONLY, start, size));
    }
    mapping = new Mapping(segments, length);
  }

  /** Makes it durable. Only the writer calls this, and readers do not wait for the disk. */
  public void sync() {
    long length = length();
    if (length > synced) {
      flush();
      Disk.run(() -> file.getFD().sync());
      synced = length;
    }
    if (length - mapping.length() > MOST_UNMAPPED) {
      map();
    }
  }

  /** Closes without writing what was never synced or mapped. */
  @Override
  public synchronized void close() {
    Disk.run(file::close);
  }

  private synchronized byte[] readUnmapped(long offset, int length) {
    if (offset + length > written) {
      flush();
    }
    byte[] bytes = new byte[Math.clamp(written - offset, 0, length)];
    Disk.run(
        () -> {
          file.seek(offset);
          file.readFully(bytes);
        });
    return bytes;
  }

  private synchronized void flush() {
    if (buffered > 0) {
      write(buffer, buffered);
      buffered = 0;
    }
  }

  private void write(byte[] bytes, int length) {
    Disk.run(
        () -> {
          file.seek(written);
          file.write(bytes, 0, length);
        });
    written += length;
  }
}

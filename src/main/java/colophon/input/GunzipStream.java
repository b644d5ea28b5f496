package colophon.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's content, decompressed if it is gzipped. Damaged compression ends the content early and
 * is remembered, so that the records before it are read as usual.
 */
final class GunzipStream extends InputStream {
  private static final int BUFFER = 1 << 16;

  private final String file;
  private final long limit;
  private final PushbackInputStream source;
  private final boolean compressed;
  private @Nullable InputStream inflated;
  private @Nullable IOException sourceFailure;
  private String damage = "";
  private long size;

  GunzipStream(InputStream in, String file, long limit) throws IOException {
    this.file = file;
    this.limit = limit;
    this.source = new PushbackInputStream(in, 2);
    byte[] magic = source.readNBytes(2);
    source.unread(magic);
    this.compressed = isCompressed(magic);
  }

  static boolean isCompressed(byte[] head) {
    return head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B;
  }

  /** Why the content ended early, if it did. */
  Optional<String> damage() {
    return Optional.of(damage).filter(cause -> !cause.isEmpty());
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (!compressed) {
      return source.read(buffer, offset, length);
    }
    try {
      inflated =
          inflated == null && damage.isEmpty()
              ? new GZIPInputStream(new Source(), BUFFER)
              : inflated;
      int read = inflated != null && damage.isEmpty() ? inflated.read(buffer, offset, length) : -1;
      size += Math.max(read, 0);
      if (size > limit) {
        throw new InputTooLarge(file, limit);
      }
      if (sourceFailure != null) {
        throw sourceFailure;
      }
      return read;
    } catch (EOFException | ZipException e) {
      if (sourceFailure != null) {
        throw sourceFailure;
      }
      damage = e instanceof EOFException ? "cut off" : "damaged (" + e.getMessage() + ")";
      return -1;
    }
  }

  /** Frees the decompressor. The source belongs to the caller. */
  @Override
  public void close() throws IOException {
    if (inflated != null) {
      inflated.close();
    }
  }

  /** Keeps a failure of the source, such as a broken upload, apart from damage to the content. */
  private final class Source extends ProxyInputStream {
    Source() {
      super(source);
    }

    /** Java looks for a further gzip member only if this says that there may be one. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    protected void handleIOException(IOException e) throws IOException {
      sourceFailure = e;
      throw e;
    }

    @Override
    public void close() {}
  }
}

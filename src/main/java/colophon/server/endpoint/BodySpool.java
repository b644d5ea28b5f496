package colophon.server.endpoint;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import colophon.http.Exchange;
import colophon.http.ResponseBody;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole body, in memory while it is small and else in a temporary file. A request is spooled so
 * that a slow sender never holds the write lock. An answer is spooled so that its status is known
 * before its first byte goes out, and so that a slow reader never holds a query's turn.
 */
final class BodySpool extends OutputStream {
  private static final int IN_MEMORY = 1 << 20;

  private final Limits limits;
  private final Limit limit;
  private final ByteArrayOutputStream start = new ByteArrayOutputStream();
  private OutputStream sink = start;
  private @Nullable FileChannel file;
  private long length;

  private BodySpool(Limits limits, Limit limit) {
    this.limits = limits;
    this.limit = limit;
  }

  /** Holds all that the body writes, or throws and holds nothing. */
  static BodySpool of(ResponseBody body, Limits limits, Limit limit) throws IOException {
    BodySpool spool = new BodySpool(limits, limit);
    boolean whole = false;
    try {
      body.writeTo(CloseShieldOutputStream.wrap(spool));
      spool.sink.flush();
      whole = true;
      return spool;
    } finally {
      if (!whole) {
        spool.close();
      }
    }
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    length += count;
    limits.check(limit, length);
    if (file == null && length > IN_MEMORY) {
      // Opened so, the file has no name from now on, and not even a crash leaves it behind.
      file = FileChannel.open(Files.createTempFile("colophon", null), READ, WRITE, DELETE_ON_CLOSE);
      sink = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
      start.writeTo(sink);
    }
    sink.write(bytes, offset, count);
  }

  long length() {
    return length;
  }

  /** Reads from the start. An earlier stream must not be read any more. */
  InputStream open() throws IOException {
    return file == null
        ? new ByteArrayInputStream(start.toByteArray())
        : CloseShieldInputStream.wrap(Channels.newInputStream(file.position(0)));
  }

  void send(Exchange exchange, String contentType) throws IOException {
    exchange.send(contentType, length, out -> open().transferTo(out));
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}

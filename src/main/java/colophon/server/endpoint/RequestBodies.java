package colophon.server.endpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.http.Exchange;
import colophon.http.HttpError;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;

/** Reads requests' bodies whole, decompressed, and within limits. */
public final class RequestBodies {
  public static final String FORM = "application/x-www-form-urlencoded";

  private static final Set<String> CODINGS = Set.of("identity", "gzip", "x-gzip");
  private static final byte[] GZIP = {0x1f, (byte) 0x8b};

  private static final byte[] ZIP = {'P', 'K', 3, 4};

  /** A {@code .gz} file may be sent with gzip as its content coding too. */
  private static final int MOST_LAYERS = 2;

  /** A sender who drips bytes would otherwise hold a thread for ever. */
  private static final int SLOWEST_BYTES_PER_SECOND = 1000;

  private static final int SECONDS_OF_GRACE = 30;

  private final Limits limits;
  private final Limit sent;
  private final Limit decompressed;

  RequestBodies(Limits limits, Limit sent, Limit decompressed) {
    this.limits = limits;
    this.sent = sent;
    this.decompressed = decompressed;
  }

  public RequestBodies(Limits limits, Limit limit) {
    this(limits, limit, limit);
  }

  /** Adds a posted form's parameters to the exchange. */
  public void readForm(Exchange exchange) throws IOException {
    if (exchange.mediaType().equals(FORM)) {
      exchange.addForm(text(exchange));
    }
  }

  String text(Exchange exchange) throws IOException {
    try (BodySpool body = whole(open(exchange))) {
      Charset charset = charsetOf(exchange);
      return charset.newDecoder().decode(ByteBuffer.wrap(body.open().readAllBytes())).toString();
    } catch (CharacterCodingException e) {
      throw HttpError.badRequest("The body is not valid " + charsetOf(exchange) + ".");
    }
  }

  /** The body as it arrives. Too great a length is refused before a byte is read. */
  InputStream open(Exchange exchange) throws IOException {
    String coding = exchange.header("Content-Encoding").orElse("identity");
    if (!CODINGS.contains(coding.toLowerCase(Locale.ROOT))) {
      throw new HttpError(415, "Send the body plain or in gzip, not in " + coding + ".");
    }
    limits.check(sent, exchange.request().getContentLengthLong());
    return new ProxyInputStream(exchange.request().getInputStream()) {
      private final long start = System.nanoTime();
      private long count;

      @Override
      protected void afterRead(int bytes) {
        count += Math.max(bytes, 0);
        limits.check(sent, count);
        long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
        if (count < (seconds - SECONDS_OF_GRACE) * SLOWEST_BYTES_PER_SECOND) {
          throw new HttpError(408, "The body came too slowly, so nothing was done.");
        }
      }

      // Left open, so that the rest can be skipped after a refusal.
      @Override
      public void close() {}

      @Override
      protected void handleIOException(IOException e) {
        throw HttpError.badRequest("The body broke off, so nothing was done.");
      }
    };
  }

  BodySpool whole(InputStream in) throws IOException {
    BodySpool body = BodySpool.of(in::transferTo, limits, sent);
    for (int layer = 0; startsWith(body, GZIP); layer++) {
      try (BodySpool packed = body) {
        if (layer == MOST_LAYERS) {
          throw HttpError.badRequest("The body is compressed too many times over.");
        }
        body =
            BodySpool.of(
                out -> new GZIPInputStream(packed.open()).transferTo(out), limits, decompressed);
      } catch (ZipException | EOFException e) {
        throw HttpError.badRequest("The gzip data is damaged or cut off: " + e.getMessage());
      }
    }
    return body;
  }

  /** The files of one form share the limit on what they unpack to. */
  void checkTotal(long bytes) {
    limits.check(decompressed, bytes);
  }

  /** A spreadsheet is a ZIP archive, and counts with the size that it unpacks to. */
  void checkArchive(BodySpool body) throws IOException {
    if (!startsWith(body, ZIP)) {
      return;
    }
    try (ZipFile archive = ZipFile.builder().setByteArray(body.open().readAllBytes()).get()) {
      long size = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
        try (InputStream in = archive.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            size += count;
            limits.check(decompressed, size);
          }
        }
      }
    } catch (IOException e) {
      throw HttpError.badRequest("The ZIP data is damaged or cut off: " + e.getMessage());
    }
  }

  private static boolean startsWith(BodySpool body, byte[] mark) throws IOException {
    return Arrays.equals(body.open().readNBytes(mark.length), mark);
  }

  private static Charset charsetOf(Exchange exchange) {
    String name = exchange.request().getCharacterEncoding();
    // The protocol asks for UTF-8. Latin-1 and its like pass, since HTTP clients default to them.
    if (name != null && name.matches("(?i).*UTF-?(16|32).*")) {
      throw new HttpError(415, "Send the body in UTF-8, not in " + name + ".");
    }
    try {
      return name == null ? UTF_8 : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new HttpError(415, "The charset " + name + " is unknown.");
    }
  }
}

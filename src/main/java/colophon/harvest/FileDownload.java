package colophon.harvest;

import colophon.http.Exchange;
import colophon.http.HttpError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;

/**
 * Sends a file, or one range of it. Any other Range header is ignored, as HTTP allows. Jetty's
 * {@code ByteRange} is not used, because it gives the same empty answer for a malformed header,
 * which should get the whole file, as for a range past the end, which should get a 416.
 */
final class FileDownload {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{1,18})?-(\\d{1,18})?");

  /** The end is exclusive. */
  private record Span(long start, long end) {}

  private FileDownload() {}

  static void send(Exchange exchange, Path file, String mediaType, String version)
      throws IOException {
    boolean known = exchange.notModified(version);
    // If-Range needs a strong tag, and these bytes are never compressed on the way.
    String tag = '"' + version + '"';
    exchange.setHeader("ETag", tag).setHeader("Accept-Ranges", "bytes");
    if (known) {
      return;
    }
    long size = Files.size(file);
    Optional<Span> range =
        exchange
            .header("Range")
            .filter(unused -> exchange.header("If-Range").map(tag::equals).orElse(true))
            .flatMap(header -> parse(header, size));
    Span span = range.orElse(new Span(0, size));
    if (range.isPresent()) {
      if (span.start() >= span.end()) {
        exchange.setHeader("Content-Range", "bytes */" + size);
        throw new HttpError(416, "The file has " + size + " bytes.");
      }
      exchange
          .status(206)
          .setHeader(
              "Content-Range", "bytes " + span.start() + "-" + (span.end() - 1) + "/" + size);
    }
    long length = span.end() - span.start();
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(span.start());
      exchange.send(mediaType, length, out -> IOUtils.copyLarge(in, out, 0, length));
    }
  }

  private static Optional<Span> parse(String header, long size) {
    Matcher range = RANGE.matcher(header);
    if (!range.matches()) {
      return Optional.empty();
    }
    Optional<Long> last = Optional.ofNullable(range.group(2)).map(Long::parseLong);
    if (range.group(1) == null) {
      return last.map(suffix -> new Span(Math.max(0, size - suffix), size));
    }
    long first = Long.parseLong(range.group(1));
    return last.orElse(first) < first
        ? Optional.empty()
        : Optional.of(new Span(first, Math.min(size, last.orElse(size) + 1)));
  }
}

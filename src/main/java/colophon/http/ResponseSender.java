package colophon.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** The sending half of an exchange: validators, compression and HEAD. */
final class ResponseSender {
  private static final int SMALLEST_COMPRESSED = 256;
  private static final int BUFFER = 1 << 15;
  private static final Pattern TEXT =
      Pattern.compile("text/.*|[^;]*(?:json|xml|javascript|n-triples|n-quads|trig)(?:;.*)?");

  private final HttpServletRequest request;
  private final HttpServletResponse response;

  ResponseSender(HttpServletRequest request, HttpServletResponse response) {
    this.request = request;
    this.response = response;
  }

  void vary(String header) {
    String present = Objects.requireNonNullElse(response.getHeader("Vary"), "");
    List<String> names = new ArrayList<>(Arrays.asList(present.split(", ?")));
    names.remove("");
    if (!names.contains(header)) {
      names.add(header);
      response.setHeader("Vary", String.join(", ", names));
    }
  }

  /** The tag is weak, since the compressed and the plain form share it. */
  boolean notModified(String version) {
    String tag = '"' + version + '"';
    response.setHeader("ETag", "W/" + tag);
    String known = request.getHeader("If-None-Match");
    if (known == null || !(known.contains(tag) || known.equals("*"))) {
      return false;
    }
    vary("Accept-Encoding");
    response.setStatus(304);
    return true;
  }

  void send(String contentType, byte[] content) throws IOException {
    boolean taggable =
        response.getStatus() == 200
            && !request.getMethod().equals("POST")
            && !response.containsHeader("ETag");
    if (!taggable || !notModified(Long.toHexString(MurmurHash3.hash128x64(content)[0]))) {
      send(contentType, content.length, out -> out.write(content));
    }
  }

  void send(String contentType, long length, ResponseBody body) throws IOException {
    boolean needsCharset = contentType.startsWith("text/") && !contentType.contains("charset");
    response.setContentType(needsCharset ? contentType + ";charset=utf-8" : contentType);
    boolean compressed = compresses(contentType) && (length < 0 || length >= SMALLEST_COMPRESSED);
    if (compressed) {
      response.setHeader("Content-Encoding", "gzip");
    } else if (length >= 0) {
      response.setContentLengthLong(length);
    }
    if (request.getMethod().equals("HEAD")) {
      // Otherwise Jetty would say that the body's length is 0.
      response.flushBuffer();
      return;
    }
    OutputStream wire = CloseShieldOutputStream.wrap(response.getOutputStream());
    // Not closed after a failure, since a finished gzip stream would look like a whole answer.
    OutputStream out = new Unflushed(compressed ? new FastGzip(wire) : wire);
    body.writeTo(CloseShieldOutputStream.wrap(out));
    out.close();
  }

  private boolean compresses(String contentType) {
    if (!TEXT.matcher(contentType).matches() || response.containsHeader("Accept-Ranges")) {
      return false;
    }
    vary("Accept-Encoding");
    String accepted = request.getHeader("Accept-Encoding");
    return accepted != null && new AcceptHeader(accepted).token(List.of("gzip")).isPresent();
  }

  /** Writers flush when they fail, which would commit a status that can still be put right. */
  private static final class Unflushed extends BufferedOutputStream {
    Unflushed(OutputStream out) {
      super(out, BUFFER);
    }

    @Override
    public void flush() {}

    @Override
    public void close() throws IOException {
      out.write(buf, 0, count);
      out.close();
    }
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, BUFFER);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}

package colophon.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** Finds, with its line and column, what the RDF parsers would pass over, fetch or choke on. */
final class SyntaxPrechecks {
  static final String SYNTAX = "rdf-syntax";

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private SyntaxPrechecks() {}

  /** Jena would put U+FFFD in place of a byte that is not UTF-8. */
  static void utf8(InputStream in) throws IOException {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    CharBuffer text = CharBuffer.allocate(bytes.capacity());
    long line = 1;
    long column = 1;
    boolean end = false;
    while (!end) {
      int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
      end = read < 0;
      bytes.position(bytes.position() + Math.max(read, 0)).flip();
      boolean broken = decoder.decode(bytes, text.clear(), end).isError();
      for (int i = 0; i < text.position(); i++) {
        line += text.get(i) == '\n' ? 1 : 0;
        column = text.get(i) == '\n' ? 1 : column + 1;
      }
      if (broken) {
        throw new RdfSyntaxException(
            "encoding-wrong",
            "The byte %02X is not UTF-8. Save the file as UTF-8, or name its encoding with --encoding."
                .formatted(bytes.get()),
            line,
            column);
      }
      bytes.compact();
    }
  }

  static void json(InputStream in, int limit, boolean manyValues) throws IOException {
    try (JsonParser parser = JSON.createParser(in)) {
      int depth = 0;
      int values = 0;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        values += depth == 0 ? 1 : 0;
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (depth > limit) {
          JsonLocation at = parser.currentTokenLocation();
          throw RdfSyntaxException.tooDeep(limit, at.getLineNr(), at.getColumnNr());
        }
        if (values > 1 && !manyValues) {
          JsonLocation at = parser.currentTokenLocation();
          throw new RdfSyntaxException(
              SYNTAX,
              "More follows the end of the JSON-LD document.",
              at.getLineNr(),
              at.getColumnNr());
        }
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() == null ? JsonLocation.NA : e.getLocation();
      String cause = e.getOriginalMessage().split("\n| \\((?:for|start marker)", 2)[0];
      throw new RdfSyntaxException(SYNTAX, cause, at.getLineNr(), at.getColumnNr());
    }
  }
}

package colophon.marc.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.text.Utf8Stream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.text.StringEscapeUtils;

/**
 * One answer of an OAI-PMH repository, taken apart. Only the envelope is read here, and leniently,
 * so that a stray character spoils at most the record that has it.
 */
public final class OaiResponse {
  /**
   * A header, with the metadata that came with it.
   *
   * @param metadata an XML document, a character for each byte; empty if there is none
   */
  public record Entry(String identifier, String datestamp, boolean deleted, String metadata) {
    public InputStream open() {
      return new ByteArrayInputStream(metadata.getBytes(ISO_8859_1));
    }
  }

  private static final String ROOT = "OAI-PMH";
  private static final Set<String> PARTS_OF_A_RECORD = Set.of("metadata", "about");

  private final byte[] bytes;
  private final LenientXmlScanner scanner;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, List<String>> values = new HashMap<>();
  private String declaration = "";

  /** For text that is not UTF-8, although the protocol says that it must be. */
  private Charset declared = ISO_8859_1;

  private String errorCode = "";
  private long listSize;
  private boolean begun;
  private boolean whole;

  private OaiResponse(byte[] bytes) {
    this.bytes = bytes;
    this.scanner = new LenientXmlScanner(new ByteInput(new ByteArrayInputStream(bytes)));
  }

  /**
   * Reads an answer.
   *
   * @throws IOException if it is not OAI-PMH, or is not whole
   */
  public static OaiResponse parse(byte[] body) throws IOException {
    Utf8Stream text = Utf8Stream.from(new ByteArrayInputStream(body));
    OaiResponse response = new OaiResponse(text.stream().readAllBytes());
    response.read(text.certain());
    if (!response.whole) {
      throw new IOException(response.begun ? "its answer breaks off" : "its answer is not OAI-PMH");
    }
    return response;
  }

  public List<Entry> entries() {
    return entries;
  }

  /** The text of each element of the envelope that has this name. */
  public List<String> all(String element) {
    return values.getOrDefault(element, List.of());
  }

  /** The text of the first such element, or the empty string. */
  public String value(String element) {
    return all(element).stream().findFirst().orElse("");
  }

  public boolean has(String element) {
    return values.containsKey(element);
  }

  /** The code of the first error, or the empty string. */
  public String errorCode() {
    return errorCode;
  }

  /** How long the repository says that the whole list is, or 0. */
  public long listSize() {
    return listSize;
  }

  private void read(boolean isUtf8) throws IOException {
    StringBuilder text = new StringBuilder();
    boolean deleted = false;
    for (LenientXmlScanner.Token token = scanner.next();
        token != LenientXmlScanner.Token.FINISHED && !whole;
        token = scanner.next()) {
      String name = scanner.name();
      if (token == LenientXmlScanner.Token.DECLARATION
          && scanner.content().startsWith("?xml ")
          && !isUtf8) {
        declaration = "<" + scanner.content() + ">";
        declared = legacyCharset(scanner.attribute("encoding"));
      } else if (token == LenientXmlScanner.Token.TEXT) {
        text.append(scanner.content());
      } else if (token == LenientXmlScanner.Token.START) {
        text.setLength(0);
        deleted = name.equals("header") ? scanner.attribute("status").equals("deleted") : deleted;
        start(name);
      } else if (token == LenientXmlScanner.Token.END && begun) {
        end(name, text.toString(), deleted);
        text.setLength(0);
      }
    }
  }

  private static Charset legacyCharset(String name) {
    Charset charset = Charset.forName(name, ISO_8859_1);
    return charset.equals(UTF_8) ? ISO_8859_1 : charset;
  }

  private void start(String name) throws IOException {
    begun |= name.equals(ROOT);
    if (name.equals("header")) {
      values.remove("identifier");
      values.remove("datestamp");
    } else if (name.equals("error") && errorCode.isEmpty()) {
      errorCode = scanner.attribute("code");
    } else if (name.equals("resumptionToken")) {
      listSize = NumberUtils.toLong(scanner.attribute("completeListSize").strip());
    } else if (PARTS_OF_A_RECORD.contains(name) && !entries.isEmpty()) {
      String content = contentOf(name);
      if (name.equals("metadata") && !content.isBlank()) {
        Entry header = entries.removeLast();
        entries.add(
            new Entry(
                header.identifier,
                header.datestamp,
                header.deleted,
                declaration + content.strip()));
      }
    }
  }

  private void end(String name, String text, boolean deleted) throws IOException {
    byte[] raw = text.getBytes(ISO_8859_1);
    String decoded =
        StringEscapeUtils.unescapeXml(new String(raw, Utf8Stream.isValid(raw) ? UTF_8 : declared))
            .strip();
    values.computeIfAbsent(name, any -> new ArrayList<>()).add(decoded);
    whole = name.equals(ROOT);
    if (name.equals("header")) {
      if (value("identifier").isEmpty()) {
        throw new IOException("the header at line " + scanner.line() + " has no identifier");
      }
      entries.add(new Entry(value("identifier"), value("datestamp"), deleted, ""));
    }
  }

  /** All that is inside the element which has just begun. */
  private String contentOf(String element) throws IOException {
    int start = (int) scanner.offset();
    int end = start;
    int depth = 1;
    for (LenientXmlScanner.Token token = scanner.next();
        token != LenientXmlScanner.Token.FINISHED;
        token = scanner.next()) {
      if (token == LenientXmlScanner.Token.START && scanner.name().equals(element)) {
        depth++;
      } else if (token == LenientXmlScanner.Token.END
          && scanner.name().equals(element)
          && --depth == 0) {
        break;
      }
      end = (int) scanner.offset();
    }
    return new String(bytes, start, end - start, ISO_8859_1);
  }
}

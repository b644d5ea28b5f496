package colophon.rdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import colophon.model.Problem;
import colophon.text.Encoding;
import colophon.text.Utf8Stream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.sparql.core.Quad;

/**
 * Parses RDF without touching the network or any other file. A file's blank nodes are the same each
 * time that it is read, and no other file has them.
 *
 * @param base what relative IRIs are resolved against
 * @param maxNesting how deep brackets, elements and objects may nest
 * @param contexts the JSON-LD contexts that a document may refer to, as JSON text by their IRIs
 */
public record RdfReader(String base, int maxNesting, Map<String, String> contexts) {
  public static final int DEFAULT_NESTING = 100;

  /** The {@link Problem#rule()} of input that is nested too deep. */
  public static final String NESTING_RULE = "nesting-limit";

  private static final int DECLARATION_LENGTH = 200;
  private static final Pattern DECLARED =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  public RdfReader {
    contexts = Map.copyOf(contexts);
  }

  public RdfReader(String base) {
    this(base, DEFAULT_NESTING, Map.of());
  }

  /**
   * Streams the statements, those outside any named graph with {@link Quad#isDefaultGraph()}. What
   * the stream or the sink throws is passed on.
   *
   * @param name what messages call the input
   * @return what the parser found; after a violation the statements are to be thrown away
   */
  public List<Problem> parse(InputStream in, RdfFormat format, String name, Consumer<Quad> sink) {
    return parse(in, format, Encoding.DETECTED, name, sink);
  }

  /** The same, for input whose encoding a user has named. */
  public List<Problem> parse(
      InputStream in, RdfFormat format, Encoding encoding, String name, Consumer<Quad> sink) {
    try (InputSpool spool = new InputSpool()) {
      InputStream content = format == RdfFormat.BINARY ? in : asUtf8(in, format, encoding);
      return new RdfParseRun(this, name, spool.fill(content), sink).run(format, spool);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputStream asUtf8(InputStream in, RdfFormat format, Encoding encoding)
      throws IOException {
    Utf8Stream marked = Utf8Stream.from(in);
    InputStream stream = new BufferedInputStream(marked.stream());
    Optional<Charset> charset = encoding.charset();
    if (charset.isEmpty() && format == RdfFormat.RDFXML) {
      stream.mark(DECLARATION_LENGTH);
      Matcher declared =
          DECLARED.matcher(new String(stream.readNBytes(DECLARATION_LENGTH), ISO_8859_1));
      stream.reset();
      if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
        charset = Optional.of(Charset.forName(declared.group(1)));
      }
    }
    // Text that was UTF-16 is UTF-8 by now, whatever it declares.
    charset = charset.filter(named -> !marked.certain() && !named.name().matches("UTF.*|US-ASCII"));
    return charset.isPresent() ? Utf8Stream.transcode(stream, charset.get()) : stream;
  }
}

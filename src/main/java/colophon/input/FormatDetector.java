package colophon.input;

import colophon.marc.read.MarcSyntax;
import colophon.rdf.RdfFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a file's format from its beginning. Its name counts only where that cannot tell. */
final class FormatDetector {
  private static final String BINARY_RDF = "BRDF";
  private static final Pattern RDF_ROOT =
      Pattern.compile("(?:<[?!][^<]*+){0,200}<(?:\\w+:)?RDF\\s");
  private static final Pattern DIRECTORY_END = Pattern.compile("\\d{9}\u001e");
  private static final Pattern LEADER =
      Pattern.compile("\\s*\\d{5}[a-z ]{3}[ -~]{2}22\\d{5}[ -~]{7}\\d*\\z");
  private static final Pattern MARCMAKER =
      Pattern.compile("(?m)\\A=\\d{3}[ \t]|^[ \t]*=(?:LDR|00\\d)[ \t]");
  private static final Pattern ALEPH =
      Pattern.compile("(?m)^(?:\\d{9} \\w{3}.. \\w |\\d{10,19} (?:LDR|FMT|\\d{3}).. )");
  private static final Pattern MARC_ELEMENT =
      Pattern.compile("<(?:[\\w.-]+:)?(?:leader|controlfield|datafield)[\\s>]");
  private static final Pattern XML_START =
      Pattern.compile(
          "<[?!]|<[\\w.:-]+\\s+[\\w.:-]+\\s*=|<(?:\\w+:)?(?:collection|record|OAI-PMH|html)\\s*/?>");
  private static final Pattern BARE_ENVELOPE =
      Pattern.compile("(?:<[\\w.:-]+>\\s*){1,4}<(?:\\w+:)?(?:collection|record|leader)[\\s>]");
  private static final Pattern RDF_NAMESPACE =
      Pattern.compile(
          "xmlns[\\w:]*\\s*=\\s*[\"'](?:http://www.w3.org/1999/02/22-rdf-syntax-ns#|&rdf;)|<!DOCTYPE\\s+rdf:RDF");
  private static final Pattern ENVELOPE =
      Pattern.compile("<(?:\\w+:)?(?:OAI-PMH|searchRetrieveResponse)[\\s>]");
  private static final Pattern JSON_START =
      Pattern.compile("(?:\\[\\s*)?\\{\\s*[\"}]|\\[\\s*]\\s*\\z");
  private static final Pattern MARC_KEY =
      Pattern.compile("\"(?:leader|subfields|datafield)\"\\s*:");
  private static final Pattern JSON_LD_KEY =
      Pattern.compile("\"@(?:context|id|graph|type)\"\\s*:|\\A\\[\\s*]");
  private static final Pattern JSON_LINES = Pattern.compile("\\{.*}\\s*\n\\s*\\{");
  private static final Pattern TURTLE_START =
      Pattern.compile(
          "(?i)@(?:prefix|base|version)\\b|(?:prefix|base|version|graph)\\s+(?:[\\w.-]*:|[<\"])|<[^\\s<>]*>\\s*[<a{\\w:#]|<<|_:|[\\[({]\\s*[]<_a\\w:]|[\\w.-]*:\\S+\\s+(?:a\\s|[\\w.-]*:\\w|<)");

  private static final String RESOURCE = "(?:<[A-Za-z][\\w+.-]*:[^\\s<>]*+>|_:\\S+)";
  private static final Pattern STATEMENT_LINE =
      Pattern.compile(
          RESOURCE
              + "\\s*<[^\\s<>]*+>\\s*(?:"
              + RESOURCE
              + "|\".*\"(?:@[\\w-]+|\\^\\^<[^\\s<>]*+>)?)\\s*("
              + RESOURCE
              + ")?\\s*\\.");

  private FormatDetector() {}

  /** Each character of the head stands for one byte. */
  static Optional<MarcSyntax> marc(String head) {
    String start = head.stripLeading();
    if (head.startsWith(BINARY_RDF) || (isXml(start) && RDF_ROOT.matcher(start).lookingAt())) {
      return Optional.empty();
    }
    if (DIRECTORY_END.matcher(head).find() || LEADER.matcher(head).lookingAt()) {
      return Optional.of(MarcSyntax.ISO_2709);
    }
    if (isXml(start)) {
      boolean rdf =
          RDF_NAMESPACE.matcher(head).find()
              && !ENVELOPE.matcher(head).find()
              && !MARC_ELEMENT.matcher(head).find();
      return rdf ? Optional.empty() : Optional.of(MarcSyntax.XML);
    }
    if (JSON_START.matcher(start).lookingAt()) {
      boolean marc =
          MARC_KEY.matcher(head).find()
              && (head.contains("\"@tag\"") || !JSON_LD_KEY.matcher(start).find());
      return marc ? Optional.of(MarcSyntax.JSON) : Optional.empty();
    }
    String opening = start.substring(0, Math.min(start.length(), 300));
    if (MARCMAKER.matcher(opening).find()) {
      return Optional.of(MarcSyntax.MARCMAKER);
    }
    return ALEPH.matcher(opening).find()
        ? Optional.of(MarcSyntax.ALEPH_SEQUENTIAL)
        : Optional.empty();
  }

  /** The RDF format of a file that is not MARC. */
  static Optional<RdfFormat> rdf(String head, String extension) {
    String start = head.stripLeading();
    Optional<RdfFormat> named = RdfFormat.ofExtension(extension);
    if (head.startsWith(BINARY_RDF)) {
      return Optional.of(RdfFormat.BINARY);
    }
    if (isXml(start)) {
      return Optional.of(RdfFormat.RDFXML);
    }
    if (JSON_START.matcher(start).lookingAt()) {
      boolean lines =
          JSON_LINES.matcher(start).lookingAt() || named.equals(Optional.of(RdfFormat.NDJSONLD));
      return JSON_LD_KEY.matcher(start).find() || extension.endsWith("jsonld")
          ? Optional.of(lines ? RdfFormat.NDJSONLD : RdfFormat.JSONLD)
          : Optional.empty();
    }
    return turtleFamily(head, named);
  }

  /** TriG's parser reads Turtle and N-Triples too, and that of N-Quads reads N-Triples. */
  private static Optional<RdfFormat> turtleFamily(String head, Optional<RdfFormat> named) {
    List<String> lines =
        head.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .toList();
    boolean namedTurtle =
        named.filter(format -> format == RdfFormat.TURTLE || format == RdfFormat.TRIG).isPresent();
    boolean namedLines =
        named
            .filter(format -> format == RdfFormat.NTRIPLES || format == RdfFormat.NQUADS)
            .isPresent();
    // The head may end in the middle of a line.
    int whole = Math.max(1, head.endsWith("\n") ? lines.size() : lines.size() - 1);
    boolean allStatements = !lines.isEmpty();
    for (String line : lines.stream().limit(whole).toList()) {
      Matcher statement = STATEMENT_LINE.matcher(line);
      boolean matches = statement.matches();
      if (matches && allStatements && statement.group(1) != null) {
        return Optional.of(RdfFormat.NQUADS);
      }
      allStatements &= matches;
    }
    if (named.equals(Optional.of(RdfFormat.NQUADS))
        || (allStatements && !namedTurtle && head.length() >= OpenInput.HEAD)) {
      return Optional.of(RdfFormat.NQUADS);
    }
    boolean turtle = TURTLE_START.matcher(String.join("\n", lines)).lookingAt();
    return turtle || namedTurtle || namedLines ? Optional.of(RdfFormat.TRIG) : Optional.empty();
  }

  private static boolean isXml(String start) {
    return XML_START.matcher(start).lookingAt() || BARE_ENVELOPE.matcher(start).lookingAt();
  }
}

package colophon.query;

import static java.util.regex.Matcher.quoteReplacement;

import colophon.model.UsageException;
import colophon.query.limit.AllowedPropertyFunctions;
import colophon.query.limit.Limits;
import colophon.query.limit.QueryTextScreen;
import colophon.store.Snapshot;
import java.text.Normalizer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Prologue;
import org.apache.jena.update.UpdateFactory;
import org.apache.jena.update.UpdateRequest;

/** Parses SPARQL 1.1, without ARQ's extensions. */
final class SparqlParser {
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final Pattern ACCENT = Pattern.compile("\\p{M}");
  private static final Pattern IRI_OR_ACCENTED =
      Pattern.compile("<[^\\s<>\"]*+>|(\\p{L}\\p{M}{1,30})");
  private static final Pattern UNEXPECTED_TOKEN =
      Pattern.compile("^Encountered \" \\S+ \"(.*) \"\" at line");

  /** Other servers declare these prefixes for their text search. */
  private static final Pattern FOREIGN_SEARCH =
      Pattern.compile("Unresolved prefixed name: (text|bif|bds|luc|ql):");

  private final Limits limits;
  private final boolean federates;

  SparqlParser(Limits limits, boolean federates) {
    this.limits = limits;
    this.federates = federates;
  }

  Query query(Snapshot snapshot, String text) {
    Query query = declare(new Query(), snapshot, text);
    parse(text, clean -> QueryFactory.parse(query, clean, base(snapshot), Syntax.syntaxSPARQL_11));
    return query;
  }

  UpdateRequest update(Snapshot snapshot, String text) {
    UpdateRequest update = declare(new UpdateRequest(), snapshot, text);
    parse(
        text, clean -> UpdateFactory.parse(update, clean, base(snapshot), Syntax.syntaxSPARQL_11));
    return update;
  }

  private void parse(String text, Consumer<String> parser) {
    String clean = composed(text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text);
    try {
      new QueryTextScreen(limits, federates).check(clean);
      parser.accept(clean);
    } catch (StackOverflowError e) {
      throw tooDeep();
    } catch (JenaException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw tooDeep();
      }
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new UsageException(
          "This is not valid SPARQL 1.1. "
              + plain(cause)
              + (FOREIGN_SEARCH.matcher(cause).find()
                  ? ". " + AllowedPropertyFunctions.SEARCH_HINT
                  : ""),
          e);
    }
  }

  /** The parser names a token twice, first as its grammar does, in three pairs of quotes. */
  private static String plain(String cause) {
    return UNEXPECTED_TOKEN
        .matcher(cause)
        .replaceFirst("Unexpected '$1' at line")
        .replace("Encountered \"<EOF>\"", "The text ends too early,");
  }

  /** Stored text is NFC, so a decomposed accent in a query would silently match nothing. */
  private static String composed(String text) {
    if (!ACCENT.matcher(text).find()) {
      return text;
    }
    return IRI_OR_ACCENTED
        .matcher(text)
        .replaceAll(
            part ->
                part.group(1) == null
                    ? "$0"
                    : quoteReplacement(Normalizer.normalize(part.group(), Normalizer.Form.NFC)));
  }

  /** A chain of thousands of operators nests as deeply as brackets do. */
  static UsageException tooDeep() {
    return new UsageException(
        "The request passes the limit on nesting: it has too long a chain of operators, patterns"
            + " or repetitions.");
  }

  /** Declaring a prefix is not free, so only those that the text may use are declared. */
  private static <T extends Prologue> T declare(T prologue, Snapshot snapshot, String text) {
    snapshot
        .ontology()
        .graph()
        .getPrefixMapping()
        .getNsPrefixMap()
        .forEach(
            (prefix, namespace) -> {
              if (text.contains(prefix + ":")) {
                prologue.setPrefix(prefix, namespace);
              }
            });
    return prologue;
  }

  /** Without one, a relative IRI would reveal the server's working folder. */
  private static String base(Snapshot snapshot) {
    return snapshot.iris().base();
  }
}

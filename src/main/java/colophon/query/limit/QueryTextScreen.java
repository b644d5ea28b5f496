package colophon.query.limit;

import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.AS;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.DATATYPE;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.DECIMAL;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.DECIMAL_NEGATIVE;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.DECIMAL_POSITIVE;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.DELETE_DATA;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.EOF;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.FILTER;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.INSERT_DATA;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.INTEGER;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.INTEGER_NEGATIVE;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.INTEGER_POSITIVE;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.LBRACE;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.LBRACKET;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.LOAD;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.LPAREN;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.RBRACE;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.RBRACKET;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.REGEX;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.REPLACE;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.RPAREN;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.SEMICOLON;
import static org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants.SERVICE;

import colophon.model.UsageException;
import java.io.StringReader;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.jena.query.QueryParseException;
import org.apache.jena.sparql.lang.sparql_11.javacc.JavaCharStream;
import org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11TokenManager;
import org.apache.jena.sparql.lang.sparql_11.javacc.Token;

/**
 * Looks for what would overflow the parser or leave the store, before the text is parsed. It uses
 * the parser's own tokenizer, which has no recursion and reads strings and escapes the same way.
 */
public final class QueryTextScreen {
  public static final String NO_SERVICE =
      "SERVICE is turned off: no endpoint is listed with config:allowedService.";
  public static final String NO_LOAD =
      "LOAD is turned off. Send the file itself to /import or /data.";

  private final Limits limits;
  private final boolean federates;

  public QueryTextScreen(Limits limits, boolean federates) {
    this.limits = limits;
    this.federates = federates;
  }

  public void check(String text) {
    if (!isPlainlyHarmless(text)) {
      scan(text);
    }
  }

  /** Spares a short query a second tokenizing, which takes as long as answering it. */
  private boolean isPlainlyHarmless(String text) {
    return text.length() <= Math.min(limits.of(Limit.CLAUSES), limits.of(Limit.OPERAND_CHARACTERS))
        && text.chars().filter(each -> "{([".indexOf(each) >= 0).count() <= limits.of(Limit.NESTING)
        && Stream.of("service", "load", "\\").noneMatch(text.toLowerCase(Locale.ROOT)::contains);
  }

  private void scan(String text) {
    SPARQLParser11TokenManager tokens =
        new SPARQLParser11TokenManager(new JavaCharStream(new StringReader(text)));
    int depth = 0;
    int clauses = 0;
    boolean isData = false;
    boolean matches = false;
    int longestText = 0;
    Token previous = new Token();
    for (Token token = next(tokens); token.kind != EOF; token = next(tokens)) {
      switch (token.kind) {
        case LBRACE, LPAREN, LBRACKET -> limits.check(Limit.NESTING, ++depth);
        case RBRACE, RPAREN, RBRACKET -> depth--;
        case INSERT_DATA, DELETE_DATA -> isData = true;
        case REGEX, REPLACE -> matches = true;
        case SERVICE -> {
          if (!federates) {
            throw new UsageException(NO_SERVICE);
          }
        }
        case LOAD -> throw new UsageException(NO_LOAD);
        case DATATYPE -> limits.check(Limit.OPERAND_CHARACTERS, SizeMeasure.digits(previous.image));
        case INTEGER,
            INTEGER_POSITIVE,
            INTEGER_NEGATIVE,
            DECIMAL,
            DECIMAL_POSITIVE,
            DECIMAL_NEGATIVE ->
            limits.check(Limit.OPERAND_CHARACTERS, token.image.length());
        default -> {}
      }
      if (token.kind == SEMICOLON && depth == 0) {
        clauses = 0;
        isData = false;
      } else if (!isData && (token.kind == LBRACE || token.kind == FILTER || token.kind == AS)) {
        limits.check(Limit.CLAUSES, ++clauses);
      }
      longestText = Math.max(longestText, isData ? 0 : token.image.length());
      previous = token;
    }
    // The parser compiles a regular expression, which can take the square of its length.
    limits.check(Limit.OPERAND_CHARACTERS, matches ? longestText : 0);
  }

  /** The tokenizer reports a bad character or escape as an Error. */
  private static Token next(SPARQLParser11TokenManager tokens) {
    try {
      return tokens.getNextToken();
    } catch (Error e) {
      if (e instanceof VirtualMachineError) {
        throw e;
      }
      throw new QueryParseException(e.getMessage(), -1, -1);
    }
  }
}

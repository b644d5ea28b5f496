package colophon.query.limit;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;

/**
 * REGEX and REPLACE that stop when time is up. Java's matcher cannot be interrupted, but the text
 * that it reads can throw.
 */
public final class BoundedRegex extends ExprFunctionN {
  /**
   * A pattern can also backtrack among empty matches, reading nothing. So an empty look-ahead,
   * which asks for the text's length, goes before each bracket and anchor: the captured group.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\Q.*?\\\\E|\\\\[^bBAzZGk1-9]|\\[\\^?\\]?(?:\\\\.|[^\\]\\\\])*+\\]|\\(\\?[a-zA-Z-]*\\)"
              + "|\\A\\^(?![?*+{])|([()^$]|\\\\.)",
          Pattern.DOTALL);

  private final boolean replaces;
  private final QueryBudget budget;
  private List<String> compiledFrom = List.of();
  private Pattern compiled = TOKEN;

  BoundedRegex(boolean replaces, ExprList arguments, QueryBudget budget) {
    super(replaces ? "replace" : "regex", arguments);
    this.replaces = replaces;
    this.budget = budget;
  }

  @Override
  public NodeValue eval(List<NodeValue> arguments) {
    int flagsAt = replaces ? 3 : 2;
    if (arguments.size() < flagsAt || arguments.size() > flagsAt + 1) {
      throw new ExprEvalException("wrong number of arguments");
    }
    Node text = literal(arguments.get(0));
    String flags = arguments.size() > flagsAt ? string(arguments.get(flagsAt)) : "";
    Matcher matcher =
        compile(string(arguments.get(1)), flags)
            .matcher(new Watched(text.getLiteralLexicalForm(), budget))
            .useTransparentBounds(true);
    if (!replaces) {
      return NodeValue.booleanReturn(matcher.find());
    }
    String replacement = string(arguments.get(2));
    String replaced =
        replace(matcher, flags.contains("q") ? Matcher.quoteReplacement(replacement) : replacement);
    return NodeValue.makeNode(NodeFactory.createLiteralLang(replaced, text.getLiteralLanguage()));
  }

  @Override
  public Expr copy(ExprList arguments) {
    return new BoundedRegex(replaces, arguments, budget);
  }

  /** Whether it is REPLACE, and not REGEX. */
  public boolean replaces() {
    return replaces;
  }

  /** REGEX as a test of texts. Empty if the pattern or the flags are not valid. */
  public Optional<Predicate<String>> finder(String pattern, String flags) {
    try {
      Matcher matcher = compile(pattern, flags).matcher("").useTransparentBounds(true);
      return Optional.of(text -> matcher.reset(new Watched(text, budget)).find());
    } catch (ExprException invalid) {
      return Optional.empty();
    }
  }

  private Pattern compile(String pattern, String flags) {
    if (!compiledFrom.equals(List.of(pattern, flags))) {
      budget.check(Limit.OPERAND_CHARACTERS, pattern.length());
      String watched =
          flags.contains("q")
              ? pattern
              : TOKEN
                  .matcher(pattern)
                  .replaceAll(token -> token.group(1) == null ? "$0" : "(?=)$0");
      compiled = RegexEngine.makePattern(funcSymbol.getSymbol(), watched, flags);
      compiledFrom = List.of(pattern, flags);
    }
    return compiled;
  }

  private String replace(Matcher matcher, String replacement) {
    long references = replacement.chars().filter(character -> character == '$').count();
    StringBuilder result = new StringBuilder();
    try {
      for (boolean first = true; matcher.find(); first = false) {
        // As in ARQ, the empty match that follows a whole one replaces nothing.
        if (first || matcher.end() > matcher.start()) {
          budget.check(
              Limit.VALUE_CHARACTERS, result.length() + references * longestGroup(matcher));
          matcher.appendReplacement(result, replacement);
        }
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new ExprEvalException("bad replacement", e);
    }
    return matcher.appendTail(result).toString();
  }

  private static long longestGroup(Matcher matcher) {
    int longest = 0;
    for (int group = 0; group <= matcher.groupCount(); group++) {
      longest = Math.max(longest, matcher.end(group) - matcher.start(group));
    }
    return longest;
  }

  private Node literal(NodeValue value) {
    return NodeValueOps.checkAndGetStringLiteral(funcSymbol.getSymbol(), value);
  }

  private String string(NodeValue value) {
    return literal(value).getLiteralLexicalForm();
  }

  private record Watched(String text, QueryBudget budget) implements CharSequence {
    @Override
    public int length() {
      budget.tick();
      return text.length();
    }

    @Override
    public char charAt(int index) {
      budget.tick();
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}

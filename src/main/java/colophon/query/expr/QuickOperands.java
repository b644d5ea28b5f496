package colophon.query.expr;

import static colophon.query.index.TermIds.ANY;

import colophon.query.batch.BatchContext;
import colophon.query.batch.IdColumn;
import colophon.query.index.TermIds;
import colophon.query.limit.BoundedCallRewriter;
import colophon.query.limit.Limit;
import colophon.store.tdb.QuadIndexes;
import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.sparql.expr.E_Lang;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrLength;
import org.apache.jena.sparql.expr.E_StrLowerCase;
import org.apache.jena.sparql.expr.E_StrSubstring;
import org.apache.jena.sparql.expr.E_StrUpperCase;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads the commonest operands straight from ids, as Java's strings and numbers. Each reader gives
 * null for a row that it does not cover, such as one with a language tag, and ARQ takes that row.
 */
final class QuickOperands {
  /** Changing the case can make a text this many times as long. */
  private static final int GROWTH = 3;

  private static final int RECENT_TEXTS = 128;
  private static final int LONGEST_RECENT_TEXT = 128;

  private final BatchContext context;
  private final TermIds terms;

  /** A longer text goes to ARQ's side, where the limits are checked. */
  private final long longestText;

  QuickOperands(BatchContext context) {
    this.context = context;
    this.terms = context.terms();
    this.longestText = context.budget().limits().of(Limit.VALUE_CHARACTERS) / GROWTH;
  }

  /** Present if the expression may be a plain string that can be read quickly. */
  Optional<RowFunction<String>> string(Expr written) {
    Expr expression = BoundedCallRewriter.unchecked(written);
    if (expression.isConstant()) {
      return constantString(expression).map(text -> (batch, row) -> text);
    }
    if (expression.isVariable()) {
      return Optional.of(variable(expression, false));
    }
    if (expression instanceof E_Str str) {
      return str.getArg().isVariable()
          ? Optional.of(variable(str.getArg(), true))
          : string(str.getArg());
    }
    if (expression instanceof E_Lang lang) {
      return string(lang.getArg()).map(text -> text.map(any -> ""));
    }
    if (expression instanceof E_StrSubstring part) {
      return substring(part);
    }
    // ARQ changes case by the default locale too.
    if (expression instanceof E_StrLowerCase lower) {
      return string(lower.getArg())
          .map(text -> text.map(each -> each.toLowerCase(Locale.getDefault())));
    }
    return expression instanceof E_StrUpperCase upper
        ? string(upper.getArg())
            .map(text -> text.map(each -> each.toUpperCase(Locale.getDefault())))
        : Optional.empty();
  }

  /** Present if the expression may be an {@code xsd:integer} that can be read quickly. */
  Optional<RowFunction<Long>> integer(Expr written) {
    Expr expression = BoundedCallRewriter.unchecked(written);
    if (expression.isVariable()) {
      int slot = context.slotOf(expression.asVar());
      return Optional.of(
          (batch, row) -> {
            long id = batch.knownId(slot, row);
            return QuadIndexes.isInteger(id) ? Long.valueOf(QuadIndexes.integerOf(id)) : null;
          });
    }
    if (expression.isConstant() && expression.getConstant().isInteger()) {
      BigInteger number = expression.getConstant().getInteger();
      Long value = number.longValue();
      return number.bitLength() < Long.SIZE ? Optional.of((batch, row) -> value) : Optional.empty();
    }
    return expression instanceof E_StrLength length
        ? string(length.getArg())
            .map(text -> text.map(each -> (long) each.codePointCount(0, each.length())))
        : Optional.empty();
  }

  /** Present if it is a plain string that is short enough to look for. */
  Optional<String> constantString(Expr written) {
    Expr expression = BoundedCallRewriter.unchecked(written);
    long longest = Math.min(longestText, context.budget().limits().of(Limit.OPERAND_CHARACTERS));
    return Optional.ofNullable(expression.getConstant())
        .map(NodeValue::asNode)
        .filter(node -> node.isLiteral() && Util.isSimpleString(node))
        .map(Node::getLiteralLexicalForm)
        .filter(text -> text.length() <= longest);
  }

  private RowFunction<String> variable(Expr variable, boolean ofAnyTerm) {
    int slot = context.slotOf(variable.asVar());
    if (!context.reserveCache(RECENT_TEXTS * (64 + 2L * LONGEST_RECENT_TEXT))) {
      return (batch, row) -> withinLimit(TermIds.textOf(batch.node(slot, row, terms), ofAnyTerm));
    }
    long[] recentIds = IdColumn.repeating(ANY, RECENT_TEXTS).ids;
    @Nullable String[] recentTexts = new String[RECENT_TEXTS];
    return (batch, row) -> {
      long id = batch.knownId(slot, row);
      if (id == ANY) {
        return withinLimit(TermIds.textOf(batch.node(slot, row, terms), ofAnyTerm));
      }
      int place = (int) HashCommon.mix(id) & (RECENT_TEXTS - 1);
      if (recentIds[place] == id) {
        return recentTexts[place];
      }
      String text = withinLimit(terms.text(id, ofAnyTerm));
      if (text == null || text.length() <= LONGEST_RECENT_TEXT) {
        recentIds[place] = id;
        recentTexts[place] = text;
      }
      return text;
    };
  }

  private @Nullable String withinLimit(@Nullable String text) {
    // One search in a long text can take a second, and a batch has a thousand.
    if (text != null && text.length() > LONGEST_RECENT_TEXT) {
      context.budget().tick();
    }
    return text == null || text.length() > longestText ? null : text;
  }

  /** SUBSTR with a constant start and length, on a text with no surrogate pairs. */
  private Optional<RowFunction<String>> substring(E_StrSubstring call) {
    int[] numbers =
        call.getArgs().stream()
            .skip(1)
            .map(Expr::getConstant)
            .filter(each -> each != null && each.isInteger())
            .map(NodeValue::getInteger)
            .filter(each -> each.signum() > 0 && each.bitLength() < Short.SIZE)
            .mapToInt(BigInteger::intValue)
            .toArray();
    if (numbers.length != call.numArgs() - 1) {
      return Optional.empty();
    }
    int from = numbers[0] - 1;
    int to = numbers.length == 1 ? Integer.MAX_VALUE : from + numbers[1];
    return string(call.getArg(1))
        .map(
            whole ->
                (batch, row) -> {
                  String text = whole.apply(batch, row);
                  return text == null || text.codePointCount(0, text.length()) != text.length()
                      ? null
                      : text.substring(Math.min(from, text.length()), Math.min(to, text.length()));
                });
  }
}

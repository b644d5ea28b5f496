package colophon.query.expr;

import static colophon.query.index.TermIds.ANY;

import colophon.query.batch.BatchContext;
import colophon.query.index.TermIds;
import colophon.query.limit.BoundedCallRewriter;
import colophon.query.limit.Limit;
import colophon.store.tdb.QuadIndexes;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.sparql.expr.E_Lang;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrLength;
import org.apache.jena.sparql.expr.E_StrLowerCase;
import org.apache.jena.sparql.expr.E_StrUpperCase;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * Reads the commonest operands straight from ids, as Java's strings and numbers. Each reader gives
 * null for a row that it does not cover, such as one with a language tag, and ARQ takes that row.
 */
final class QuickOperands {
  /** Changing the case can make a text this many times as long. */
  private static final int GROWTH = 3;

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
    return (batch, row) -> {
      long id = batch.knownId(slot, row);
      String text =
          id == ANY
              ? TermIds.textOf(batch.node(slot, row, terms), ofAnyTerm)
              : terms.text(id, ofAnyTerm);
      return text == null || text.length() > longestText ? null : text;
    };
  }
}

package colophon.query.expr;

import static colophon.query.index.TermIds.ANY;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.index.TermIds;
import colophon.query.limit.BoundedRegex;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_IsIRI;
import org.apache.jena.sparql.expr.E_IsLiteral;
import org.apache.jena.sparql.expr.E_NotEquals;
import org.apache.jena.sparql.expr.E_StrContains;
import org.apache.jena.sparql.expr.E_StrEndsWith;
import org.apache.jena.sparql.expr.E_StrStartsWith;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.jspecify.annotations.Nullable;

/** Comparisons and text searches that most rows can answer without ARQ. The others give null. */
final class QuickConditions {
  private final BatchContext context;
  private final TermIds terms;
  private final QuickOperands operands;

  QuickConditions(BatchContext context, QuickOperands operands) {
    this.context = context;
    this.terms = context.terms();
    this.operands = operands;
  }

  /** The tests that need only ids, and so are quicker than a cache. */
  Optional<RowFunction<Truth>> onIds(Expr condition) {
    if (condition instanceof E_IsIRI test && test.getArg().isVariable()) {
      int slot = context.slotOf(test.getArg().asVar());
      return Optional.of(
          (batch, row) -> {
            long id = batch.knownId(slot, row);
            return id == ANY ? null : Truth.of(terms.isIri(id));
          });
    }
    if (!(condition instanceof ExprFunction2 call)
        || call.getArgs().stream().anyMatch(Expr::isFunction)) {
      return Optional.empty();
    }
    Optional<RowFunction<Truth>> numbers = comparison(call, operands::integer);
    if (!(call instanceof E_Equals || call instanceof E_NotEquals)) {
      return numbers;
    }
    RowFunction<Truth> same = sameIri(call, call instanceof E_Equals);
    return Optional.of(numbers.map(same::orElse).orElse(same));
  }

  /** The tests that read a term's text. */
  Optional<RowFunction<Truth>> onTexts(Expr condition) {
    if (condition instanceof BoundedRegex regex) {
      return regex(regex);
    }
    if (condition instanceof E_IsLiteral test) {
      return operands.string(test.getArg()).map(text -> text.map(any -> Truth.TRUE));
    }
    if (!(condition instanceof ExprFunction2 call)) {
      return Optional.empty();
    }
    if (call instanceof E_StrContains) {
      return search(call, String::contains);
    }
    if (call instanceof E_StrStartsWith || call instanceof E_StrEndsWith) {
      return search(call, call instanceof E_StrEndsWith ? String::endsWith : String::startsWith);
    }
    return comparison(call, operands::string).or(() -> comparison(call, operands::integer));
  }

  /**
   * An IRI equals only itself. Two literals may be equal although their ids differ, and NaN is not
   * even equal to itself.
   */
  private RowFunction<Truth> sameIri(ExprFunction2 call, boolean wanted) {
    Operand first = operandOf(call.getArg1());
    Operand second = operandOf(call.getArg2());
    return (batch, row) -> {
      long one = first.id(batch, row);
      long other = second.id(batch, row);

      return one != ANY && other != ANY && (terms.isIri(other) || terms.isIri(one))
          ? Truth.of((one == other) == wanted)
          : null;
    };
  }

  /** A variable's slot, or else a constant. */
  private record Operand(int slot, long constant) {
    long id(Batch batch, int row) {
      return slot < 0 ? constant : batch.knownId(slot, row);
    }
  }

  private Operand operandOf(Expr operand) {
    return operand.isVariable()
        ? new Operand(context.slotOf(operand.asVar()), ANY)
        : new Operand(-1, terms.id(operand.getConstant().asNode()));
  }

  private Optional<RowFunction<Truth>> search(
      ExprFunction2 call, BiPredicate<String, String> finds) {
    return operands
        .constantString(call.getArg2())
        .flatMap(
            sought ->
                operands
                    .string(call.getArg1())
                    .map(text -> text.map(each -> Truth.of(finds.test(each, sought)))));
  }

  private Optional<RowFunction<Truth>> regex(BoundedRegex call) {
    List<Expr> arguments = call.getArgs();
    if (call.replaces() || arguments.size() < 2 || arguments.size() > 3) {
      return Optional.empty();
    }
    Optional<String> pattern = operands.constantString(arguments.get(1));
    Optional<String> flags =
        arguments.size() == 2 ? Optional.of("") : operands.constantString(arguments.get(2));
    if (pattern.isEmpty() || flags.isEmpty()) {
      return Optional.empty();
    }
    Predicate<String> mayMatch = RequiredWords.of(pattern.get(), flags.get());
    return call.finder(pattern.get(), flags.get())
        .map(mayMatch::and)
        .flatMap(
            finds ->
                operands
                    .string(arguments.getFirst())
                    .map(text -> text.map(each -> Truth.of(finds.test(each)))));
  }

  private static <T extends Comparable<T>> Optional<RowFunction<Truth>> comparison(
      ExprFunction2 call, Function<Expr, Optional<RowFunction<T>>> reader) {
    IntPredicate holds = orderOf(call);
    if (holds == null) {
      return Optional.empty();
    }
    RowFunction<T> first = reader.apply(call.getArg1()).orElse(null);
    RowFunction<T> second = reader.apply(call.getArg2()).orElse(null);
    if (first == null || second == null) {
      return Optional.empty();
    }
    return Optional.of(
        (batch, row) -> {
          T one = first.apply(batch, row);
          T other = one == null ? null : second.apply(batch, row);
          return one == null || other == null ? null : Truth.of(holds.test(one.compareTo(other)));
        });
  }

  private static @Nullable IntPredicate orderOf(ExprFunction2 call) {
    return switch (String.valueOf(call.getOpName())) {
      case "=" -> order -> order == 0;
      case "!=" -> order -> order != 0;
      case "<" -> order -> order < 0;
      case "<=" -> order -> order <= 0;
      case ">" -> order -> order > 0;
      case ">=" -> order -> order >= 0;
      default -> null;
    };
  }
}

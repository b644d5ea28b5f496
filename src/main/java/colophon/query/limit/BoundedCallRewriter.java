package colophon.query.limit;

import static colophon.query.limit.AllowedFunctions.MATH;
import static colophon.query.limit.AllowedFunctions.XPATH;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.expr.E_Add;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Divide;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_Multiply;
import org.apache.jena.sparql.expr.E_OneOfBase;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrAfter;
import org.apache.jena.sparql.expr.E_StrBefore;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.E_StrContains;
import org.apache.jena.sparql.expr.E_StrDatatype;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunction3;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.vocabulary.XSD;

/**
 * Rewrites the calls in a query so that none of them can outlast or outgrow its budget. Comparisons
 * and logic are left as they are, since they build nothing and the optimizer has to recognise them.
 */
public final class BoundedCallRewriter extends ExprTransformCopy {
  private static final Set<String> SEARCHING =
      Set.of(XPATH + "contains", XPATH + "substring-before", XPATH + "substring-after");
  private static final Set<String> ROUNDING = Set.of(XPATH + "round", XPATH + "round-half-to-even");

  /** These sort a letter's accents, which takes the square of their number. */
  private static final Set<String> NORMALIZING =
      Set.of(
          XPATH + "normalize-unicode",
          XPATH + "collation-key",
          AllowedFunctions.JENA + "collation");

  private static final Set<String> POWERS = Set.of(MATH + "pow", MATH + "exp10");

  private final AllowedFunctions functions;
  private final QueryBudget budget;

  public BoundedCallRewriter(AllowedFunctions functions, QueryBudget budget) {
    this.functions = functions;
    this.budget = budget;
  }

  /** The expression without the checks of its own size. Its arguments keep theirs. */
  public static Expr unchecked(Expr expression) {
    return expression instanceof SizeCheckedValue checked
        ? unchecked(checked.getArg())
        : expression;
  }

  @Override
  public Expr transform(ExprFunction1 call, Expr argument) {
    Expr copy = super.transform(call, argument);
    return call instanceof E_Bound || call instanceof E_LogicalNot
        ? copy
        : checked(copy, SizeMeasure.LENGTH);
  }

  @Override
  public Expr transform(ExprFunction2 call, Expr first, Expr second) {
    if (call instanceof E_Multiply || call instanceof E_Divide) {
      return checked(call.copy(first, second), SizeMeasure.DIGITS);
    }
    if (call.getOpName() != null || call instanceof E_SameTerm) {
      return super.transform(call, first, second);
    }
    boolean searches =
        call instanceof E_StrContains || call instanceof E_StrBefore || call instanceof E_StrAfter;
    return checked(
        call.copy(
            call instanceof E_StrDatatype ? checked(first, SizeMeasure.DIGITS) : first,
            searches ? checked(second, SizeMeasure.SOUGHT) : second),
        SizeMeasure.LENGTH);
  }

  @Override
  public Expr transform(ExprFunction3 call, Expr first, Expr second, Expr third) {
    return checked(super.transform(call, first, second, third), SizeMeasure.LENGTH);
  }

  @Override
  public Expr transform(ExprFunctionN call, ExprList arguments) {
    return call instanceof E_OneOfBase
        ? super.transform(call, arguments)
        : checked(bounded(call, arguments), SizeMeasure.LENGTH);
  }

  /** ARQ's walk can visit a nested pattern many times over. */
  @Override
  public Expr transform(ExprFunctionOp exists, ExprList arguments, Op pattern) {
    budget.tick();
    return super.transform(exists, arguments, pattern);
  }

  private Expr bounded(ExprFunctionN call, ExprList arguments) {
    String iri = call instanceof E_Function named ? named.getFunctionIRI() : "";
    if (call instanceof E_Regex || iri.equals(XPATH + "matches")) {
      return new BoundedRegex(false, arguments, budget);
    }
    if (call instanceof E_StrReplace || iri.equals(XPATH + "replace")) {
      return new BoundedRegex(true, arguments, budget);
    }
    if (call instanceof E_StrConcat) {
      return new BoundedConcat(arguments, budget);
    }
    if (iri.equals(XPATH + "concat")) {
      List<Expr> strings = arguments.getList().stream().<Expr>map(E_Str::new).toList();
      return new BoundedConcat(new ExprList(strings), budget);
    }
    if (iri.isEmpty()) {
      return call.copy(arguments);
    }
    functions.require(iri);
    List<Expr> safe = new ArrayList<>();
    arguments.forEach(argument -> safe.add(argument(iri, safe.size(), argument)));
    return call.copy(new ExprList(safe));
  }

  private Expr argument(String iri, int position, Expr argument) {
    if (POWERS.contains(iri)) {
      // XPath defines these on doubles, where ARQ would work out every digit of an integer.
      return new E_Add(argument, NodeValue.makeDouble(0));
    }
    if (iri.startsWith(XSD.NS) || iri.equals(XPATH + "format-number")) {
      return checked(argument, SizeMeasure.DIGITS);
    }
    if (NORMALIZING.contains(iri)) {
      return checked(argument, SizeMeasure.SOUGHT);
    }
    if (position == 1 && ROUNDING.contains(iri)) {
      return checked(argument, SizeMeasure.PRECISION);
    }
    return position == 1 && SEARCHING.contains(iri)
        ? checked(argument, SizeMeasure.SOUGHT)
        : argument;
  }

  private Expr checked(Expr value, SizeMeasure measure) {
    return new SizeCheckedValue(value, measure, budget);
  }
}

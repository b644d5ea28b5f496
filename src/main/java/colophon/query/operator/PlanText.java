package colophon.query.operator;

import colophon.query.limit.BoundedCallRewriter;
import colophon.query.plan.ExpressionAnalysis;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.path.PathWriter;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.ExprUtils;
import org.apache.jena.sparql.util.FmtUtils;

/** A plan as a table to read: each step with the rows that were expected and those that came. */
public final class PlanText {
  private static final String LINE = "%12s %12s  %s%s\n";

  private final SerializationContext names;
  private final StringBuilder text =
      new StringBuilder(LINE.formatted("estimated", "actual", "", "step"));
  private int depth;

  public PlanText(PrefixMapping prefixes) {
    this.names = new SerializationContext(prefixes);
  }

  public void step(String label, Operator operator) {
    line("", count(operator.rows()), label);
  }

  public void step(String label, double estimate, Operator operator) {
    line(Double.isNaN(estimate) ? "" : count(Math.round(estimate)), count(operator.rows()), label);
  }

  public void remark(String label) {
    line("", "", label);
  }

  /** Explains a part of the step before, indented under it. */
  public void part(Operator part) {
    depth++;
    part.explain(this);
    depth--;
  }

  /** Explains the branches of the step before. */
  public void alternatives(List<Operator> branches) {
    for (int i = 0; i < branches.size(); i++) {
      if (i > 0) {
        remark("or");
      }
      part(branches.get(i));
    }
  }

  public String term(Node term) {
    return FmtUtils.stringForNode(term, names);
  }

  public String terms(Collection<? extends Node> terms) {
    return terms.stream().map(this::term).collect(Collectors.joining(" "));
  }

  public String pattern(TriplePath pattern) {
    return String.join(
        " ",
        term(pattern.getSubject()),
        pattern.isTriple()
            ? term(pattern.getPredicate())
            : PathWriter.asString(pattern.getPath(), names.getPrologue()),
        term(pattern.getObject()));
  }

  /** As it was written, without the checks that the limits add. */
  public String expression(Expr expression) {
    return ExprUtils.fmtSPARQL(
        new ExprList(ExpressionAnalysis.rewrite(expression, BoundedCallRewriter::unchecked)),
        names);
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private void line(String estimated, String actual, String label) {
    text.append(LINE.formatted(estimated, actual, "  ".repeat(depth), label));
  }

  private static String count(long rows) {
    return String.format(Locale.ROOT, "%,d", rows);
  }
}

package colophon.query.service;

import colophon.model.UsageException;
import colophon.query.limit.QueryBudget;
import colophon.query.limit.QueryTextScreen;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.main.VarFinder;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementService;

/**
 * The {@code SERVICE} clauses of one query. Their patterns are taken out of the algebra before it
 * is rewritten, so that they reach the other endpoint as they were written, with that endpoint's
 * own functions. What stays behind shows the optimizer only which variables they bind.
 */
public final class Federation {
  private static final String PLACEHOLDER = "urn:colophon:service:";

  private final AllowedServices allowed;
  private final QueryBudget budget;
  private final ServiceClient client;
  private final Map<Node, ServicePattern> patterns = new HashMap<>();
  private final Map<Node, ServiceCall> calls = new HashMap<>();

  public Federation(AllowedServices allowed, QueryBudget budget) {
    this.allowed = allowed;
    this.budget = budget;
    this.client = new ServiceClient(allowed, budget);
  }

  /**
   * The query's algebra, with a placeholder for each clause.
   *
   * @throws UsageException if a clause, even a silent one, names an endpoint that is not listed
   */
  public Op compile(Query query) {
    Op written = Algebra.compile(query);
    if (allowed.isEmpty()) {
      return written;
    }
    Map<Op, Element> syntax = new HashMap<>();
    for (ElementService clause : ServiceClauseFinder.in(query)) {
      budget.tick();
      syntax.put(Algebra.compile(clause.getElement()), clause.getElement());
    }
    return syntax.isEmpty() ? written : everywhere(new Placeholders(syntax), written);
  }

  /** For each row in turn, its join with the clause that the placeholder stands for. */
  public Iterator<Iterator<Binding>> matches(OpService placeholder, Iterator<Binding> rows) {
    ServiceCall call = callFor(placeholder);
    return Iter.map(call.askingAhead(rows), call::matches);
  }

  private ServiceCall callFor(OpService placeholder) {
    ServicePattern pattern = patterns.get(placeholder.getService());
    if (pattern == null) {
      throw new UsageException(QueryTextScreen.NO_SERVICE);
    }
    return calls.computeIfAbsent(
        placeholder.getService(),
        any ->
            new ServiceCall(
                pattern, OpVars.visibleVars(placeholder.getSubOp()), allowed, client, budget));
  }

  /** Reaches the patterns of EXISTS too. */
  private Op everywhere(TransformCopy transform, Op op) {
    return Transformer.transform(
        transform,
        new ExprTransformCopy() {
          @Override
          public Expr transform(ExprFunctionOp exists, ExprList arguments, Op pattern) {
            budget.tick();
            return super.transform(exists, arguments, pattern);
          }
        },
        op);
  }

  /**
   * A listed endpoint must not be made to call one that is not listed. The very text that will be
   * sent is read again for this.
   */
  private void checkInnerClauses(ServicePattern pattern) {
    Query sent = QueryFactory.create("ASK " + pattern.text(), Syntax.syntaxSPARQL_11);
    ServiceClauseFinder.in(sent).forEach(inner -> allowed.require(inner.getServiceNode()));
  }

  private final class Placeholders extends TransformCopy {
    private final Map<Op, Element> syntax;

    Placeholders(Map<Op, Element> syntax) {
      this.syntax = syntax;
    }

    @Override
    public Op transform(OpService service, Op body) {
      budget.tick();
      if (!Var.isVar(service.getService())) {
        allowed.require(service.getService());
      }
      ServicePattern pattern =
          ServicePattern.of(service, Objects.requireNonNull(syntax.get(service.getSubOp())));
      budget.account().add(2L * pattern.text().length());
      checkInnerClauses(pattern);
      Node name = NodeFactory.createURI(PLACEHOLDER + patterns.size());
      patterns.put(name, pattern);
      Set<Var> certain =
          pattern.silent() ? Set.of() : VarFinder.process(service.getSubOp()).getFixed();
      BasicPattern always = new BasicPattern();
      BasicPattern perhaps = new BasicPattern();
      always.add(Triple.create(pattern.endpoint(), name, name));
      pattern
          .variables()
          .forEach(
              each ->
                  (certain.contains(each) ? always : perhaps).add(Triple.create(each, name, name)));
      Op shown =
          perhaps.isEmpty()
              ? new OpBGP(always)
              : OpLeftJoin.createLeftJoin(new OpBGP(always), new OpBGP(perhaps), null);
      return new OpService(name, shown, false);
    }

    /** A call joins its input itself, so feeding it the rows before it is always right. */
    @Override
    public Op transform(OpJoin join, Op left, Op right) {
      return right instanceof OpService
          ? OpSequence.create(left, right)
          : super.transform(join, left, right);
    }

    @Override
    public Op transform(OpLeftJoin join, Op left, Op right) {
      if (!(right instanceof OpService)) {
        return super.transform(join, left, right);
      }
      return new OpConditional(
          left, join.getExprs() == null ? right : OpFilter.filterBy(join.getExprs(), right));
    }
  }
}

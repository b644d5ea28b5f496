package colophon.query.service;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementVisitorBase;
import org.apache.jena.sparql.syntax.ElementWalker;
import org.jspecify.annotations.Nullable;

/**
 * Finds every {@code SERVICE} clause in a query's syntax, which the algebra does not keep. ARQ's
 * own walk enters neither sub-queries nor expressions.
 */
final class ServiceClauseFinder extends ElementVisitorBase {
  private final List<ElementService> found = new ArrayList<>();

  private ServiceClauseFinder() {}

  static List<ElementService> in(Query query) {
    ServiceClauseFinder finder = new ServiceClauseFinder();
    finder.search(query);
    return finder.found;
  }

  @Override
  public void visit(ElementService clause) {
    found.add(clause);
  }

  @Override
  public void visit(ElementSubQuery inner) {
    search(inner.getQuery());
  }

  @Override
  public void visit(ElementFilter filter) {
    search(filter.getExpr());
  }

  @Override
  public void visit(ElementBind bind) {
    search(bind.getExpr());
  }

  private void search(Query query) {
    search(query.getQueryPattern());
    query.getProject().getExprs().values().forEach(this::search);
    query.getGroupBy().getExprs().values().forEach(this::search);
    query.getHavingExprs().forEach(this::search);
    if (query.hasOrderBy()) {
      query.getOrderBy().forEach(condition -> search(condition.getExpression()));
    }
  }

  private void search(@Nullable Element pattern) {
    if (pattern != null) {
      ElementWalker.walk(pattern, this);
    }
  }

  private void search(Expr expression) {
    if (expression instanceof ExprFunctionOp exists) {
      search(exists.getElement());
    } else if (expression instanceof ExprFunction call) {
      call.getArgs().forEach(this::search);
    } else if (expression instanceof ExprAggregator aggregate
        && aggregate.getAggregator().getExprList() != null) {
      aggregate.getAggregator().getExprList().forEach(this::search);
    }
  }
}

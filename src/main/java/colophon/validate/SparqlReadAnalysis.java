package colophon.validate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementUnion;

/**
 * Works out which triples a SPARQL constraint reads. A pattern that earlier ones join to {@code
 * $this} is read near the focus node. Any other is taken to be read anywhere, which is safe.
 */
final class SparqlReadAnalysis {

  private static final Var PATH = Var.alloc("PATH");

  private final Map<Node, ShapePath> preBound = new HashMap<>();
  private final ShapePath shapePath;
  private final List<ShapeDependency> reads = new ArrayList<>();

  private SparqlReadAnalysis(ShapePath toFocus, ShapePath shapePath) {
    preBound.put(QueryConstraint.THIS, toFocus);
    this.shapePath = shapePath;
  }

  /**
   * Lists the reads.
   *
   * @param toFocus leads from the target to {@code $this}
   * @param shapePath what {@code $PATH} stands for
   */
  static Stream<ShapeDependency> of(Query query, ShapePath toFocus, ShapePath shapePath) {
    SparqlReadAnalysis found = new SparqlReadAnalysis(toFocus, shapePath);
    if (query.isAskType()) {
      found.preBound.put(QueryConstraint.VALUE, toFocus.then(shapePath));
    }
    found.element(query.getQueryPattern(), Map.of());
    Query outside = query.cloneQuery();
    outside.setQueryPattern(new ElementGroup());
    if (outside.toString().contains("EXISTS")) {
      found.reads.add(new ShapeDependency.Anywhere(Node.ANY));
    }
    return found.reads.stream();
  }

  private void element(Element element, Map<Node, ShapePath> joined) {
    if (element instanceof ElementGroup group) {
      group(group, joined);
    } else if (element instanceof ElementOptional optional) {
      element(optional.getOptionalElement(), joined);
    } else if (element instanceof ElementUnion union) {
      union.getElements().forEach(branch -> element(branch, joined));
    } else if (element instanceof ElementBind bind) {
      expression(bind.getExpr(), joined);
    } else {
      reads.add(new ShapeDependency.Anywhere(Node.ANY));
    }
  }

  /** SPARQL runs a nested group before its surroundings, so that sees only this group's joins. */
  private void group(ElementGroup group, Map<Node, ShapePath> outer) {
    Map<Node, ShapePath> local = new HashMap<>(preBound);
    List<Expr> filters = new ArrayList<>();
    for (Element element : group.getElements()) {
      if (element instanceof ElementPathBlock block) {
        block.getPattern().forEach(pattern -> pattern(pattern, outer, local));
      } else if (element instanceof ElementFilter filter) {
        filters.add(filter.getExpr());
      } else {
        element(element, local);
      }
    }
    filters.forEach(filter -> expression(filter, local));
  }

  private void pattern(TriplePath pattern, Map<Node, ShapePath> outer, Map<Node, ShapePath> local) {
    ShapePath path = pathOf(pattern);
    ShapePath toSubject = local.getOrDefault(pattern.getSubject(), outer.get(pattern.getSubject()));
    ShapePath toObject = local.getOrDefault(pattern.getObject(), outer.get(pattern.getObject()));
    if (toSubject != null) {
      follow(toSubject, path, pattern.getObject(), local);
    } else if (toObject != null) {
      follow(toObject, path.reversed(), pattern.getSubject(), local);
    } else {
      // A path that may be empty matches every node, whatever triple brought the node in.
      boolean simple = path instanceof ShapePath.Step;
      path.reads(ShapePath.self())
          .forEach(
              read -> reads.add(new ShapeDependency.Anywhere(simple ? read.property() : Node.ANY)));
    }
  }

  private void follow(ShapePath before, ShapePath path, Node end, Map<Node, ShapePath> local) {
    path.reads(before).forEach(reads::add);
    if (end.isVariable()) {
      local.putIfAbsent(end, before.then(path));
    }
  }

  private ShapePath pathOf(TriplePath pattern) {
    if (!pattern.isTriple()) {
      return ShapePath.of(pattern.getPath());
    }
    Node property = pattern.getPredicate();
    if (property.equals(PATH) && !shapePath.equals(ShapePath.self())) {
      return shapePath;
    }
    return ShapePath.along(property.isVariable() ? Node.ANY : property);
  }

  private void expression(Expr expression, Map<Node, ShapePath> joined) {
    if (expression instanceof ExprFunctionOp exists) {
      element(exists.getElement(), joined);
    } else if (expression instanceof ExprFunction function) {
      function.getArgs().forEach(argument -> expression(argument, joined));
    }
  }
}

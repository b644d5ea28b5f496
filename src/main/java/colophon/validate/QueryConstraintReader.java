package colophon.validate;

import colophon.model.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.parser.PropertyShape;
import org.apache.jena.shacl.parser.Shape;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.system.G;

/**
 * Finds a shape's constraints in SPARQL: those under {@code sh:sparql}, and those of the components
 * whose parameters it has. Jena SHACL's would run a property shape's query once for each value, and
 * so never for a node that has none. It also ignores the kind of a validator, and {@code
 * sh:deactivated}.
 */
final class QueryConstraintReader {
  private final Graph shapes;
  private final List<Node> components;
  private final Consumer<UsageException> illFormed;

  /** A constraint that cannot be run is left out, once {@code illFormed} has been told why. */
  QueryConstraintReader(Graph shapes, Consumer<UsageException> illFormed) {
    this.shapes = shapes;
    this.illFormed = illFormed;
    this.components =
        G.allNodesOfTypeRDFS(shapes, SHACL.ConstraintComponent).stream()
            .filter(component -> !component.toString().startsWith(SHACL.NS))
            .toList();
  }

  List<CompiledConstraint> of(Shape shape, Node name) {
    List<CompiledConstraint> found = new ArrayList<>();
    for (Node holder : objects(shape.getShapeNode(), SHACL.sparql)) {
      if (!isTrue(holder, SHACL.deactivated)) {
        attempt(name, () -> found.add(stated(shape, holder)));
      }
    }
    components.forEach(component -> attempt(name, () -> found.addAll(uses(shape, component))));
    return found;
  }

  private void attempt(Node name, Runnable reading) {
    try {
      reading.run();
    } catch (UsageException | JenaException e) {
      String shape = name.isURI() ? "the shape " + name : "a shape with no IRI";
      illFormed.accept(new UsageException(shape + " cannot be used: " + e.getMessage(), e));
    }
  }

  private CompiledConstraint stated(Shape shape, Node holder) {
    if (shapes.contains(holder, SHACL.ask, Node.ANY)) {
      throw new UsageException(
          "sh:sparql takes an sh:select; sh:ask is for a component's sh:validator");
    }
    QueryConstraint general =
        constraint(shape, SHACL.SPARQLConstraintComponent, holder, BindingFactory.empty());
    return shape.isNodeShape() && general.message() == null
        ? ExpressionConstraint.of(general.query().query()).orElse(general)
        : general;
  }

  /** A component with one parameter gives a constraint for each of the shape's values of it. */
  private List<CompiledConstraint> uses(Shape shape, Node component) {
    List<Node> parameters = objects(component, SHACL.parameter);
    List<Binding> arguments = List.of(BindingFactory.empty());
    for (Node parameter : parameters) {
      Node property = G.getOneSP(shapes, parameter, SHACL.path);
      List<Node> values = property.isURI() ? objects(shape.getShapeNode(), property) : List.of();
      if (values.isEmpty() && !isTrue(parameter, SHACL.optional)) {
        return List.of();
      }
      if (!values.isEmpty()) {
        Var variable = Var.alloc(property.getLocalName());
        arguments =
            arguments.stream()
                .flatMap(
                    others ->
                        values.stream()
                            .map(value -> BindingFactory.binding(others, variable, value)))
                .toList();
      }
    }
    Optional<Node> validator =
        Stream.of(
                shape.isNodeShape() ? SHACL.nodeValidator : SHACL.propertyValidator,
                SHACL.validator)
            .flatMap(kind -> objects(component, kind).stream())
            .filter(each -> !shapes.contains(each, SHACL.jsFunctionName, Node.ANY))
            .findFirst();
    if (validator.isEmpty() || arguments.getFirst().isEmpty()) {
      return List.of();
    }
    if (parameters.size() > 1 && arguments.size() > 1) {
      throw new UsageException("it gives a parameter of " + component + " several values");
    }
    return arguments.stream()
        .<CompiledConstraint>map(each -> constraint(shape, component, validator.get(), each))
        .toList();
  }

  private QueryConstraint constraint(Shape shape, Node component, Node holder, Binding arguments) {
    Path path = shape instanceof PropertyShape property ? property.getPath() : null;
    BindingBuilder constants =
        Binding.builder()
            .add(Var.alloc("currentShape"), shape.getShapeNode())
            .add(Var.alloc("shapesGraph"), ShapeQuery.SHAPES_GRAPH);
    if (path instanceof P_Link link) {
      constants.add(Var.alloc("PATH"), link.getNode());
    }
    Set<Var> preBound = Iter.toSet(constants.snapshot().vars());
    preBound.add(QueryConstraint.THIS);
    if (shapes.contains(holder, SHACL.ask, Node.ANY)) {
      preBound.add(QueryConstraint.VALUE);
    }
    arguments.forEach(
        (variable, value) -> {
          if (!preBound.add(variable)) {
            throw new UsageException(
                "a parameter of " + component + " has the reserved name " + variable.getVarName());
          }
          constants.add(variable, value);
        });
    Optional<String> message =
        MessageTranslations.choose(objects(holder, SHACL.message), "en")
            .or(() -> MessageTranslations.choose(objects(component, SHACL.message), "en"))
            .filter(unused -> shape.getMessages().isEmpty());
    return new QueryConstraint(
        component,
        new ShapeQuery(shapes, holder, path, preBound),
        constants.build(),
        message.orElse(null));
  }

  private boolean isTrue(Node subject, Node property) {
    return shapes.contains(subject, property, NodeValue.TRUE.asNode());
  }

  private List<Node> objects(Node subject, Node property) {
    return G.listSP(shapes, subject, property);
  }
}

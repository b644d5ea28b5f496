package colophon.validate;

import colophon.model.Ontology;
import colophon.model.Problem;
import colophon.model.UsageException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.shacl.engine.constraint.ClassConstraint;
import org.apache.jena.shacl.engine.constraint.ClosedConstraint;
import org.apache.jena.shacl.engine.constraint.DatatypeConstraint;
import org.apache.jena.shacl.engine.constraint.DisjointConstraint;
import org.apache.jena.shacl.engine.constraint.HasValueConstraint;
import org.apache.jena.shacl.engine.constraint.InConstraint;
import org.apache.jena.shacl.engine.constraint.JLogConstraint;
import org.apache.jena.shacl.engine.constraint.MaxCount;
import org.apache.jena.shacl.engine.constraint.MinCount;
import org.apache.jena.shacl.engine.constraint.NodeKindConstraint;
import org.apache.jena.shacl.engine.constraint.PatternConstraint;
import org.apache.jena.shacl.engine.constraint.QualifiedValueShape;
import org.apache.jena.shacl.engine.constraint.ShAnd;
import org.apache.jena.shacl.engine.constraint.ShNode;
import org.apache.jena.shacl.engine.constraint.ShNot;
import org.apache.jena.shacl.engine.constraint.ShOr;
import org.apache.jena.shacl.engine.constraint.ShXone;
import org.apache.jena.shacl.engine.constraint.UniqueLangConstraint;
import org.apache.jena.shacl.parser.Constraint;
import org.apache.jena.shacl.parser.PropertyShape;
import org.apache.jena.shacl.parser.Shape;
import org.apache.jena.shacl.validation.Severity;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.expr.nodevalue.NodeFunctions;

/** Turns the shapes that Jena parsed into direct checks, and leaves to Jena those that are rare. */
final class ShapeCompiler {
  private static final Set<Node> NEED_A_PATH =
      Set.of(
          SHACL.MinCountConstraintComponent,
          SHACL.MaxCountConstraintComponent,
          SHACL.UniqueLangConstraintComponent,
          SHACL.LessThanConstraintComponent,
          SHACL.LessThanOrEqualsConstraintComponent);

  private final Ontology ontology;
  private final Shapes shapes;
  private final QueryConstraintReader queries;

  ShapeCompiler(Ontology ontology, Shapes shapes, QueryConstraintReader queries) {
    this.queries = queries;
    this.ontology = ontology;
    this.shapes = shapes;
  }

  CompiledShape compile(Shape shape) {
    return compile(shape, shape.getShapeNode(), "");
  }

  private CompiledShape compile(Shape shape, Node outerName, String outerMessage) {
    Node name = shape.getShapeNode().isURI() ? shape.getShapeNode() : outerName;
    String message = MessageTranslations.choose(shape.getMessages(), "en").orElse(outerMessage);
    List<CompiledConstraint> conditions = new ArrayList<>();
    List<CompiledShape> properties = new ArrayList<>();
    if (!shape.deactivated()) {
      shape.getConstraints().forEach(each -> conditions.addAll(conditions(shape, name, each)));
      conditions.addAll(queries.of(shape, name));
      shape.getPropertyShapes().forEach(each -> properties.add(compile(each, name, message)));
    }
    return new CompiledShape(
        name,
        shape.getSeverity().equals(Severity.Violation)
            ? Problem.Severity.VIOLATION
            : Problem.Severity.WARNING,
        message.isEmpty() ? summary(shape, conditions) : message,
        shape instanceof PropertyShape property
            ? ShapePath.of(property.getPath())
            : ShapePath.self(),
        shape instanceof PropertyShape property ? ResultPaths.of(property.getPath()) : null,
        List.copyOf(conditions),
        List.copyOf(properties));
  }

  private List<CompiledConstraint> conditions(Shape shape, Node name, Constraint constraint) {
    Node component = constraint.getComponent();
    if (shape.isNodeShape() && NEED_A_PATH.contains(component)) {
      throw new UsageException("the shape " + name + " needs an sh:path for " + constraint);
    } else if (constraint instanceof MinCount count) {
      return List.of(
          new CoreConstraints.AtLeast(component, count.getMinCount(), ValueTest.ANYTHING));
    } else if (constraint instanceof MaxCount count) {
      return List.of(
          new CoreConstraints.AtMost(component, count.getMaxCount(), ValueTest.ANYTHING));
    } else if (constraint instanceof HasValueConstraint has) {
      return List.of(new CoreConstraints.HasValue(has.getValue()));
    } else if (constraint instanceof DisjointConstraint disjoint) {
      return List.of(new CoreConstraints.Disjoint(ShapePath.along(disjoint.getValue())));
    } else if (constraint instanceof UniqueLangConstraint unique) {
      return unique.isFlag() ? List.of(new CoreConstraints.UniqueLanguage()) : List.of();
    } else if (constraint instanceof QualifiedValueShape qualified) {
      return qualified(shape, qualified, name);
    } else if (constraint instanceof ClosedConstraint closed) {
      Set<Node> allowed = new HashSet<>(closed.getExpected());
      allowed.addAll(closed.getIgnoredProperties());
      return closed.isActive()
          ? List.of(new CoreConstraints.Closed(allowed, !shape.getMessages().isEmpty()))
          : List.of();
    } else if (constraint instanceof JLogConstraint) {
      // Jena's parser puts this where a shape leads back to itself, and would pass every node.
      throw new UsageException("the shape " + name + " refers to itself, which SHACL leaves open");
    }

    return List.of(
        termCriterion(constraint)
            .or(() -> shapeCriterion(constraint, name))
            .<CompiledConstraint>map(criterion -> new CoreConstraints.Each(component, criterion))
            .orElseGet(() -> new JenaConstraint(shapes, shape, constraint)));
  }

  private List<CompiledConstraint> qualified(
      Shape shape, QualifiedValueShape qualified, Node name) {
    ValueTest criterion = conformsTo(List.of(qualified.getSub()), name, 1, 1);
    if (qualified.qDisjoint()) {
      criterion = criterion.and(conformsTo(siblingsOf(shape, qualified.getSub()), name, 0, 0));
    }
    List<CompiledConstraint> conditions = new ArrayList<>();
    if (qualified.qMin() > 0) {
      conditions.add(
          new CoreConstraints.AtLeast(
              SHACL.QualifiedMinCountConstraintComponent, qualified.qMin(), criterion));
    }
    if (qualified.qMax() >= 0) {
      conditions.add(
          new CoreConstraints.AtMost(
              SHACL.QualifiedMaxCountConstraintComponent, qualified.qMax(), criterion));
    }
    return conditions;
  }

  /** The qualified value shapes of the other property shapes that stand beside this one. */
  private List<Shape> siblingsOf(Shape shape, Shape own) {
    ShapePath property = ShapePath.along(SHACL.property);
    return property
        .reversed()
        .then(property)
        .then(ShapePath.along(SHACL.qualifiedValueShape))
        .values(shapes.getGraph(), shape.getShapeNode(), Integer.MAX_VALUE)
        .stream()
        .filter(sibling -> !sibling.equals(own.getShapeNode()))
        .map(shapes::getShape)
        .filter(Objects::nonNull)
        .toList();
  }

  private Optional<ValueTest> termCriterion(Constraint constraint) {
    if (constraint instanceof ClassConstraint type) {
      return Optional.of(ValueTest.hasTypeAmong(ontology.subClasses(type.getExpectedClass())));
    } else if (constraint instanceof InConstraint in) {
      return Optional.of(ValueTest.ofTerm(Set.copyOf(in.getValues())::contains));
    } else if (constraint instanceof NodeKindConstraint kind) {
      return Optional.of(
          ValueTest.ofTerm(
              value ->
                  (value.isURI() && kind.isCanBeIRI())
                      || (value.isBlank() && kind.isCanBeBlankNode())
                      || (value.isLiteral() && kind.isCanBeLiteral())));
    } else if (constraint instanceof DatatypeConstraint type) {
      return Optional.of(
          ValueTest.ofTerm(
              value ->
                  value.isLiteral()
                      && value.getLiteralDatatypeURI().equals(type.getDatatypeURI())
                      && value.getLiteral().isWellFormed()));
    } else if (constraint instanceof PatternConstraint text) {
      int flags = RegexEngine.makeMask(text.getFlagsStr());
      Pattern pattern = Pattern.compile(text.getPattern(), flags & ~Pattern.LITERAL);
      return Optional.of(
          ValueTest.ofTerm(
              value ->
                  (value.isLiteral() || value.isURI())
                      && pattern.matcher(NodeFunctions.str(value)).find()));
    }
    return Optional.empty();
  }

  private Optional<ValueTest> shapeCriterion(Constraint constraint, Node name) {
    if (constraint instanceof ShNode node) {
      return Optional.of(conformsTo(List.of(node.getOther()), name, 1, 1));
    } else if (constraint instanceof ShNot not) {
      return Optional.of(conformsTo(List.of(not.getOther()), name, 0, 0));
    } else if (constraint instanceof ShOr or) {
      return Optional.of(conformsTo(or.getOthers(), name, 1, Integer.MAX_VALUE));
    } else if (constraint instanceof ShAnd and) {
      int all = and.getOthers().size();
      return Optional.of(conformsTo(and.getOthers(), name, all, all));
    } else if (constraint instanceof ShXone one) {
      return Optional.of(conformsTo(one.getOthers(), name, 1, 1));
    }
    return Optional.empty();
  }

  private ValueTest conformsTo(List<Shape> others, Node name, int least, int most) {
    return ValueTest.conformsTo(
        others.stream().map(other -> compile(other, name, "")).toList(), least, most);
  }

  /** For an operator's shape that has no {@code sh:message}. */
  private static String summary(Shape shape, List<CompiledConstraint> conditions) {
    String subject =
        shape instanceof PropertyShape property ? "The values of " + property.getPath() : "It";
    return Stream.concat(
            shape.getConstraints().stream().map(Constraint::toString),
            conditions.stream()
                .filter(
                    each -> each instanceof QueryConstraint || each instanceof ExpressionConstraint)
                .map(each -> "a SPARQL constraint")
                .distinct())
        .collect(Collectors.joining(", ", subject + " must meet ", "."));
  }
}

package colophon.validate;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.shacl.engine.ValidationContext;
import org.apache.jena.shacl.engine.constraint.ConstraintPairwise;
import org.apache.jena.shacl.engine.constraint.ConstraintTerm;
import org.apache.jena.shacl.parser.Constraint;
import org.apache.jena.shacl.parser.PropertyShape;
import org.apache.jena.shacl.parser.Shape;
import org.apache.jena.shacl.validation.ReportEntry;

/** A constraint that has no direct form here, run by Jena SHACL. */
record JenaConstraint(Shapes shapes, Shape shape, Constraint constraint)
    implements CompiledConstraint {
  @Override
  public List<Fault> faults(Graph data, Node focus, ShapePath path) {
    ValidationContext context = ValidationContext.create(shapes, data);
    if (shape instanceof PropertyShape property) {
      constraint.validatePropertyShape(
          context,
          data,
          shape,
          focus,
          property.getPath(),
          path.values(data, focus, Integer.MAX_VALUE));
    } else {
      constraint.validateNodeShape(context, data, shape, focus);
    }
    return context.hasViolation()
        ? context.generateReport().getEntries().stream().map(this::fault).toList()
        : List.of();
  }

  @Override
  public Stream<ShapeDependency> reads(ShapePath before, ShapePath path) {
    if (constraint instanceof ConstraintTerm) {
      return Stream.empty();
    } else if (constraint instanceof ConstraintPairwise pair) {
      return ShapePath.along(pair.getValue()).reads(before);
    }
    return Stream.of(new ShapeDependency.Anywhere(Node.ANY));
  }

  private Fault fault(ReportEntry entry) {
    Node value = entry.value();
    return new Fault(
        entry.sourceConstraintComponent(),
        value,
        value == null ? List.of() : List.of(value),
        MessageTranslations.choose(entry.messages(), "en")
            .filter(unused -> shape.getMessages().isEmpty())
            .orElse(null),
        null);
  }
}

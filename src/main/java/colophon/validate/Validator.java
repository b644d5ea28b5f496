package colophon.validate;

import colophon.model.Finding;
import colophon.model.Ontology;
import colophon.model.UsageException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.shacl.parser.Shape;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The shapes in force. The data that it is given is the union of the asserted, derived and ontology
 * graphs. The class hierarchy is the ontology's, as it is for inference. Many threads may use it at
 * once.
 */
public final class Validator {
  private static final Logger LOG = LoggerFactory.getLogger(Validator.class);
  private static final Comparator<Finding> ORDER =
      Comparator.comparing((Finding finding) -> !finding.isViolation())
          .thenComparing(Finding::toString);

  /**
   * Triples that a check reads at some node.
   *
   * @param property may be {@link Node#ANY}
   * @param forward whether that node is their subject, and not their object
   * @param needsValues false if the check only asks whether there is one
   */
  public record Read(Node property, boolean forward, boolean needsValues) {}

  private final List<CompiledShape> shapes;
  private final ShapeTargets targets;
  private final AffectedNodeFinder impact;
  private final FindingWording wording;

  private Validator(Ontology ontology, Graph extension, Consumer<UsageException> illFormed) {
    Graph all = ShapesGraph.with(extension);
    Shapes parsed = ShapesGraph.parse(all);
    QueryConstraintReader queries = new QueryConstraintReader(all, illFormed);
    List<Shape> targeted = List.copyOf(parsed.getTargetShapes());
    shapes = targeted.stream().map(new ShapeCompiler(ontology, parsed, queries)::compile).toList();
    targets = new ShapeTargets(ontology, targeted);
    impact = new AffectedNodeFinder(targets, shapes);
    wording = new FindingWording(ontology);
  }

  /**
   * The shapes of {@code shapes/}, and those that an operator's extension holds.
   *
   * @throws UsageException if the extension's shapes are ill-formed, or reach outside the store
   */
  public static Validator of(Ontology ontology, Graph extension) {
    return new Validator(
        ontology,
        extension,
        fault -> {
          throw fault;
        });
  }

  /**
   * The same for an extension that a store has already. An earlier release may have taken a query
   * that cannot be run. That one is left out with a warning, so that the store still opens.
   */
  public static Validator ofStored(Ontology ontology, Graph extension) {
    return new Validator(
        ontology,
        extension,
        fault ->
            LOG.warn(
                "A constraint is not being checked, since {}. Replace it with 'colophon extend'.",
                fault.getMessage()));
  }

  /** Every finding that has this node as its focus, violations first. */
  public List<Finding> check(Graph data, Node focus) {
    List<Finding> findings = new ArrayList<>();
    BitSet applying = targets.shapesFor(data, focus);
    for (int next = applying.nextSetBit(0); next >= 0; next = applying.nextSetBit(next + 1)) {
      CompiledShape shape = shapes.get(next);
      if (!shape.conforms(data, focus)) {
        shape.report(
            data,
            focus,
            (source, node, fault) ->
                findings.add(wording.finding(data, focus, source, node, fault)));
      }
    }
    return findings.isEmpty() ? List.of() : findings.stream().distinct().sorted(ORDER).toList();
  }

  /** All that {@link #check} reads, if it always gets there by steps from the focus. */
  public Optional<Set<Read>> reads() {
    Set<Read> reads = new HashSet<>();
    for (ShapeDependency read :
        Stream.of(
                shapes.stream().flatMap(shape -> shape.reads(ShapePath.self())),
                targets.reads(),
                FindingWording.reads())
            .flatMap(each -> each)
            .toList()) {
      if (!(read instanceof ShapeDependency.Near near)) {
        return Optional.empty();
      }
      reads.add(new Read(near.property(), near.step().forward(), near.needsValues()));
    }
    return Optional.of(reads);
  }

  /** The nodes whose findings may differ, now that these triples have come or gone. */
  public Set<Node> affectedBy(Graph data, Collection<Triple> changed) {
    return impact.of(data, changed);
  }

  /**
   * The nodes that a check of every subject would miss. There are none, and nothing is read, unless
   * an extension uses {@code sh:targetNode} or {@code sh:targetObjectsOf}.
   */
  public Set<Node> targetsBesideSubjects(Graph data) {
    Set<Node> nodes = targets.notBySubject(data);
    nodes.removeIf(node -> !node.isLiteral() && data.contains(node, Node.ANY, Node.ANY));
    return nodes;
  }
}

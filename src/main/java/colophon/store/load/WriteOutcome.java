package colophon.store.load;

import colophon.model.Finding;
import colophon.model.Iris;
import colophon.model.Problem;
import colophon.store.WriteRefused;
import colophon.store.group.GroupMember;
import colophon.store.ledger.LedgerHash;
import colophon.store.pack.ScratchMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.stream.Streams;
import org.apache.jena.graph.Node;

/**
 * The new SHACL findings and ambiguous headings that one attempt at a write produced. Those of a
 * rebuild are read from the scratch space each time that they are asked for.
 */
public final class WriteOutcome {
  private static final Pattern CYCLE_SHAPE =
      Pattern.compile("urn:colophon:shape:.*-contains-itself");

  /** A finding, and the steps that have a statement about its focus node. */
  public record AttributedFinding(Finding finding, Iterable<LoadStep> speakers) {
    Stream<LoadStep> steps() {
      return Streams.of(speakers);
    }
  }

  /** A heading that fits several things, and a step that has it, if there is one. */
  public record Ambiguity(Problem problem, Optional<LoadStep> step) {}

  private final Iris iris;
  private final Iterable<Finding> findings;
  private final Iterable<GroupMember> ambiguous;
  private final Function<Node, Iterable<LoadStep>> speakers;
  private final boolean valid;

  private WriteOutcome(
      Iris iris,
      Iterable<Finding> findings,
      Iterable<GroupMember> ambiguous,
      Function<Node, Iterable<LoadStep>> speakers) {
    this.iris = iris;
    this.findings = findings;
    this.ambiguous = ambiguous;
    this.speakers = speakers;
    this.valid = violations().findAny().isEmpty();
  }

  /**
   * Lays each finding and each ambiguous heading on the steps that speak of it. A nomen that no
   * step speaks of is blamed on those that speak of its owner.
   *
   * @param speakers the steps that have a statement about a node
   */
  public static WriteOutcome of(
      Iris iris,
      Iterable<Finding> findings,
      Iterable<GroupMember> ambiguous,
      Function<Node, Iterable<LoadStep>> speakers) {
    return new WriteOutcome(iris, findings, ambiguous, speakers);
  }

  public Stream<AttributedFinding> findings() {
    return Streams.of(findings).map(this::attributed);
  }

  /** One for each heading of a group, however many claims have it. They are noted in the map. */
  Stream<Ambiguity> ambiguities(ScratchMap seen) {
    return Streams.of(ambiguous)
        .filter(
            member ->
                seen.add(LedgerHash.of(member.path() + " " + member.claim().mention().label())))
        .map(
            member ->
                new Ambiguity(
                    member.ambiguity(),
                    Streams.of(stepsAt(iris.resolve(member.path()))).findFirst()));
  }

  Stream<AttributedFinding> violations() {
    return findings().filter(blame -> blame.finding().isViolation());
  }

  /** Whether the finding refuses a unit, or would if an RDF file spoke of its focus. */
  public static boolean mayRefuse(Finding finding) {
    return finding.isViolation() || isCycle(finding);
  }

  public boolean isValid() {
    return valid;
  }

  /** Refuses an update or an extension that breaks a rule. */
  public void requireValid() {
    List<Finding> violations =
        Streams.of(findings)
            .map(finding -> isCycle(finding) ? asViolation(finding) : finding)
            .filter(Finding::isViolation)
            .toList();
    if (!violations.isEmpty()) {
      throw new WriteRefused(violations);
    }
  }

  private Iterable<LoadStep> stepsAt(Node node) {
    Iterable<LoadStep> steps = speakers.apply(node);
    return steps.iterator().hasNext() ? steps : speakers.apply(iris.ownerOf(node));
  }

  private AttributedFinding attributed(Finding finding) {
    Iterable<LoadStep> steps = stepsAt(finding.focus());
    boolean closedInRdf =
        isCycle(finding)
            && Streams.of(steps).anyMatch(step -> step.type == LoadStep.Type.ADD_QUADS);
    return new AttributedFinding(closedInRdf ? asViolation(finding) : finding, steps);
  }

  /**
   * A cycle of parts must not cost a record, so its shapes only warn. Whoever closes one in RDF can
   * mend the very statement, and is refused.
   */
  private static boolean isCycle(Finding finding) {
    return CYCLE_SHAPE.matcher(finding.shape().toString()).matches();
  }

  private static Finding asViolation(Finding finding) {
    return new Finding(
        Problem.Severity.VIOLATION,
        finding.focus(),
        finding.shape(),
        finding.component(),
        finding.path(),
        finding.value(),
        finding.message(),
        finding.values());
  }
}

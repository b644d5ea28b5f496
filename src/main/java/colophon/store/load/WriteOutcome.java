package colophon.store.load;

import colophon.model.Finding;
import colophon.model.Iris;
import colophon.model.Problem;
import colophon.store.WriteRefused;
import colophon.store.group.GroupMember;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.graph.Node;

/** The new SHACL findings and ambiguous headings that one attempt at a write produced. */
public record WriteOutcome(List<AttributedFinding> findings, List<Ambiguity> ambiguities) {
  /** A finding, and the steps that have a statement about its focus node. */
  public record AttributedFinding(Finding finding, List<LoadStep> steps) {}

  /** A heading that fits several things, and a step that has it, if there is one. */
  public record Ambiguity(Problem problem, Optional<LoadStep> step) {}

  /**
   * Lays each finding and each ambiguous heading on the steps that speak of it. A nomen that no
   * step speaks of is blamed on those that speak of its owner.
   *
   * @param speakers the steps that have a statement about a node
   */
  public static WriteOutcome of(
      Iris iris,
      List<Finding> findings,
      List<GroupMember> ambiguous,
      Function<Node, List<LoadStep>> speakers) {
    Function<Node, List<LoadStep>> stepsAt =
        node -> {
          List<LoadStep> steps = speakers.apply(node);
          return steps.isEmpty() ? speakers.apply(iris.ownerOf(node)) : steps;
        };
    return new WriteOutcome(
        findings.stream().map(each -> attributed(each, stepsAt.apply(each.focus()))).toList(),
        ambiguous.stream()
            .map(
                member ->
                    new Ambiguity(
                        member.ambiguity(),
                        stepsAt.apply(iris.resolve(member.path())).stream().findFirst()))
            .toList());
  }

  List<AttributedFinding> violations() {
    return findings.stream().filter(blame -> blame.finding().isViolation()).toList();
  }

  public boolean isValid() {
    return violations().isEmpty();
  }

  /** Refuses an update or an extension that breaks a rule. */
  public void requireValid() {
    List<Finding> violations =
        findings.stream()
            .map(blame -> inRdf(blame.finding()))
            .filter(Finding::isViolation)
            .toList();
    if (!violations.isEmpty()) {
      throw new WriteRefused(violations);
    }
  }

  private static AttributedFinding attributed(Finding finding, List<LoadStep> steps) {
    boolean written = steps.stream().anyMatch(step -> step.type == LoadStep.Type.ADD_QUADS);
    return new AttributedFinding(written ? inRdf(finding) : finding, steps);
  }

  /**
   * A cycle of parts must not cost a record, so its shapes only warn. Whoever closes one in RDF can
   * mend the very statement, and is refused.
   */
  private static Finding inRdf(Finding finding) {
    if (!finding.shape().toString().matches("urn:colophon:shape:.*-contains-itself")) {
      return finding;
    }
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

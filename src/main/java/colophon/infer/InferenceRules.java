package colophon.infer;

import colophon.model.Col;
import colophon.model.IsoThes;
import colophon.model.Lrm;
import colophon.model.Ontology;
import colophon.model.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.SKOS;

/** Everything that is derived under one ontology. Many threads may use it at once. */
public final class InferenceRules {
  private static final List<Shortcut> SHORTCUTS =
      List.of(
          new PassThroughShortcut("descriptor", Lrm.hasAsSubject, Col.indexedUnder, 1),
          new PassThroughShortcut("genre descriptor", Lrm.hasCategoryOfWork, Col.indexedUnder, 1),
          new PassThroughShortcut("node label", SKOS.broader.asNode(), IsoThes.superOrdinate, 3),
          new NomenEquivalenceShortcut(),
          new AggregationShortcut(),
          new WorkEmbodiedShortcut(),
          new AgentAssociatedShortcut(),
          new SubjectTermShortcut(),
          new RepresentativeExpressionShortcut());

  private final Entailments entailments;
  private final Set<Node> inputs =
      SHORTCUTS.stream()
          .flatMap(shortcut -> shortcut.paths().stream())
          .flatMap(List::stream)
          .collect(Collectors.toUnmodifiableSet());

  private final Set<Node> extended =
      SHORTCUTS.stream()
          .filter(Shortcut::extendsItsProperty)
          .map(Shortcut::property)
          .collect(Collectors.toUnmodifiableSet());

  /**
   * Compiles the ontology.
   *
   * @throws UsageException if it would feed one shortcut's result into another
   */
  public InferenceRules(Ontology ontology) {
    entailments = new Entailments(ontology);
    for (Shortcut shortcut : SHORTCUTS) {
      Entailments.Rule rule = entailments.ruleFor(shortcut.property(), true);
      List<Node> implied = new ArrayList<>(rule.forward());
      implied.addAll(rule.backward());
      implied.retainAll(inputs);
      if (!implied.isEmpty()) {
        throw new UsageException(
            "the ontology makes the shortcut <%s> imply <%s>, which shortcuts are derived from"
                .formatted(shortcut.property(), implied.getFirst()));
      }
    }
  }

  public Entailments entailments() {
    return entailments;
  }

  public List<Shortcut> shortcuts() {
    return SHORTCUTS;
  }

  boolean isExtended(Node property) {
    return extended.contains(property);
  }

  /** Whether some shortcut reads the property. */
  boolean isInput(Node property) {
    return inputs.contains(property);
  }
}

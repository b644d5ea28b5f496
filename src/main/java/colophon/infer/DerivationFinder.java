package colophon.infer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.vocabulary.RDF;

/**
 * Finds why a statement holds. Whatever is derived is a shortcut, or follows from one asserted
 * statement or one shortcut about the same nodes, so the search never leaves their neighbourhood.
 */
public final class DerivationFinder {
  private record Start(Shortcut shortcut, Node subject) {}

  private final InferenceRules rules;
  private final StatementSource facts;
  private final Map<Start, Map<Node, StatementPath>> routes = new HashMap<>();

  /** It remembers shortcuts, so it must not outlive a change to what they read. */
  public DerivationFinder(InferenceRules rules, StatementSource facts) {
    this.rules = rules;
    this.facts = facts;
  }

  /** One reason for the triple, other than its being asserted. */
  public Optional<Derivation> find(Triple triple) {
    Node subject = triple.getSubject();
    Node object = triple.getObject();
    Optional<Derivation> found = asShortcut(triple);
    if (triple.getPredicate().equals(RDF.Nodes.type)) {
      return found
          .or(() -> among(subject, RDF.Nodes.type, Node.ANY, triple, "type"))
          .or(() -> among(subject, Node.ANY, Node.ANY, triple, "type"))
          .or(() -> among(Node.ANY, Node.ANY, subject, triple, "type"));
    }
    return found
        .or(() -> among(subject, Node.ANY, object, triple, "super-property"))
        .or(() -> among(object, Node.ANY, subject, triple, "inverse"));
  }

  /** The values that the shortcut gives the subject, each with one route to it. */
  Map<Node, StatementPath> values(Shortcut shortcut, Node subject) {
    return routes.computeIfAbsent(
        new Start(shortcut, subject),
        start -> {
          Map<Node, StatementPath> byEnd = new HashMap<>();
          shortcut.routes(facts.graph(), subject).stream()
              .filter(route -> !isPassedOn(route.steps().getFirst()))
              .forEach(route -> byEnd.putIfAbsent(route.end(), route));
          return byEnd;
        });
  }

  /** Whether the statement is there only because a shortcut extends its property. */
  private boolean isPassedOn(Triple triple) {
    if (!rules.isExtended(triple.getPredicate()) || facts.isAsserted(triple)) {
      return false;
    }
    Node subject = triple.getSubject();
    Node object = triple.getObject();
    return Stream.concat(
            facts.graph().find(subject, Node.ANY, object).toList().stream(),
            facts.graph().find(object, Node.ANY, subject).toList().stream())
        .noneMatch(
            premise -> rules.entailments().implies(premise, triple) && facts.isAsserted(premise));
  }

  private Optional<Derivation> asShortcut(Triple triple) {
    for (Shortcut shortcut : rules.shortcuts()) {
      if (shortcut.property().equals(triple.getPredicate())) {
        StatementPath route = values(shortcut, triple.getSubject()).get(triple.getObject());
        if (route != null) {
          return Optional.of(new Derivation(shortcut.name(), route.steps()));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Derivation> among(
      Node subject, Node property, Node object, Triple conclusion, String rule) {
    ExtendedIterator<Triple> candidates = facts.graph().find(subject, property, object);
    try {
      return candidates
          .filterKeep(premise -> !premise.equals(conclusion))
          .filterKeep(premise -> rules.entailments().implies(premise, conclusion))
          .filterKeep(premise -> facts.isAsserted(premise) || asShortcut(premise).isPresent())
          .nextOptional()
          .map(premise -> new Derivation(rule, List.of(premise)));
    } finally {
      candidates.close();
    }
  }
}

package colophon.infer;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Brings the derived statements up to date after a change, looking only at what it can affect. */
public final class Reasoner {
  private final InferenceRules rules;
  private final StatementSource.Editable facts;
  private final Set<Triple> changedInputs = new LinkedHashSet<>();
  private final Set<Triple> doubted = new LinkedHashSet<>();

  private Reasoner(InferenceRules rules, StatementSource.Editable facts) {
    this.rules = rules;
    this.facts = facts;
  }

  /**
   * Derives and retracts.
   *
   * @param added triples that are now asserted, and were not
   * @param removed triples that were asserted, and now are not there at all
   */
  public static void update(
      InferenceRules rules,
      StatementSource.Editable facts,
      Collection<Triple> added,
      Collection<Triple> removed) {
    Reasoner reasoner = new Reasoner(rules, facts);
    reasoner.entail(added, removed);
    // What the shortcuts read is settled first. They begin at none of their own results.
    reasoner.settle(
        new DerivationFinder(rules, facts), triple -> rules.isInput(triple.getPredicate()));
    DerivationFinder supports = new DerivationFinder(rules, facts);
    rules.shortcuts().forEach(shortcut -> reasoner.refresh(shortcut, supports));
    reasoner.settle(supports, triple -> !reasoner.isStated(triple.getPredicate()));
  }

  /** Whether shortcuts read the property, and give it no values. */
  private boolean isStated(Node property) {
    return rules.isInput(property) && !rules.isExtended(property);
  }

  private void entail(Collection<Triple> added, Collection<Triple> removed) {
    Set<Triple> consequences = new LinkedHashSet<>();
    added.forEach(triple -> rules.entailments().apply(triple, consequences::add));
    consequences.stream().filter(facts::derive).forEach(this::changed);
    added.forEach(this::changed);
    removed.forEach(this::changed);
    // Such a statement may stay in the graph while it changes from stated to passed on, or back.
    Stream.concat(added.stream(), removed.stream())
        .forEach(triple -> rules.entailments().apply(triple, this::changedIfExtended));
    // The removed come before their consequences: one that is still a shortcut supports them.
    doubted.addAll(removed);
    removed.forEach(triple -> rules.entailments().apply(triple, doubted::add));
  }

  private void settle(DerivationFinder supports, Predicate<Triple> which) {
    for (Triple triple : doubted) {
      if (which.test(triple)
          && !facts.isAsserted(triple)
          && (supports.find(triple).isPresent() ? facts.derive(triple) : facts.retract(triple))) {
        changed(triple);
      }
    }
  }

  private void refresh(Shortcut shortcut, DerivationFinder supports) {
    for (Node subject : affected(shortcut)) {
      Set<Node> values = new LinkedHashSet<>(supports.values(shortcut, subject).keySet());
      for (Triple stored : facts.graph().find(subject, shortcut.property(), Node.ANY).toList()) {
        if (!values.remove(stored.getObject()) && !facts.isAsserted(stored)) {
          doubted.add(stored);
          rules.entailments().apply(stored, doubted::add);
        }
      }
      for (Node value : values) {
        Triple triple = Triple.create(subject, shortcut.property(), value);
        facts.derive(triple);
        rules.entailments().apply(triple, facts::derive);
      }
    }
  }

  /** The subjects from which one of the shortcut's paths reaches a changed statement. */
  private Set<Node> affected(Shortcut shortcut) {
    Set<Node> subjects = new LinkedHashSet<>();
    for (List<Node> path : shortcut.paths()) {
      Set<Node> reached = Set.of();
      for (Node step : path.reversed()) {
        Set<Node> before = new LinkedHashSet<>();
        for (Node node : reached) {
          facts.graph().find(Node.ANY, step, node).forEach(link -> before.add(link.getSubject()));
        }
        changedInputs.stream()
            .filter(triple -> triple.getPredicate().equals(step))
            .filter(triple -> shortcut.dependsOn(triple, this::wasOrIs))
            .forEach(triple -> before.add(triple.getSubject()));
        reached = before;
      }
      subjects.addAll(reached);
    }
    return subjects;
  }

  private boolean wasOrIs(Triple triple) {
    return changedInputs.contains(triple) || facts.graph().contains(triple);
  }

  private void changedIfExtended(Triple triple) {
    if (rules.isExtended(triple.getPredicate())) {
      changed(triple);
    }
  }

  private void changed(Triple triple) {
    if (rules.isInput(triple.getPredicate())) {
      changedInputs.add(triple);
    }
  }
}

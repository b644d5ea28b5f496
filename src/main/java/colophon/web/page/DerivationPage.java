package colophon.web.page;

import colophon.http.HttpError;
import colophon.infer.Derivation;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.view.Block;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.util.NodeFactoryExtra;

/** Shows why a derived statement holds: its rule and its premises, down to what was asserted. */
final class DerivationPage {
  private static final int DEEPEST = 6;

  private final PageSubject subject;
  private final PageRequest visit;

  DerivationPage(PageSubject subject) {
    this.subject = subject;
    visit = subject.visit;
  }

  /** The value is in N-Triples syntax. */
  Section of(String property, String value) {
    Triple triple =
        parse(value)
            .map(object -> Triple.create(subject.node, NodeFactory.createURI(property), object))
            .filter(subject.lookup.snapshot().graph()::contains)
            .orElseThrow(() -> HttpError.notFound(visit.say("why.missing")));
    return Section.of(
        visit.say("why.heading"),
        List.of(new Block.Remark(visit.say("why.intro")), new Block.Proof(step(triple, DEEPEST))));
  }

  private Block.Inference step(Triple triple, int depth) {
    NodeLabels labels = subject.labels;
    List<TextValue> statement =
        List.of(
            labels.value(triple.getSubject()),
            labels.value(triple.getPredicate()).withNote(labels.shortForm(triple.getPredicate())),
            labels.value(triple.getObject()));
    if (!subject.lookup.snapshot().isDerived(triple)) {
      return new Block.Inference(statement, visit.say("why.asserted"), List.of());
    }
    Optional<Derivation> derivation = subject.lookup.snapshot().explain(triple);
    String rule = derivation.map(Derivation::rule).orElse("");
    List<Block.Inference> premises =
        derivation.filter(unused -> depth > 0).map(Derivation::premises).orElse(List.of()).stream()
            .map(premise -> step(premise, depth - 1))
            .toList();
    return new Block.Inference(
        statement, visit.say("why.rule", visit.sayOr("rule." + rule, rule)), premises);
  }

  private static Optional<Node> parse(String value) {
    try {
      return Optional.of(
          value.startsWith("_:")
              ? NodeFactory.createBlankNode(NodeFmtLib.decodeBNodeLabel(value.substring(2)))
              : NodeFactoryExtra.parseNode(value));
    } catch (RuntimeException malformed) {
      return Optional.empty();
    }
  }
}

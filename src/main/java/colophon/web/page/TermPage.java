package colophon.web.page;

import colophon.store.Statistics;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.section.StatementRows;
import colophon.web.view.Block;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/** A class, a property or a value of the ontology: what it means, and how the catalogue uses it. */
final class TermPage {
  private static final int EXAMPLES = 5;

  private final PageSubject term;
  private final PageRequest visit;

  TermPage(PageSubject term) {
    this.term = term;
    visit = term.visit;
  }

  static boolean isTerm(PageSubject subject) {
    return subject.lookup.ontology().graph().contains(subject.node, Node.ANY, Node.ANY)
        || subject.lookup.snapshot().statistics().properties().containsKey(subject.node);
  }

  List<Section> sections(StatementRows statements) {
    Node definition = SKOS.definition.asNode();
    statements.skip(definition);
    List<Section> sections = new ArrayList<>();
    List<Block> summary = new ArrayList<>();
    List<String> definitions =
        term.labels.preferred(term.values(definition)).stream()
            .map(Node::getLiteralLexicalForm)
            .toList();
    if (!definitions.isEmpty()) {
      summary.add(new Block.Citation(definitions));
    }
    List<TextValue> labels =
        term.values(RDFS.Nodes.label).stream()
            .map(term.labels::value)
            .map(each -> each.withNote(each.language()))
            .toList();
    List<Block.Row> rows = new ArrayList<>();
    rows.add(
        new Block.Row(
            visit.say("term.short"), List.of(TextValue.plain(term.labels.shortForm(term.node)))));
    if (!labels.isEmpty()) {
      rows.add(new Block.Row(term.labels.term(RDFS.Nodes.label), labels));
    }
    summary.add(new Block.Rows(rows));
    // An inverse is stated on only one of the pair.
    List<Node> inverses = term.list(PropertyStep.against(OWL.inverseOf.asNode()), 0, EXAMPLES);
    if (!inverses.isEmpty() && term.values(OWL.inverseOf.asNode()).isEmpty()) {
      rows.add(
          new Block.Row(
              term.labels.term(OWL.inverseOf.asNode()),
              inverses.stream().map(term.labels::value).toList()));
    }
    summary.addAll(statements.rows());
    statements.skip(OWL.inverseOf.asNode(), RDF.Nodes.type);
    sections.add(Section.of("", summary));
    sections.add(Section.of(visit.say("term.use"), use()));
    sections.addAll(statements.lists());
    return sections;
  }

  private List<Block> use() {
    Statistics statistics = term.lookup.snapshot().statistics();
    List<Block> blocks = new ArrayList<>();
    Optional.ofNullable(statistics.classes().get(term.node))
        .ifPresent(
            count -> {
              blocks.add(new Block.Remark(visit.say("term.instances", count)));
              blocks.addAll(term.section(PropertyStep.against(RDF.Nodes.type)).blocks());
            });
    Optional.ofNullable(statistics.properties().get(term.node))
        .ifPresent(
            count -> {
              blocks.add(new Block.Remark(visit.say("term.statements", count)));
              blocks.add(new Block.Rows(examples()));
            });
    return blocks;
  }

  private List<Block.Row> examples() {
    return term.lookup.snapshot().graph().stream(Node.ANY, term.node, Node.ANY)
        .limit(EXAMPLES)
        .map(
            each ->
                new Block.Row(
                    term.labels.value(each.getSubject()),
                    List.of(term.labels.value(each.getObject())),
                    List.of()))
        .toList();
  }
}

package colophon.web.section;

import colophon.http.Exchange;
import colophon.model.Col;
import colophon.model.Finding;
import colophon.model.Lrm;
import colophon.store.Snapshot;
import colophon.text.SpreadsheetText;
import colophon.validate.ValidationReports;
import colophon.web.context.BoundedReader;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.view.Card;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;

/** Leads from quality findings to the records in which they are to be mended. */
public final class FindingRecords {
  private static final int MOST_RECORDS = 3;
  private static final int MOST_STEPS = 3;
  private static final List<String> COLUMNS =
      List.of("rule", "message", "values", "label", "entity", "source", "number", "record");

  private final PageRequest visit;
  private final Snapshot snapshot;
  private final NodeLabels labels;

  public FindingRecords(PageRequest visit, BoundedReader lookup, NodeLabels labels) {
    this.visit = visit;
    this.snapshot = lookup.snapshot();
    this.labels = labels;
  }

  /** The finding's card, with links to the first few records. */
  public Card linked(Card card, Finding finding) {
    return card.withChildren(
        card.children(),
        recordsOf(finding.focus(), MOST_STEPS).stream()
            .map(
                record ->
                    TextValue.link(visit.say("quality.record", number(record)), labels.page(record))
                        .withNote(source(record)))
            .toList());
  }

  /** Streams a row for each finding and record. */
  public void sendSpreadsheet(Predicate<Finding> wanted) throws IOException {
    Exchange exchange = visit.exchange();
    exchange.setHeader("Content-Disposition", "attachment; filename=\"findings.csv\"");
    exchange.send(
        "text/csv",
        out -> {
          CSVPrinter table = SpreadsheetText.table(out, ',');
          table.printRecord(COLUMNS.stream().map(it -> visit.say("column." + it)).toList());
          try (Stream<Finding> findings = snapshot.findings()) {
            for (Iterator<Finding> each = findings.filter(wanted).iterator(); each.hasNext(); ) {
              print(table, each.next());
            }
          }
          table.flush();
        });
  }

  private void print(CSVPrinter table, Finding finding) throws IOException {
    Node focus = finding.focus();
    List<String> common =
        List.of(
            finding.rule(),
            ValidationReports.message(finding, visit.language()),
            finding.values(),
            // Labels of their own, since a reader keeps all that it has read.
            new NodeLabels(visit, new BoundedReader(snapshot)).text(focus),
            focus.isURI() ? focus.getURI() : "");
    List<List<String>> ends =
        recordsOf(focus, MOST_STEPS).stream()
            .map(record -> List.of(source(record), number(record), record.getURI()))
            .toList();
    for (List<String> end : ends.isEmpty() ? List.of(List.of("", "", "")) : ends) {
      table.printRecord(
          Stream.concat(common.stream(), end.stream()).map(SpreadsheetText::guarded).toList());
    }
  }

  /** Those that describe the node, or else those that name it, or else those of what it is of. */
  private List<Node> recordsOf(Node focus, int steps) {
    Node node = snapshot.iris().ownerOf(focus);
    Graph graph = snapshot.graph();
    if (graph.contains(node, RDF.Nodes.type, Col.Record)) {
      return List.of(node);
    }
    List<Node> records =
        Stream.of(FOAF.primaryTopic, FOAF.topic)
            .flatMap(link -> graph.stream(Node.ANY, link.asNode(), node).limit(MOST_RECORDS))
            .map(Triple::getSubject)
            .limit(MOST_RECORDS)
            .toList();
    if (records.isEmpty()) {
      records =
          snapshot.memberships(node).stream()
              .flatMap(snapshot::recordsOf)
              .distinct()
              .limit(MOST_RECORDS)
              .toList();
    }
    return records.isEmpty() && steps > 0
        ? Stream.of(Lrm.exemplifies, Lrm.isAppellationOf, Lrm.isEmbodiedIn, Lrm.isRealizedThrough)
            .flatMap(link -> graph.stream(node, link, Node.ANY).limit(1))
            .findFirst()
            .map(link -> recordsOf(link.getObject(), steps - 1))
            .orElse(List.of())
        : records;
  }

  private String number(Node record) {
    return snapshot.graph().stream(record, DCTerms.identifier.asNode(), Node.ANY)
        .map(Triple::getObject)
        .filter(Node::isLiteral)
        .map(Node::getLiteralLexicalForm)
        .findFirst()
        .orElse("");
  }

  private String source(Node record) {
    return snapshot
        .iris()
        .pathOf(record)
        .flatMap(path -> snapshot.record(path.substring(path.lastIndexOf('/') + 1)))
        .map(stored -> stored.record().source())
        .orElse("");
  }
}

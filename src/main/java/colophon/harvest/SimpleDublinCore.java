package colophon.harvest;

import colophon.linked.VocabularyProfile;
import colophon.linked.XmlBuilder;
import colophon.model.Bundled;
import colophon.store.Snapshot;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.DCTypes;
import org.apache.jena.vocabulary.DC_11;
import org.apache.jena.vocabulary.RDFS;

/** Reduces the Dublin Core profile to the fifteen elements of {@code oai_dc}, which hold text. */
final class SimpleDublinCore {
  static final String NAMESPACE = "http://www.openarchives.org/OAI/2.0/oai_dc/";
  static final String SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd";

  private static final List<List<String>> ELEMENTS = Bundled.rows("harvest/oai-dc.tsv");

  private SimpleDublinCore() {}

  static String write(Snapshot snapshot, Node topic) {
    List<Triple> triples = VocabularyProfile.DUBLIN_CORE.describe(snapshot, topic);
    Map<Node, String> labels =
        triples.stream()
            .filter(triple -> triple.getPredicate().equals(RDFS.Nodes.label))
            .filter(triple -> triple.getObject().isLiteral())
            .collect(
                Collectors.toMap(
                    Triple::getSubject,
                    triple -> triple.getObject().getLiteralLexicalForm(),
                    (first, second) -> first));
    XmlBuilder record =
        XmlBuilder.fragment()
            .open(
                "oai_dc:dc",
                "xmlns:oai_dc",
                NAMESPACE,
                "xmlns:dc",
                DC_11.NS,
                "xmlns:xsi",
                OaiProvider.SCHEMA_INSTANCE,
                "xsi:schemaLocation",
                NAMESPACE + " " + SCHEMA);
    for (List<String> row : ELEMENTS) {
      List<String> terms = Stream.of(row.get(2).split(" ", -1)).map(DCTerms.NS::concat).toList();
      terms.stream()
          .flatMap(term -> triples.stream().filter(triple -> triple.getPredicate().hasURI(term)))
          .filter(triple -> triple.getSubject().equals(topic))
          .map(triple -> text(triple.getObject(), row.get(1), labels))
          .filter(text -> !text.isBlank())
          .distinct()
          .forEach(text -> record.element("dc:" + row.get(0), text));
    }
    return record.finish();
  }

  private static String text(Node value, String form, Map<Node, String> labels) {
    if (value.isLiteral()) {
      return value.getLiteralLexicalForm();
    }
    String iri = value.isURI() ? value.getURI() : "";
    return form.equals("code")
        ? iri.substring(iri.lastIndexOf('/') + 1)
        : labels.getOrDefault(
            value, iri.startsWith(DCTypes.NS) ? iri.substring(DCTypes.NS.length()) : iri);
  }
}

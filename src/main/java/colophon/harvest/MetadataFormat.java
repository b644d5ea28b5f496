package colophon.harvest;

import static colophon.harvest.OaiError.Code.CANNOT_DISSEMINATE_FORMAT;

import colophon.http.Exchange;
import colophon.linked.DescriptionSyntax;
import colophon.linked.ResourceDescriber;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.MarcXmlWriter;
import colophon.marc.unimarc.UnimarcCrosswalk;
import colophon.marc.upgrade.RdaUpgrade;
import colophon.model.Lrm;
import colophon.model.SourceRecord;
import colophon.rdf.RdfXmlWriter;
import colophon.store.Primary;
import colophon.store.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.RDF;

/** The forms in which OAI-PMH gives a record. */
enum MetadataFormat {
  DUBLIN_CORE("oai_dc", SimpleDublinCore.NAMESPACE),
  MARCXML("marcxml", MarcXmlWriter.NAMESPACE),
  LRM("lrm", RDF.uri);

  /** The protocol wants an XML Schema for each format, and RDF/XML has none of its own. */
  static final String RDF_SCHEMA = "oai/rdf.xsd";

  private final String prefix;
  private final String namespace;

  MetadataFormat(String prefix, String namespace) {
    this.prefix = prefix;
    this.namespace = namespace;
  }

  static MetadataFormat of(OaiRequest request) {
    String prefix = request.argument(OaiRequest.PREFIX).orElseThrow();
    return Arrays.stream(values())
        .filter(format -> format.prefix.equals(prefix))
        .findFirst()
        .orElseThrow(
            () -> CANNOT_DISSEMINATE_FORMAT.because("The formats are oai_dc, marcxml and lrm."));
  }

  String prefix() {
    return prefix;
  }

  String namespace() {
    return namespace;
  }

  String schema(Exchange exchange) {
    return switch (this) {
      case DUBLIN_CORE -> SimpleDublinCore.SCHEMA;
      case MARCXML -> MarcXmlWriter.SCHEMA;
      case LRM -> exchange.url(RDF_SCHEMA);
    };
  }

  /** The primary, if this is a replica that was not given the records which the format needs. */
  Optional<Primary> withheldBy(Snapshot snapshot) {
    return snapshot.primary().filter(primary -> this == MARCXML && !primary.sendsRecords());
  }

  void requireIn(Snapshot snapshot) {
    Optional<Primary> primary = withheldBy(snapshot);
    if (primary.isPresent()) {
      throw CANNOT_DISSEMINATE_FORMAT.because(primary.get().withholds("the MARC records"));
    }
  }

  boolean offers(SourceRecord record) {
    return this != MARCXML || MarcRecord.isMarc(record);
  }

  /** The root element of a living record's metadata. */
  String write(Snapshot snapshot, SourceRecord record) {
    Node iri = snapshot.iris().record(record.id());
    List<Node> topics = follow(snapshot, List.of(iri), FOAF.primaryTopic.asNode());
    return switch (this) {
      case DUBLIN_CORE ->
          SimpleDublinCore.write(snapshot, topics.isEmpty() ? iri : topics.getFirst());
      case MARCXML -> MarcXmlWriter.element(inMarc21(record));
      case LRM -> {
        Collection<Triple> triples = statements(snapshot, iri, topics);
        yield RdfXmlWriter.element(triples, DescriptionSyntax.prefixes(triples));
      }
    };
  }

  /** The namespace promises MARC 21, in which the other formats would be misread. */
  private static MarcRecord inMarc21(SourceRecord stored) {
    MarcRecord record = MarcRecord.of(stored);
    if (stored.format().equals(MarcRecord.UNIMARC)) {
      return UnimarcCrosswalk.of(record).record();
    }
    return stored.format().equals(MarcRecord.HUNMARC)
        ? RdaUpgrade.of(record, Dialect.HUNMARC).record()
        : record;
  }

  /** The record and its topic and, for a manifestation, its items, expressions and works. */
  private static List<Triple> statements(Snapshot snapshot, Node record, List<Node> topics) {
    List<Node> expressions = follow(snapshot, topics, Lrm.embodies);
    List<Node> entities = new ArrayList<>(List.of(record));
    entities.addAll(topics);
    entities.addAll(follow(snapshot, topics, Lrm.isExemplifiedBy));
    entities.addAll(expressions);
    entities.addAll(follow(snapshot, expressions, Lrm.realizes));
    ResourceDescriber describer = new ResourceDescriber(snapshot);
    return entities.stream().flatMap(entity -> describer.summary(entity).stream()).toList();
  }

  private static List<Node> follow(Snapshot snapshot, List<Node> subjects, Node property) {
    return subjects.stream()
        .flatMap(subject -> snapshot.graph().stream(subject, property, Node.ANY))
        .map(Triple::getObject)
        .filter(node -> !node.isLiteral())
        .distinct()
        .toList();
  }
}

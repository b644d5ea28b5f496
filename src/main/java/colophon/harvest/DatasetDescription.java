package colophon.harvest;

import colophon.http.Exchange;
import colophon.http.SiteSettings;
import colophon.linked.DescriptionSyntax;
import colophon.linked.VocabularyProfile;
import colophon.model.Col;
import colophon.model.Ids;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.search.EntityType;
import colophon.store.Snapshot;
import colophon.store.Statistics;
import colophon.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCAT;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.SKOS;
import org.apache.jena.vocabulary.VCARD4;
import org.apache.jena.vocabulary.VOID;

/** Describes the catalogue in VoID and DCAT, with the counts that each commit keeps. */
final class DatasetDescription {
  static final String PATH = ".well-known/void";

  private static final String MEDIA_TYPES = "https://www.iana.org/assignments/media-types/";

  private final Exchange exchange;
  private final Snapshot snapshot;
  private final Node dataset;
  private final List<Triple> triples = new ArrayList<>();

  private DatasetDescription(Exchange exchange, Snapshot snapshot) {
    this.exchange = exchange;
    this.snapshot = snapshot;
    this.dataset = part("dataset");
  }

  static void answer(Exchange exchange, Store store) throws IOException {
    DescriptionSyntax syntax =
        DescriptionSyntax.withMediaType(exchange.negotiate(DescriptionSyntax.allMediaTypes()))
            .orElseThrow();
    String text = store.read(snapshot -> new DatasetDescription(exchange, snapshot).write(syntax));
    exchange.send(syntax.mediaType(), text);
  }

  private String write(DescriptionSyntax syntax) {
    Node document = snapshot.iris().resolve(PATH);
    type(document, VOID.DatasetDescription);
    add(document, FOAF.primaryTopic, dataset);
    type(dataset, VOID.Dataset);
    type(dataset, DCAT.Dataset);
    addOperator(exchange.site());
    addAccess();
    addCounts(snapshot.statistics());
    return syntax.write(dataset, triples, VocabularyProfile.LRM);
  }

  private void addOperator(SiteSettings site) {
    add(dataset, DCTerms.title, text(site.title()));
    site.description().ifPresent(words -> add(dataset, DCTerms.description, text(words)));
    site.licence().ifPresent(licence -> add(dataset, DCTerms.license, iri(licence)));
    site.publisher()
        .ifPresent(
            name -> {
              add(dataset, DCTerms.publisher, part("publisher"));
              type(part("publisher"), FOAF.Organization);
              add(part("publisher"), FOAF.name, text(name));
            });
    site.contact()
        .ifPresent(
            address -> {
              add(dataset, DCAT.contactPoint, part("contact"));
              type(part("contact"), VCARD4.Kind);
              add(part("contact"), VCARD4.hasEmail, iri("mailto:" + address));
            });
    add(
        dataset,
        DCTerms.modified,
        NodeFactory.createLiteralDT(snapshot.modified().toString(), XSDDatatype.XSDdateTime));
  }

  private void addAccess() {
    add(dataset, FOAF.homepage, url(""));
    add(dataset, DCAT.landingPage, url(""));
    add(dataset, VOID.uriSpace, text(snapshot.iris().base()));
    add(dataset, VOID.sparqlEndpoint, url("sparql"));
    add(dataset, VOID.uriLookupEndpoint, url("resource?iri="));
    for (String vocabulary : List.of(Lrm.NS, Isbdm.NS, SKOS.uri, Col.NS)) {
      add(dataset, VOID.vocabulary, iri(vocabulary));
    }
    snapshot.graph().stream(Node.ANY, RDF.Nodes.type, Lrm.Work)
        .map(Triple::getSubject)
        .limit(1)
        .forEach(work -> add(dataset, VOID.exampleResource, work));
    add(dataset, VOID.dataDump, url(DumpPages.PATH + DumpFile.ALL_TRIPLES.fileName()));
    for (DumpFile file : DumpFile.values()) {
      Node distribution = part(file.fileName());
      add(dataset, DCAT.distribution, distribution);
      type(distribution, DCAT.Distribution);
      add(distribution, DCTerms.title, text(file.title()));
      add(distribution, DCAT.accessURL, url(DumpPages.PATH));
      add(distribution, DCAT.downloadURL, url(DumpPages.PATH + file.fileName()));
      add(distribution, DCAT.mediaType, iri(MEDIA_TYPES + file.mediaType()));
      add(distribution, DCAT.compressFormat, iri(MEDIA_TYPES + "application/gzip"));
      exchange.site().licence().ifPresent(each -> add(distribution, DCTerms.license, iri(each)));
    }
    service("sparql", "SPARQL endpoint", "https://www.w3.org/TR/sparql11-protocol/");
    service(OaiProvider.PATH, "OAI-PMH repository", OaiProvider.NAMESPACE);
    service(ChangeFeed.PATH, "Change feed", "https://emm-spec.org/1.0/");
    service(
        "reconcile", "Reconciliation service", "https://reconciliation-api.github.io/specs/0.2/");
  }

  private void service(String path, String title, String standard) {
    Node service = part(path);
    type(service, DCAT.DataService);
    add(service, DCTerms.title, text(title));
    add(service, DCAT.endpointURL, url(path));
    add(service, DCTerms.conformsTo, iri(standard));
    add(service, DCAT.servesDataset, dataset);
  }

  private void addCounts(Statistics statistics) {
    long entities =
        EntityType.minted().stream()
            .filter(type -> type != EntityType.CONCEPT)
            .mapToLong(type -> statistics.classes().getOrDefault(type.rdfClass(), 0L))
            .sum();
    add(dataset, VOID.triples, number(statistics.triples()));
    add(dataset, VOID.entities, number(entities));
    add(dataset, VOID.classes, number(statistics.classes().size()));
    add(dataset, VOID.properties, number(statistics.properties().size()));
    partition(statistics.classes(), VOID.classPartition, VOID._class, VOID.entities);
    partition(statistics.properties(), VOID.propertyPartition, VOID.property, VOID.triples);
    for (Map.Entry<Node, Long> graph : named(statistics.graphs())) {
      add(dataset, VOID.subset, graph.getKey());
      type(graph.getKey(), VOID.Dataset);
      add(graph.getKey(), VOID.triples, number(graph.getValue()));
    }
  }

  private void partition(Map<Node, Long> counts, Property link, Property by, Property measure) {
    for (Map.Entry<Node, Long> count : named(counts)) {
      Node partition = NodeFactory.createBlankNode(Ids.of(link.getURI(), count.getKey().getURI()));
      add(dataset, link, partition);
      add(partition, by, count.getKey());
      add(partition, measure, number(count.getValue()));
    }
  }

  private static List<Map.Entry<Node, Long>> named(Map<Node, Long> counts) {
    return counts.entrySet().stream()
        .filter(count -> count.getKey().isURI())
        .sorted(Comparator.comparing(count -> count.getKey().getURI()))
        .toList();
  }

  private void add(Node subject, Property property, Node object) {
    triples.add(Triple.create(subject, property.asNode(), object));
  }

  private void type(Node subject, Resource type) {
    add(subject, RDF.type, type.asNode());
  }

  private Node part(String name) {
    return snapshot.iris().resolve(PATH + "#" + name);
  }

  private Node url(String path) {
    return iri(exchange.url(path));
  }

  private static Node iri(String iri) {
    return NodeFactory.createURI(iri);
  }

  private static Node text(String text) {
    return NodeFactory.createLiteralString(text);
  }

  private static Node number(long count) {
    return NodeFactory.createLiteralDT(Long.toString(count), XSDDatatype.XSDinteger);
  }
}

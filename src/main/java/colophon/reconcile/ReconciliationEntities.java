package colophon.reconcile;

import colophon.linked.BoundedGraph;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ontology;
import colophon.reconcile.ReconciliationProperty.Sort;
import colophon.reconcile.ReconciliationType.Naming;
import colophon.store.Retirement;
import colophon.store.Snapshot;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathParser;
import org.apache.jena.sparql.path.eval.PathEval;
import org.apache.jena.vocabulary.RDF;

/** The catalogue as the API sees it: ids, names, types and values. */
final class ReconciliationEntities {
  private static final int MOST_VALUES = 100;
  private static final int MOST_EDITIONS = 5000;
  private static final List<String> DESCRIBED_BY =
      List.of("creator", "publisher", "date", "broader");
  private static final Path LABELS = path("rdfs:label|skos:prefLabel");
  private static final Path NAMES =
      path("rdfs:label|skos:prefLabel|skos:altLabel|lrmer:R13|lrmer:R13/lrmer:E9A2");
  private static final Path IDENTIFIED =
      path("^owl:sameAs|^skos:exactMatch|^dcterms:identifier/foaf:primaryTopic");

  private final Snapshot snapshot;
  private final Graph graph;

  ReconciliationEntities(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = new BoundedGraph(snapshot.graph());
  }

  /** The path under the base, or the whole of any other IRI. */
  String idOf(Node entity) {
    return snapshot.iris().pathOf(entity).filter(path -> !path.isEmpty()).orElse(entity.getURI());
  }

  /** An id or an IRI that was matched before a merge leads to what the entity became. */
  Optional<Node> withId(String id) {
    return Stream.of(snapshot.iris().resolve(id), NodeFactory.createURI(id))
        .flatMap(
            node ->
                snapshot
                    .retirement(node)
                    .map(Retirement::successor)
                    .or(() -> Optional.of(node))
                    .stream())
        .filter(node -> graph.contains(node, Node.ANY, Node.ANY))
        .findFirst();
  }

  /** What has this outside IRI as its identity, or this number as that of its record. */
  Stream<Node> identifiedBy(String identifier) {
    return Stream.of(
            NodeFactory.createLiteralString(identifier),
            NodeFactory.createURI(identifier.replaceFirst("^https:", "http:")),
            NodeFactory.createURI(identifier.replaceFirst("^http:", "https:")))
        .flatMap(node -> follow(node, IDENTIFIED));
  }

  /** What has this id of another service as its outside IRI. Wikidata's ids come bare. */
  Stream<Node> knownOutsideAs(String id) {
    String iri = id.matches("Q\\d+") ? "http://www.wikidata.org/entity/" + id : id;
    return iri.matches("https?://.+")
        ? identifiedBy(iri).filter(Node::isURI).limit(1)
        : Stream.empty();
  }

  Stream<Node> worksIn(Node manifestation) {
    return graph.stream(manifestation, Isbdm.workEmbodied, Node.ANY).map(Triple::getObject);
  }

  /** The number of a work's editions, or -1 for anything but a work. */
  int editionsOf(Node entity) {
    return graph.contains(entity, RDF.Nodes.type, Lrm.Work)
        ? (int)
            snapshot.graph().stream(Node.ANY, Isbdm.workEmbodied, entity)
                .limit(MOST_EDITIONS)
                .count()
        : -1;
  }

  List<ReconciliationType> types(Node entity) {
    return ReconciliationType.ALL.stream()
        .filter(type -> graph.contains(entity, RDF.Nodes.type, type.rdfClass()))
        .toList();
  }

  Naming naming(Node entity) {
    return types(entity).stream().findFirst().map(ReconciliationType::naming).orElse(Naming.TITLE);
  }

  /** A literal's text, or a thing's label, in English where there is a choice. */
  String name(Node node) {
    if (node.isLiteral()) {
      return node.getLiteralLexicalForm();
    }
    return Stream.concat(follow(node, LABELS), follow(node, NAMES))
        .filter(label -> label.isLiteral() && !label.getLiteralLexicalForm().isBlank())
        .min(Comparator.comparing(label -> !List.of("", "en").contains(label.getLiteralLanguage())))
        .map(Node::getLiteralLexicalForm)
        .orElse(node.isURI() ? node.getURI() : "");
  }

  /** Every name, title and identifier. */
  List<String> names(Node node) {
    return (node.isLiteral() ? Stream.of(node) : follow(node, NAMES))
        .filter(Node::isLiteral)
        .map(Node::getLiteralLexicalForm)
        .distinct()
        .toList();
  }

  List<Node> values(Node entity, ReconciliationProperty property) {
    List<Node> stated = follow(entity, property.path()).limit(MOST_VALUES).toList();
    if (!stated.isEmpty() || !property.sort().isYear() || naming(entity) != Naming.PERSON) {
      return stated;
    }
    // Without an authority record, a person's dates are only in the heading.
    ComparableName heading = ComparableName.of(name(entity), Naming.PERSON);
    return Stream.concat(
            heading.born().filter(year -> property.sort() != Sort.DEATH).stream(),
            heading.died().filter(year -> property.sort() != Sort.BIRTH).stream())
        .map(year -> NodeFactory.createLiteralString(year.toString()))
        .toList();
  }

  /** A line that tells namesakes apart. */
  String description(Node entity) {
    Optional<ReconciliationType> type = types(entity).stream().findFirst();
    Stream<String> facts =
        ReconciliationProperty.ALL.stream()
            .filter(property -> DESCRIBED_BY.contains(property.id()))
            .filter(property -> type.filter(property::suits).isPresent())
            .flatMap(
                property -> values(entity, property).stream().map(this::name).sorted().limit(2));
    Stream<String> works =
        graph.stream(entity, Lrm.createdWork, Node.ANY)
            .limit(2)
            .map(link -> name(link.getObject()));
    return Stream.of(type.map(ReconciliationType::name).stream(), facts, works)
        .flatMap(words -> words)
        .collect(Collectors.joining(" · "));
  }

  /** The API calls the types "type" in a candidate, and "notable" in a suggestion. */
  ObjectNode toJson(Node entity, String keyOfTypes) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("id", idOf(entity))
            .put("name", name(entity))
            .put("description", description(entity));
    json.putArray(keyOfTypes)
        .addAll(types(entity).stream().map(ReconciliationType::toJson).toList());
    return json;
  }

  Ontology ontology() {
    return snapshot.ontology();
  }

  private Stream<Node> follow(Node start, Path path) {
    return Iter.asStream(PathEval.eval(graph, start, path, ARQ.getContext())).distinct();
  }

  private static Path path(String text) {
    return PathParser.parse(text, Ontology.standard().prefixes());
  }
}

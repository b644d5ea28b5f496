package colophon.review;

import colophon.model.Col;
import colophon.model.Ids;
import colophon.model.Iris;
import colophon.store.Snapshot;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;

/**
 * Keeps decisions in the store. Their overrules go to the local graph, like any other. A note in a
 * graph of its own adds the time. It names entities in literals, so that it shows on no entity's
 * page and keeps no IRI alive.
 */
public final class DecisionLog {
  private static final String GRAPH = "graph/local/review";
  private static final String NOTES = "urn:uuid:";
  private static final Node DECISION = Col.term("Decision");
  private static final Node ANSWER = Col.term("answer");
  private static final Node FIRST = Col.term("firstSide");
  private static final Node SECOND = Col.term("secondSide");
  private static final Node PART = Col.term("doubtedPart");
  private static final Node OVERRULE = Col.term("overrule");
  private static final Node CREATED = DCTerms.created.asNode();

  private DecisionLog() {}

  /** The newest first. A note whose overrules someone has deleted no longer counts. */
  public static List<Decision> read(Snapshot snapshot) {
    Set<Triple> standing =
        snapshot.overrules().stream().map(Quad::asTriple).collect(Collectors.toSet());
    Map<Node, List<Quad>> notes =
        Iter.asStream(
                snapshot
                    .dataset()
                    .findNG(snapshot.iris().resolve(GRAPH), Node.ANY, Node.ANY, Node.ANY))
            .filter(quad -> quad.getSubject().isURI() && quad.getObject().isLiteral())
            .collect(Collectors.groupingBy(Quad::getSubject));
    List<Decision> decisions = new ArrayList<>();
    notes.forEach(
        (note, quads) ->
            parse(note, quads)
                .filter(
                    it ->
                        it.overrules().isEmpty()
                            || it.overrules().stream().anyMatch(standing::contains))
                .ifPresent(decisions::add));
    decisions.forEach(decision -> decision.overrules().forEach(standing::remove));
    standing.forEach(overrule -> decisions.add(unnoted(overrule)));
    decisions.sort(
        Comparator.comparing((Decision it) -> it.time().orElse(Instant.MIN))
            .reversed()
            .thenComparing(Decision::id));
    return decisions;
  }

  static String newId() {
    return NOTES + UUID.randomUUID();
  }

  static void add(DatasetGraph data, Iris iris, Decision decision) {
    Node graph = iris.resolve(GRAPH);
    Node note = NodeFactory.createURI(decision.id());
    BiConsumer<Node, String> say =
        (property, text) -> data.add(graph, note, property, NodeFactory.createLiteralString(text));
    data.add(graph, note, RDF.Nodes.type, DECISION);
    String time = decision.time().orElseThrow().toString();
    data.add(graph, note, CREATED, NodeFactory.createLiteralDT(time, XSDDatatype.XSDdateTime));
    say.accept(ANSWER, decision.answer().key());
    say.accept(FIRST, decision.one().getURI() + " " + decision.heading());
    say.accept(SECOND, decision.other().getURI() + " " + decision.otherHeading());
    if (!decision.part().isEmpty()) {
      say.accept(PART, decision.part());
    }
    for (Triple overrule : decision.overrules()) {
      data.add(Quad.create(iris.localGraph(), overrule));
      say.accept(OVERRULE, textOf(overrule));
    }
  }

  static void remove(DatasetGraph data, Iris iris, Decision decision) {
    data.deleteAny(iris.resolve(GRAPH), NodeFactory.createURI(decision.id()), Node.ANY, Node.ANY);
    decision.overrules().forEach(data.getDefaultGraph()::delete);
  }

  /**
   * Anyone with the token can write to the graph, so a note that lacks something is passed over.
   */
  private static Optional<Decision> parse(Node note, List<Quad> quads) {
    Map<Node, List<String>> values =
        quads.stream()
            .collect(
                Collectors.groupingBy(
                    Quad::getPredicate,
                    Collectors.mapping(
                        it -> it.getObject().getLiteralLexicalForm(), Collectors.toList())));
    Function<Node, String> value =
        property -> values.getOrDefault(property, List.of("")).getFirst();
    String[] first = value.apply(FIRST).split(" ", 2);
    String[] second = value.apply(SECOND).split(" ", 2);
    List<Triple> overrules =
        values.getOrDefault(OVERRULE, List.of()).stream()
            .map(text -> Stream.of(text.split(" ", -1)).map(NodeFactory::createURI).toList())
            .filter(terms -> terms.size() == 3)
            .map(terms -> Triple.create(terms.get(0), terms.get(1), terms.get(2)))
            .toList();
    return Decision.Answer.withKey(value.apply(ANSWER))
        .filter(unused -> first.length == 2 && second.length == 2)
        .map(
            answer ->
                new Decision(
                    note.getURI(),
                    answer,
                    timeOf(value.apply(CREATED)),
                    NodeFactory.createURI(first[0]),
                    NodeFactory.createURI(second[0]),
                    value.apply(PART),
                    first[1],
                    second[1],
                    overrules));
  }

  private static Optional<Instant> timeOf(String text) {
    try {
      return Optional.of(Instant.parse(text));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static Decision unnoted(Triple overrule) {
    boolean same = overrule.getPredicate().equals(OWL.sameAs.asNode());
    return new Decision(
        "urn:colophon:overrule:" + Ids.of(textOf(overrule)),
        same ? Decision.Answer.SAME : Decision.Answer.DIFFERENT,
        Optional.empty(),
        overrule.getSubject(),
        overrule.getObject(),
        "",
        "",
        "",
        List.of(overrule));
  }

  private static String textOf(Triple overrule) {
    return Stream.of(overrule.getSubject(), overrule.getPredicate(), overrule.getObject())
        .map(Node::getURI)
        .collect(Collectors.joining(" "));
  }
}

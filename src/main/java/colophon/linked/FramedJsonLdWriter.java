package colophon.linked;

import colophon.http.HttpError;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/**
 * Writes JSON-LD framed on one resource. The framing algorithm would label a linked entity only
 * where it is first met, or else nest every nomen in every other. Here each link has its label,
 * each nomen of the topic is whole wherever the topic names it, and nothing is nested twice below.
 */
final class FramedJsonLdWriter {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final int DEEPEST = 8;

  /** Only these come back from a JSON number exactly as they were written. */
  private static final Pattern PLAIN_INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,8}");

  private record Slot(ObjectNode json, Node node, int depth) {}

  private final JsonLdKeys terms;
  private final Node topic;
  private final Map<Node, Map<Node, List<Node>>> subjects = new LinkedHashMap<>();
  private final Map<Node, String> blankLabels = new HashMap<>();
  private final Set<Node> used = new HashSet<>();
  private final Set<Node> written = new HashSet<>();
  private final Deque<Slot> open = new ArrayDeque<>();

  private FramedJsonLdWriter(Node topic, List<Triple> triples, JsonLdKeys terms) {
    this.terms = terms;
    this.topic = topic;
    for (Triple triple : triples) {
      Node object = triple.getObject();
      if (object.isTripleTerm()
          || (object.isLiteral() && object.getLiteralBaseDirection() != null)) {
        throw new HttpError(
            406, "JSON-LD cannot express " + NodeFmtLib.strNT(triple) + " Ask for Turtle.");
      }
      subjects
          .computeIfAbsent(triple.getSubject(), subject -> new LinkedHashMap<>())
          .computeIfAbsent(triple.getPredicate(), property -> new ArrayList<>())
          .add(object);
    }
  }

  /** The document carries the part of the context that it uses, so that it parses off line. */
  static String write(Node topic, List<Triple> triples, JsonLdKeys terms) {
    return new FramedJsonLdWriter(topic, triples, terms).document().toPrettyString() + "\n";
  }

  /** Every key that the LRM form can have. */
  static String contextDocument() {
    JsonLdKeys terms = JsonLdKeys.of(VocabularyProfile.LRM);
    return JSON.objectNode().set("@context", context(terms, terms.keys().keySet())).toPrettyString()
        + "\n";
  }

  private ObjectNode document() {
    ObjectNode root = tree(topic, 0);
    for (Node subject : subjects.keySet()) {
      if (!written.contains(subject)) {
        root.withArrayProperty(terms.keyword("included")).add(tree(subject, 1));
      }
    }
    return JSON.objectNode().<ObjectNode>set("@context", context(terms, used)).setAll(root);
  }

  private ObjectNode tree(Node node, int depth) {
    ObjectNode json = reference(node);
    written.add(node);
    open.add(new Slot(json, node, depth));
    while (!open.isEmpty()) {
      Slot slot = open.remove();
      propertiesOf(slot.node()).forEach((property, values) -> put(slot, property, values));
    }
    return json;
  }

  private void put(Slot slot, Node property, List<Node> values) {
    boolean types = property.equals(RDF.Nodes.type) && values.stream().allMatch(Node::isURI);
    ArrayNode array = JSON.arrayNode();
    for (Node value : values) {
      array.add(types ? JSON.textNode(key(value)) : value(value, slot.depth() + 1));
    }
    slot.json()
        .set(
            types ? terms.keyword("type") : key(property),
            array.size() == 1 && terms.standsAlone(property) ? array.get(0) : array);
  }

  private JsonNode value(Node node, int depth) {
    if (node.isLiteral()) {
      return literal(node);
    }
    ObjectNode json = reference(node);
    if (depth <= DEEPEST && (written.add(node) || (depth == 1 && !node.equals(topic)))) {
      open.add(new Slot(json, node, depth));
    } else {
      List<Node> labels = propertiesOf(node).getOrDefault(RDFS.Nodes.label, List.of());
      if (!labels.isEmpty() && labels.stream().allMatch(Node::isLiteral)) {
        put(new Slot(json, node, depth), RDFS.Nodes.label, labels);
      }
    }
    return json;
  }

  private JsonNode literal(Node node) {
    String text = node.getLiteralLexicalForm();
    String datatype = node.getLiteralDatatypeURI();
    if (datatype.equals(XSDDatatype.XSDstring.getURI())) {
      return JSON.textNode(text);
    }
    if (datatype.equals(XSDDatatype.XSDinteger.getURI()) && PLAIN_INTEGER.matcher(text).matches()) {
      return JSON.numberNode(Integer.parseInt(text));
    }
    ObjectNode json = JSON.objectNode().put(terms.keyword("value"), text);
    return node.getLiteralLanguage().isEmpty()
        ? json.put(terms.keyword("type"), datatype)
        : json.put(terms.keyword("language"), node.getLiteralLanguage());
  }

  private ObjectNode reference(Node node) {
    String unused = "_:b" + blankLabels.size();
    return JSON.objectNode()
        .put(
            terms.keyword("id"),
            node.isBlank() ? blankLabels.computeIfAbsent(node, added -> unused) : node.getURI());
  }

  private String key(Node term) {
    used.add(term);
    return terms.keyOf(term);
  }

  private Map<Node, List<Node>> propertiesOf(Node node) {
    return subjects.getOrDefault(node, Map.of());
  }

  private static ObjectNode context(JsonLdKeys terms, Collection<Node> wanted) {
    ObjectNode context = JSON.objectNode();
    terms
        .vocabulary()
        .ifPresentOrElse(
            namespace -> context.put("@vocab", namespace),
            () -> JsonLdKeys.ALIASES.forEach(alias -> context.put(alias, "@" + alias)));
    wanted.stream()
        .filter(terms.keys()::containsKey)
        .sorted(Comparator.comparing(terms::keyOf))
        .forEach(term -> context.put(terms.keyOf(term), term.getURI()));
    return context;
  }
}

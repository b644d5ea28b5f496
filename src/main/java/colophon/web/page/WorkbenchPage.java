package colophon.web.page;

import colophon.model.Bundled;
import colophon.model.Ontology;
import colophon.web.context.PageRequest;
import colophon.web.view.ExampleQuery;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shared.PrefixMapping;

/** The SPARQL editor, and the vocabulary that it completes from. */
public final class WorkbenchPage {
  private static final String QUERIES = "data/queries/";

  private final List<ExampleQuery> examples =
      Bundled.lines(QUERIES + "index.txt").stream().map(WorkbenchPage::example).toList();
  private final boolean hasEditor;

  public WorkbenchPage(boolean hasEditor) {
    this.hasEditor = hasEditor;
  }

  public void send(PageRequest visit) throws IOException {
    String query =
        visit
            .here()
            .parameter("example")
            .flatMap(
                title -> examples.stream().filter(each -> each.title().equals(title)).findFirst())
            .orElseGet(examples::getFirst)
            .query();
    visit.send("workbench", Map.of("examples", examples, "query", query, "hasEditor", hasEditor));
  }

  /** Each term that has a prefix, with its labels: the reader's language first. */
  public static void vocabulary(PageRequest visit, Ontology ontology) throws IOException {
    PrefixMapping prefixes = ontology.prefixes();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    new TreeMap<>(prefixes.getNsPrefixMap()).forEach(json.putObject("prefixes")::put);
    Map<String, Node> terms = new TreeMap<>();
    ontology.graph().stream()
        .map(Triple::getSubject)
        .filter(Node::isURI)
        .distinct()
        .forEach(term -> terms.put(prefixes.shortForm(term.getURI()), term));
    ArrayNode list = json.putArray("terms");
    terms.forEach(
        (name, term) ->
            ontology
                .label(term, visit.language())
                .ifPresent(
                    label ->
                        list.addObject()
                            .put("name", name.equals(term.getURI()) ? "<" + name + ">" : name)
                            .put("label", label)
                            .put("english", ontology.label(term, "en").orElse(label))));
    visit.exchange().vary("Cookie").send(SearchJson.TYPE, json.toString());
  }

  /** A query's first line is a comment that says what it asks. */
  private static ExampleQuery example(String file) {
    String query = Bundled.text(QUERIES + file);
    String first = query.lines().findFirst().orElse("");
    return new ExampleQuery(first.startsWith("#") ? first.substring(1).strip() : file, query);
  }
}

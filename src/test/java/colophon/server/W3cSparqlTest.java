package colophon.server;

import static colophon.W3cSuite.MANIFEST;
import static colophon.W3cSuite.value;
import static colophon.W3cSuite.values;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.W3cSuite;
import colophon.http.Exchange;
import colophon.http.Routes;
import colophon.model.Iris;
import colophon.query.Stores;
import colophon.query.limit.QueryTextScreen;
import colophon.server.endpoint.SparqlProtocol;
import colophon.store.LoadListener;
import colophon.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.apache.jena.sparql.util.IsoMatcher;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;

/**
 * The W3C's SPARQL 1.0 and 1.1 suites, over HTTP. A test's default graph is written with no graph
 * named, and a query picks its dataset by the protocol's parameters, which leaves out the ontology.
 */
class W3cSparqlTest {
  private static final String QUERY = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";
  private static final String UPDATE = "http://www.w3.org/2009/sparql/tests/test-update#";
  private static final Pattern CALLS_OUT =
      Pattern.compile("(?i)\\b(SERVICE|LOAD)\\s+(SILENT\\s+)?[<?]");
  private static final int MOST_FAILURES = 16;

  private W3cSuite suite;
  private TestServer served;
  private Iris iris;

  /** The files of the dataset that the store holds, if no update has changed it since. */
  private List<List<String>> loaded = List.of();

  @Test
  void onlyTheListedTestsFail() throws IOException {
    suite = new W3cSuite("w3c-sparql.tar.gz");
    Map<String, Resource> tests = new LinkedHashMap<>(suite.tests("sparql/sparql10/manifest.ttl"));
    tests.putAll(suite.tests("sparql/sparql10/extended-manifest-evaluation.ttl"));
    tests.putAll(suite.tests("sparql/sparql11/manifest-all.ttl"));
    Map<String, List<String>> expected = W3cSuite.listed("server/w3c-sparql-failures.tsv");
    Map<String, Integer> counts = new TreeMap<>();
    Map<String, String> failures = new TreeMap<>();
    try (Store store = Stores.empty();
        TestServer server = new TestServer(store, TestServer.writable(), Routes.of())) {
      served = server;
      iris = store.iris();
      tests.forEach(
          (name, test) -> {
            Optional<String> leftOut = whyLeftOut(name, test);
            counts.merge(leftOut.orElse("run"), 1, Integer::sum);
            if (leftOut.isEmpty()) {
              try {
                run(name, test);
              } catch (AssertionError failure) {
                failures.put(name, failure.getMessage());
              }
            }
          });
      assertThat(store.check(false, LoadListener.SILENT).examples()).isEmpty();
    }
    System.out.println("W3C SPARQL: " + counts + ", failed=" + failures.size());

    assertThat(failures.keySet())
        .as("%s", failures)
        .containsExactlyInAnyOrderElementsOf(expected.keySet());
    assertThat(expected).hasSizeLessThanOrEqualTo(MOST_FAILURES);
    assertThat(counts.get("run")).isGreaterThan(1000);
    expected.forEach(
        (name, reason) -> {
          assertThat(reason.getFirst()).isIn("union", "NFC", "Jena");
          if (reason.getFirst().equals("Jena")) {
            assertThat(jenaPasses(tests.get(name))).as("stock Jena passes " + name).isFalse();
          }
        });
  }

  private Optional<String> whyLeftOut(String name, Resource test) {
    if (name.contains("/entailment/")) {
      return Optional.of("needs an entailment regime");
    }
    if (values(test, MANIFEST + "requires").toString().contains("DirectGraphIdentification")) {
      return Optional.of("needs direct graph identification");
    }
    return requestOf(test)
        .filter(file -> CALLS_OUT.matcher(suite.text(file)).find())
        .map(file -> "names an outside host");
  }

  private void run(String name, Resource test) {
    String type = test.getPropertyResourceValue(RDF.type).getLocalName();
    switch (type) {
      case "QueryEvaluationTest", "CSVResultFormatTest" -> query(test);
      case "UpdateEvaluationTest" -> update(test);
      case "ProtocolTest", "GraphStoreProtocolTest" -> {
        load(filesOf(test, UPDATE));
        loaded = List.of();
        new W3cRequests(served).replay(test);
      }
      case "ServiceDescriptionTest" -> new W3cRequests(served).describeService();
      default -> {
        assertThat(type).as(name).contains("Syntax");
        syntax(requestOf(test).orElseThrow(), type.startsWith("Positive"));
      }
    }
  }

  /** A request that parses may still be refused, as for a function that nobody has. */
  private void syntax(RDFNode file, boolean isValid) {
    HttpResponse<String> response;
    if (file.toString().endsWith(".ru")) {
      loaded = List.of();
      response = served.update(suite.text(file));
    } else {
      response =
          served.post("sparql?default-graph-uri=none", SparqlProtocol.QUERY, suite.text(file));
    }
    assertThat(response.statusCode()).as(response.body()).isLessThan(500);
    boolean rejected =
        response.body().contains("not valid SPARQL")
            || response.body().contains(QueryTextScreen.NO_LOAD);
    assertThat(rejected).as(response.body()).isNotEqualTo(isValid);
  }

  private void query(Resource test) {
    String text = withBase(requestOf(test).orElseThrow());
    Query query = QueryFactory.create(text, Syntax.syntaxSPARQL_11);
    List<List<String>> files = datasetOf(test, query);
    load(files);
    StringBuilder path = new StringBuilder("sparql");
    if (!query.hasDatasetDescription()) {
      path.append("?default-graph-uri=graph/local");
      files.stream()
          .map(List::getFirst)
          .filter(name -> !name.isEmpty())
          .forEach(name -> path.append("&named-graph-uri=").append(Exchange.encode(name)));
    }
    W3cAnswer expected = new W3cAnswer(suite, test, query);
    HttpResponse<String> response =
        served.send(
            "POST",
            path.toString(),
            text.getBytes(StandardCharsets.UTF_8),
            "Content-Type",
            SparqlProtocol.QUERY,
            "Accept",
            expected.syntax().getHeaderString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    assertThat(expected.matches(response.body())).as(response.body()).isTrue();
  }

  private void update(Resource test) {
    load(filesOf(value(test, MANIFEST + "action"), UPDATE));
    loaded = List.of();
    HttpResponse<String> response = served.update(withBase(requestOf(test).orElseThrow()));
    assertThat(response.statusCode()).as(response.body()).isEqualTo(204);
    DatasetGraph stored = DatasetGraphFactory.createGeneral();
    String written =
        "SELECT * { GRAPH ?g { } FILTER (?g NOT IN (<graph/ontology>, <graph/inferred>)) }";
    for (String graph :
        served.query(written, "Accept", "text/csv").body().lines().skip(1).toList()) {
      RDFParser.fromString(
              served
                  .get("data?graph=" + Exchange.encode(graph), "Accept", "application/n-triples")
                  .body(),
              Lang.NTRIPLES)
          .parse(
              graph.equals(iris.localGraph().getURI())
                  ? stored.getDefaultGraph()
                  : stored.getGraph(NodeFactory.createURI(graph)));
    }
    DatasetGraph expected = read(filesOf(value(test, MANIFEST + "result"), UPDATE));
    assertThat(IsoMatcher.isomorphic(stored, expected)).as("%s", stored).isTrue();
  }

  private boolean jenaPasses(Resource test) {
    RDFNode file = requestOf(test).orElseThrow();
    String type = test.getPropertyResourceValue(RDF.type).getLocalName();
    Query query;
    try {
      query = QueryFactory.create(withBase(file), Syntax.syntaxSPARQL_11);
    } catch (QueryException e) {
      return type.startsWith("Negative");
    }
    if (type.contains("Syntax")) {
      return type.startsWith("Positive");
    }
    W3cAnswer expected = new W3cAnswer(suite, test, query);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (QueryExec run = QueryExec.dataset(read(datasetOf(test, query))).query(query).build()) {
      ResultsWriter.create().lang(expected.syntax()).write(out, run.select());
    }
    return expected.matches(out.toString(StandardCharsets.UTF_8));
  }

  private void load(List<List<String>> files) {
    if (!files.isEmpty() && files.equals(loaded)) {
      return;
    }
    loaded = List.of();
    StringBuilder request = new StringBuilder("DROP ALL ; INSERT DATA {");
    read(files).stream()
        .forEach(
            quad -> {
              String triple = NodeFmtLib.strNT(quad.asTriple());
              request.append(
                  quad.isDefaultGraph()
                      ? triple
                      : " GRAPH " + NodeFmtLib.strNT(quad.getGraph()) + " { " + triple + " } ");
            });
    HttpResponse<String> response = served.update(request + "}");
    assertThat(response.statusCode()).as(response.body()).isEqualTo(204);
    loaded = files;
  }

  private DatasetGraph read(List<List<String>> files) {
    DatasetGraph dataset = DatasetGraphFactory.createGeneral();
    for (List<String> file : files) {
      Node graph =
          file.getFirst().isEmpty() ? Quad.defaultGraphIRI : NodeFactory.createURI(file.getFirst());
      suite
          .graph(ResourceFactory.createResource(file.getLast()))
          .find()
          .forEach(triple -> dataset.add(Quad.create(graph, triple)));
    }
    return dataset;
  }

  private static List<List<String>> datasetOf(Resource test, Query query) {
    return query.hasDatasetDescription()
        ? Stream.concat(query.getGraphURIs().stream(), query.getNamedGraphURIs().stream())
            .distinct()
            .map(iri -> List.of(iri, iri))
            .toList()
        : filesOf(value(test, MANIFEST + "action"), QUERY);
  }

  /** Pairs of a graph's name, empty for the default graph, and its file. */
  private static List<List<String>> filesOf(RDFNode dataset, String vocabulary) {
    List<List<String>> files = new ArrayList<>();
    values(dataset, vocabulary + "data").forEach(file -> files.add(List.of("", file.toString())));
    for (RDFNode named : values(dataset, vocabulary + "graphData")) {
      files.add(
          named.isAnon()
              ? List.of(
                  value(named, RDFS.label.getURI()).toString(),
                  value(named, vocabulary + "graph").toString())
              : List.of(named.toString(), named.toString()));
    }
    return files;
  }

  private static Optional<RDFNode> requestOf(Resource test) {
    return values(test, MANIFEST + "action").stream()
        .flatMap(
            action ->
                action.isAnon()
                    ? Stream.of(QUERY + "query", UPDATE + "request")
                        .flatMap(property -> values(action, property).stream())
                    : Stream.of(action))
        .findFirst();
  }

  private String withBase(RDFNode file) {
    return "BASE <" + file + ">\n" + suite.text(file);
  }
}

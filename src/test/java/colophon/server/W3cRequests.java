package colophon.server;

import static colophon.W3cSuite.MANIFEST;
import static colophon.W3cSuite.value;
import static colophon.W3cSuite.values;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.http.Exchange;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.vocabulary.RDF;

/** Sends the requests that the W3C's protocol tests spell out, always to our own server. */
record W3cRequests(TestServer served) {
  private static final String HTTP = "http://www.w3.org/2011/http#";
  private static final String CONTENT = "http://www.w3.org/2011/content#";
  private static final String SERVICE = "http://www.w3.org/ns/sparql-service-description#";
  private static final Map<String, String> STATUSES =
      Map.of(
          "OK",
          "200",
          "Created",
          "201",
          "NoContent",
          "204",
          "NotFound",
          "404",
          "StatusCode2xx",
          "2..",
          "StatusCode3xx",
          "3..",
          "StatusCode4xx",
          "4..");

  void replay(Resource test) {
    String location = "";
    for (RDFNode request : values(value(test, MANIFEST + "action"), HTTP + "requests")) {
      List<String> headers = new ArrayList<>(List.of("Authorization", TestServer.BEARER));
      for (RDFNode header : values(request, HTTP + "headers")) {
        headers.addAll(
            List.of(text(header, HTTP + "fieldName"), text(header, HTTP + "fieldValue")));
      }
      String path =
          text(request, HTTP + "absolutePath")
              .replaceFirst("^/sparql/", "sparql")
              .replaceFirst("^/gsp", "data")
              .replace("$LOCATION$", Exchange.encode(location));
      byte[] body =
          values(request, HTTP + "body").stream()
              .map(
                  content ->
                      text(content, CONTENT + "chars")
                          .getBytes(Charset.forName(text(content, CONTENT + "characterEncoding"))))
              .findFirst()
              .orElse(new byte[0]);
      HttpResponse<String> response =
          served.send(
              text(request, HTTP + "methodName"), path, body, headers.toArray(String[]::new));
      check(response, value(request, HTTP + "resp"));
      location = TestServer.header(response, "Location");
    }
  }

  /** The three tests of the service description give only names for what they ask. */
  void describeService() {
    HttpResponse<String> response = served.get("sparql", "Accept", "text/turtle");
    Graph description = RDFParser.fromString(response.body(), Lang.TURTLE).toGraph();
    List<Triple> endpoints =
        description.find(Node.ANY, NodeFactory.createURI(SERVICE + "endpoint"), Node.ANY).toList();
    assertThat(endpoints)
        .singleElement()
        .extracting(triple -> triple.getObject().getURI())
        .asString()
        .endsWith("/sparql");
    assertThat(
            description.contains(
                endpoints.getFirst().getSubject(),
                RDF.Nodes.type,
                NodeFactory.createURI(SERVICE + "Service")))
        .isTrue();
  }

  private static void check(HttpResponse<String> response, RDFNode expected) {
    String statuses =
        values(expected, MANIFEST + "expectedStatus").stream()
            .map(status -> STATUSES.get(status.asResource().getLocalName()))
            .collect(Collectors.joining("|"));
    assertThat(Integer.toString(response.statusCode())).as(response.body()).matches(statuses);
    String type = TestServer.header(response, "Content-Type").replaceFirst(";.*", "");
    for (RDFNode format : values(expected, MANIFEST + "expectedFormat")) {
      assertThat(type)
          .matches(
              format.toString().equals("RDF")
                  ? "text/turtle"
                  : "application/sparql-results\\+json");
    }
    for (RDFNode truth : values(expected, MANIFEST + "expectedBoolean")) {
      assertThat(response.body()).contains(truth.asLiteral().getLexicalForm());
    }
    for (RDFNode body : values(expected, HTTP + "body")) {
      Graph wanted = RDFParser.fromString(text(body, CONTENT + "chars"), Lang.TURTLE).toGraph();
      Graph got =
          RDFParser.fromString(response.body(), RDFLanguages.contentTypeToLang(type)).toGraph();
      assertThat(got.isIsomorphicWith(wanted)).as("a graph of %d triples", got.size()).isTrue();
    }
  }

  private static String text(RDFNode subject, String property) {
    return value(subject, property).asLiteral().getLexicalForm();
  }
}

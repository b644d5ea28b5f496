package colophon.bench;

import colophon.input.Mappers;
import colophon.linked.DocumentPaths;
import colophon.model.Ontology;
import colophon.search.SearchIndex;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.web.Website;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.exec.QueryExec;

/**
 * Times the pages of a store's largest work, family and author against ordinary ones, which are
 * those of the same kind that have the median number of editions. The arguments are stores.
 */
public final class PageBenchmark {
  private static final int WARM_UP = 150;
  private static final int ROUNDS = 100;
  private static final int ORDINARY = 9;

  /** How each kind is reached from an edition. */
  private static final List<List<String>> KINDS =
      List.of(
          List.of("work", "?edition isbdm:P1220 ?x"),
          List.of("family", "?edition isbdm:P1220 ?work . ?work col:family ?x"),
          List.of("author", "?edition isbdm:P1220 ?work . ?work lrmer:R5 ?x . ?x a lrmer:E7"),
          List.of("body", "?edition isbdm:P1220 ?work . ?work lrmer:R5 ?x . ?x a lrmer:E8"));

  private record Sized(String path, int editions) {}

  private final HttpClient client;
  private final Server server;
  private int requests;

  private PageBenchmark(HttpClient client, Server server) {
    this.client = client;
    this.server = server;
  }

  public static void main(String[] arguments) throws Exception {
    for (String folder : arguments) {
      try (Store store = Store.open(Path.of(folder), Mappers.standard());
          SearchIndex index = SearchIndex.open(store);
          Server server =
              Server.start(
                  store,
                  ServerSettings.standard().withAddress("127.0.0.1", 0),
                  new Website(store, index).routes());
          HttpClient client =
              HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
        PageBenchmark benchmark = new PageBenchmark(client, server);
        for (List<String> kind : KINDS) {
          List<Sized> all = store.read(snapshot -> largestFirst(snapshot, kind.get(1)));
          if (!all.isEmpty()) {
            benchmark.compare(kind.getFirst(), all);
          }
        }
      }
    }
  }

  private static List<Sized> largestFirst(Snapshot snapshot, String pattern) {
    Query query = QueryFactory.create();
    query.getPrefixMapping().setNsPrefixes(Ontology.standard().prefixes());
    QueryFactory.parse(
        query,
        "SELECT ?x (COUNT(DISTINCT ?edition) AS ?n) {"
            + pattern
            + "} GROUP BY ?x ORDER BY DESC(?n) ?x",
        null,
        Syntax.syntaxSPARQL_11);
    try (QueryExec execution = QueryExec.graph(snapshot.graph()).query(query).build()) {
      return execution.select().stream()
          .map(
              row ->
                  new Sized(
                      DocumentPaths.document(snapshot.iris(), row.get("x"), "html"),
                      Integer.parseInt(row.get("n").getLiteralLexicalForm())))
          .toList();
    }
  }

  private void compare(String kind, List<Sized> all) throws Exception {
    Sized largest = all.getFirst();
    int start = Math.max(0, (all.size() - ORDINARY) / 2 + 1);
    List<Sized> ordinary =
        all.subList(Math.min(start, all.size() - 1), Math.min(all.size(), start + ORDINARY));
    System.out.printf(
        "%s: %s, %d editions against %d%n",
        kind, largest.path(), largest.editions(), all.get(all.size() / 2).editions());
    for (boolean anew : List.of(true, false)) {
      Samples large = new Samples();
      Samples usual = new Samples();
      for (int round = -WARM_UP; round < ROUNDS; round++) {
        double one = millis(largest, anew);
        double other = millis(ordinary.get(Math.floorMod(round, ordinary.size())), anew);
        if (round >= 0) {
          large.add(one);
          usual.add(other);
        }
      }
      System.out.printf(
          Locale.ROOT,
          "  %-28s %6.1f ms : %6.1f ms = %.2f%n",
          anew ? "first request after a write" : "later requests",
          large.median(),
          usual.median(),
          large.median() / usual.median());
    }
  }

  /** A page is made anew for an address that has a parameter. */
  private double millis(Sized entity, boolean anew) throws Exception {
    String query = anew ? (entity.path().contains("?") ? "&" : "?") + "request=" + requests++ : "";
    HttpRequest request =
        HttpRequest.newBuilder(server.address().resolve(entity.path() + query)).build();
    long start = System.nanoTime();
    HttpResponse<byte[]> answer = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
    if (answer.statusCode() != 200) {
      throw new IllegalStateException(answer.toString());
    }
    return (System.nanoTime() - start) / 1e6;
  }
}

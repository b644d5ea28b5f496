package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Iris;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded writes of every kind that a primary takes over HTTP, on few names so that they meet. */
final class RandomWrites {
  /** So many records in one import make the store rebuild itself. */
  private static final int REBUILDING = 210;

  private static final int NUMBERS = 60;
  private static final List<String> TITLES =
      List.of("Emma", "Persuasion", "Sanditon", "Lady Susan", "The Watsons", "Észak és dél");
  private static final List<String> AUTHORS =
      List.of("Austen, Jane", "Gaskell, Elizabeth", "Szabó, Magda", "Eliot, George");
  private static final List<String> LITERALS =
      List.of(
          "007",
          "7",
          "1.50",
          "1e0",
          "'1'^^xsd:boolean",
          "'+3'^^xsd:byte",
          "'2020-01-01T00:00:00.000+00:00'^^xsd:dateTime",
          "'1813'^^xsd:gYear",
          "'x'^^<urn:test:type>",
          "'ő\\n\\\"'@hu",
          "''");

  /** A request, and what kind of write it is. */
  record Request(String kind, String method, String path, String type, String body) {
    /** A merge or a deletion may be refused by the rules, and then it changes nothing. */
    boolean sendTo(CatalogueClient primary) throws IOException {
      HttpResponse<String> answer = primary.write(method, path, type, body);
      assertThat(answer.statusCode()).as(answer.body()).isIn(200, 201, 204, 403, 422);
      return answer.statusCode() < 300;
    }
  }

  private final Random random;
  private int count;

  RandomWrites(Random random) {
    this.random = random;
  }

  static Request importing(String kind, String source, String records) {
    return new Request(kind, "POST", "import?source=" + source, "text/plain", records);
  }

  static Request updating(String kind, String update) {
    return new Request(kind, "POST", "update", "application/sparql-update", update);
  }

  Request next() {
    count++;
    return switch (random.nextInt(12)) {
      case 0, 1 -> importing("imports", pick(List.of("main", "branch")), book("n" + count));
      case 2, 3, 4 ->
          importing("replacements", "main", books("b", random.nextInt(NUMBERS), 1 + count % 3));
      case 5 ->
          importing(
              "deletions", "main", book("b" + random.nextInt(NUMBERS)).replace("0nam", "0dam"));
      case 6 -> updating("merges", merge());
      case 7 ->
          updating("updates", "DELETE { ?a owl:sameAs ?b } WHERE { %s }".formatted(anyMerge()));
      case 8, 9 ->
          updating(
              "updates",
              "INSERT DATA { %s rdf:value %s, [ rdf:value %s ; rdfs:seeAlso ( %s [] ) ] }"
                  .formatted(note(), pick(LITERALS), pick(LITERALS), pick(LITERALS)));
      case 10 ->
          updating(
              "updates",
              "DELETE { ?s ?p ?o . ?o rdf:value ?v } WHERE { VALUES ?s { %s } ?s ?p ?o OPTIONAL { ?o rdf:value ?v } }"
                  .formatted(note()));
      default ->
          new Request(
              "graphs put",
              "PUT",
              "data?graph=urn:test:graph" + random.nextInt(2),
              "text/turtle",
              "_:a <urn:test:next> _:b . _:b <urn:test:next> _:a, %d, 'x'@he--rtl ."
                  .formatted(count));
    };
  }

  Request first() {
    return importing("imports", "main", books("b", 0, NUMBERS / 2));
  }

  Request rebuild() {
    return importing("rebuilds", "main", books("b", 0, REBUILDING));
  }

  private String merge() {
    return """
        INSERT { ?a owl:sameAs ?b } WHERE {
          { SELECT ?a { ?a a lrmer:E2 ; rdfs:label '%s' } ORDER BY ?a LIMIT 1 }
          { SELECT ?b { ?b a lrmer:E2 ; rdfs:label '%s' } ORDER BY DESC(?b) LIMIT 1 }
          FILTER (?a != ?b)
        }"""
        .formatted(pick(TITLES), pick(TITLES));
  }

  private static String anyMerge() {
    return "SELECT * { GRAPH <%sgraph/local> { ?a owl:sameAs ?b } } ORDER BY ?a ?b LIMIT 1"
        .formatted(Iris.DEFAULT_BASE);
  }

  private String note() {
    return "<%snote/%d>".formatted(Iris.DEFAULT_BASE, random.nextInt(8));
  }

  private String books(String prefix, int first, int many) {
    return IntStream.range(first, first + many)
        .mapToObj(number -> book(prefix + number))
        .collect(Collectors.joining());
  }

  private String book(String number) {
    String title = random.nextBoolean() ? pick(TITLES) : "Letters, part " + random.nextInt(99);
    return Books.record(number, title, "=500  \\\\$aAs of write " + count + ".")
        .replace("Austen, Jane", pick(AUTHORS));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

package colophon.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import colophon.model.UsageException;
import colophon.query.limit.Limit;
import colophon.query.limit.LimitExceeded;
import colophon.query.limit.Limits;
import colophon.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GuardsTest {
  private static final String PREFIXES =
      """
      PREFIX fn: <http://www.w3.org/2005/xpath-functions#>
      PREFIX math: <http://www.w3.org/2005/xpath-functions/math#>
      PREFIX afn: <http://jena.apache.org/ARQ/function#>
      """;
  private static final String PRODUCT = " ?a ?b ?c . ?d ?e ?f ";
  private static final String BACKTRACKS = "REGEX('" + "a".repeat(60) + "', '(.*a){30}b')";

  private final Store store = Stores.empty();
  private final Sparql sparql =
      new Sparql(
          Limits.none()
              .with(Limit.NESTING, 200)
              .with(Limit.CLAUSES, 2000)
              .with(Limit.QUERY_MEMORY_BYTES, 1_000_000)
              .with(Limit.VALUE_CHARACTERS, 100_000)
              .with(Limit.OPERAND_CHARACTERS, 1000));

  @AfterAll
  void close() {
    store.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<java:org.apache.jena.sparql.function.library.pi>()",
        "fn:apply(<java:org.apache.jena.sparql.function.library.pi>)",
        "afn:wait(1)",
        "afn:sprintf('%999999999d', 1)",
        "<http://www.w3.org/ns/sparql#concat>('a')",
        "<http://jena.apache.org/ARQ/jsFunction#f>()",
        "<http://www.dotnetrdf.org/leviathan#factorial>(99)"
      })
  void onlyListedFunctionsCanBeCalled(String call) {
    assertThatThrownBy(() -> rows("SELECT * { ?s a <urn:test:none> FILTER (" + call + ") }"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("is not available");
  }

  @Test
  void anAggregateWithNoArgumentIsRefused() {
    assertThatThrownBy(() -> rows("SELECT (afn:stdev() AS ?x) {}"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("needs an argument");
  }

  @Test
  void aJavaPropertyIsOnlyAnIri() {
    assertThat(rows("SELECT * { ?x <java:org.apache.jena.sparql.pfunction.library.assign> 1 }"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?s <http://jena.apache.org/text#query> (rdfs:label 'Odyssey')",
        "?s a lrmer:E2 FILTER EXISTS { ?s rdfs:label/<bif:contains> 'Odyssey' }",
        "OPTIONAL { ?list <http://jena.apache.org/ARQ/list#member> ?x }",
        "?s text:query 'Odyssey'"
      })
  void anotherEnginesPropertyFunctionIsRefusedWithAHint(String pattern) {
    assertThatThrownBy(() -> rows("SELECT * { " + pattern + " }"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("col:search");
  }

  @Test
  void aValueThatIsListedTwiceMatchesOnce() {
    assertThat(rows("SELECT ?c { ?c a owl:Class FILTER (?c IN (lrmer:E2, lrmer:E2)) }")).hasSize(1);
  }

  @Test
  void guardedFunctionsGiveTheirUsualValues() {
    assertThat(
            rows(
                """
                SELECT (REPLACE('Rejtő Jenő'@hu, '^(\\\\S+) (.*)$', '$2 $1') AS ?a) (LANG(?a) AS ?b)
                  (REGEX('Emma (1815)', '^emma [(]\\\\d+\\\\)$', 'i') AS ?c) (REGEX('a=', 'a[(^]') AS ?d)
                  (fn:concat('a', 1) AS ?e) (math:pow(2, 3) = 8 AS ?f) (afn:localname(lrmer:E2) AS ?g)
                  (xsd:integer('007') * 2 AS ?h) (REPLACE('a.b', '.', '$', 'q') AS ?i) {}
                """))
        .containsExactly("Jenő Rejtő,hu,true,false,a1,true,E2,14,a$b");
  }

  Stream<String> endless() {
    return Stream.of(
        "ASK { FILTER " + BACKTRACKS + " }",
        "ASK { BIND (COALESCE(" + BACKTRACKS + ", 1) AS ?x) }",
        "SELECT * { VALUES ?x { 1 2 } } ORDER BY " + BACKTRACKS,
        "SELECT (SAMPLE(" + BACKTRACKS + ") AS ?x) {}",
        "SELECT (1 AS ?x) {} GROUP BY (" + BACKTRACKS + ")",
        "ASK { OPTIONAL { FILTER " + BACKTRACKS + " } }",
        "ASK { FILTER (1 IN (2, EXISTS { FILTER " + BACKTRACKS + " })) }",
        "SELECT * { VALUES ?x { 1 2 } } ORDER BY EXISTS { FILTER " + BACKTRACKS + " }",
        "ASK { FILTER " + BACKTRACKS.replace("REGEX", "fn:matches") + " }",
        "ASK { FILTER REGEX('', '" + "(|)".repeat(60) + "(?!)') }",
        "ASK { FILTER REGEX('', '(((){99999}){99999}){99999}(?!)') }",
        "SELECT (COUNT(*) AS ?n) { lrmer:E2 " + "(a|^a)/".repeat(60) + "a ?x }",
        "SELECT (COUNT(*) AS ?n) { lrmer:E2 a|(" + "(a|^a)/".repeat(60) + "a) ?x }",
        "ASK { "
            + "?s ?p ?o FILTER NOT EXISTS { ".repeat(60)
            + PRODUCT
            + ". ?g ?h ?i FILTER (RAND() > 1)"
            + "}".repeat(61));
  }

  /** CVE-2026-103333 and CVE-2026-97893. */
  @ParameterizedTest(name = "{index}")
  @MethodSource("endless")
  void endlessWorkStopsWhenTimeIsUp(String query) {
    Sparql hurried = sparql.within(Duration.ofMillis(150));
    assertThatThrownBy(() -> Stores.rows(hurried, store, PREFIXES + query))
        .hasMessageContaining("querySeconds");
  }

  Stream<String> greedy() {
    return Stream.of(
        "SELECT * {" + PRODUCT + "} ORDER BY ?c",
        "SELECT DISTINCT * {" + PRODUCT + "}",
        "SELECT ?a (COUNT(*) AS ?n) {" + PRODUCT + "} GROUP BY ?a ?c ?f",
        "SELECT (GROUP_CONCAT(STR(?c)) AS ?n) {" + PRODUCT + "}",
        "SELECT (COUNT(DISTINCT *) AS ?n) {" + PRODUCT + "}",
        "ASK { ?a ?b ?c ; ?e ?f MINUS {" + PRODUCT + "} }",
        "ASK { ?a ?b ?x OPTIONAL { SELECT * {" + PRODUCT + "} LIMIT 99999999 } }",
        "ASK { { ?a ?b ?c BIND (2 AS ?x) } {" + PRODUCT + "BIND (1 AS ?x) } }");
  }

  @ParameterizedTest
  @MethodSource("greedy")
  void whatAQueryKeepsIsBounded(String query) {
    assertThatThrownBy(() -> rows(query)).hasMessageContaining("queryMemoryBytes");
  }

  @Test
  void aCountTooLargeToHoldIsRefused() {
    String product =
        IntStream.range(0, 30)
            .mapToObj(i -> "?n" + i + " rdfs:domain lrmer:E4 . ")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> rows("SELECT (COUNT(*) AS ?n) { " + product + "}"))
        .hasMessageContaining("too many");
  }

  /** CVE-2026-97893. */
  @Test
  void aPathIsChargedForTheNodesThatItHasReached() {
    Sparql small = new Sparql(Limits.none().with(Limit.QUERY_MEMORY_BYTES, 20_000));
    String everything = "SELECT ?x { lrmer:E2 (!a|^!a)* ?x }";
    assertThatThrownBy(() -> Stores.rows(small, store, everything))
        .hasMessageContaining("queryMemoryBytes");
    assertThat(Stores.rows(small, store, everything + " LIMIT 5")).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FILTER EXISTS { ?s ?p ?o %s }",
        "BIND (EXISTS { %s } AS ?x)",
        "OPTIONAL { ?s ?p ?o FILTER EXISTS { %s } }",
        "{ SELECT ?s { ?s ?p ?o } ORDER BY EXISTS { %s } LIMIT 1 }",
        "{ ?s ?p ?o %s FILTER (?o > 1) } UNION { ?s ?p 1 } FILTER (?s != ?p)"
      })
  void nestedPatternsAreAnsweredOrStoppedInTime(String wrapper) {
    String pattern = "";
    for (int depth = 0; depth < 45; depth++) {
      pattern = wrapper.formatted(pattern);
    }
    String query = "ASK { " + pattern + " }";
    Throwable failure =
        catchThrowable(() -> Stores.rows(sparql.within(Duration.ofMillis(200)), store, query));
    assertThat(failure == null || failure instanceof LimitExceeded).as("%s", failure).isTrue();
  }

  @Test
  void valuesCannotGrowWithoutBound() {
    assertThatThrownBy(() -> rows(chain("'ab'", "CONCAT(?v, ?v)")))
        .hasMessageContaining("valueCharacters");
    assertThatThrownBy(() -> rows(chain("'ab'", "REPLACE(?v, '.', ?v)")))
        .hasMessageContaining("valueCharacters");
    for (String query :
        List.of(
            chain("3", "?v * ?v"),
            chain("0.1", "?v * ?v"),
            "SELECT (fn:round(1.5, 999999999) AS ?x) {}",
            "SELECT (xsd:integer('" + "9".repeat(2000) + "') AS ?x) {}",
            "ASK { FILTER (" + "9".repeat(2000) + ") }",
            "ASK { FILTER REGEX('a', '" + "a".repeat(900_000) + "') }",
            "ASK { FILTER CONTAINS('a', '" + "a".repeat(2000) + "') }")) {
      assertThatThrownBy(() -> rows(query)).hasMessageContaining("operandCharacters");
    }
    assertThat(rows("SELECT (math:pow(9, 999999999) AS ?x) {}"))
        .singleElement()
        .asString()
        .containsIgnoringCase("inf");
    assertThatThrownBy(() -> rows("ASK {" + " {} ".repeat(2000) + "}"))
        .hasMessageContaining("clauses");
  }

  /** ARQ gives a second WHERE no time at all. */
  @Test
  void allOfAnUpdatesOperationsShareOneLimitAndOneTransaction() {
    String insert = "INSERT { <urn:test:s> <urn:test:p> ?class } WHERE { ?class a owl:Class } ; ";
    assertThatThrownBy(
            () ->
                Stores.update(
                    sparql.within(Duration.ofMillis(300)),
                    store,
                    insert + "INSERT {} WHERE { FILTER " + BACKTRACKS + " }"))
        .isInstanceOf(LimitExceeded.class);
    assertThat(rows("SELECT * { <urn:test:s> ?p ?o }")).isEmpty();
    Stores.update(
        sparql.within(Duration.ofSeconds(30)),
        store,
        insert
            + "DELETE { ?s ?p ?o } WHERE { ?s ?p ?o FILTER (?s = <urn:test:s> && ?o != lrmer:E2) }");
    assertThat(rows("SELECT * { <urn:test:s> ?p ?o }")).hasSize(1);
  }

  private static String chain(String start, String step) {
    return IntStream.range(0, 40)
        .mapToObj(i -> "BIND (%s AS ?v%d)".formatted(step.replace("?v", "?v" + i), i + 1))
        .collect(Collectors.joining(" ", "ASK { BIND (" + start + " AS ?v0) ", "}"));
  }

  private List<String> rows(String query) {
    return Stores.rows(sparql, store, PREFIXES + query);
  }
}

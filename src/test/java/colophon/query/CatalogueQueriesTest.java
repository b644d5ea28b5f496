package colophon.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.UsageException;
import colophon.query.limit.Limits;
import colophon.search.SearchIndex;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is Colophon's own in SPARQL, on the demonstration catalogue. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CatalogueQueriesTest {
  private static final Pattern SPARQL_BLOCK = Pattern.compile("(?s)```sparql\\R(.*?)```");
  private static final Pattern UPDATE = Pattern.compile("(?im)^\\s*(INSERT|DELETE)\\b");

  private static final Set<String> ON_THE_DEMO =
      Set.of("README.md", "querying.md", "model.md", "mapping.md");

  private final Store store = Stores.demo();
  private final SearchIndex search = SearchIndex.open(store);
  private final Sparql sparql = new Sparql(Limits.none()).withSearch(search);

  @AfterAll
  void close() {
    search.close();
    store.close();
  }

  List<Arguments> documented() throws IOException {
    List<Arguments> blocks = new ArrayList<>();
    try (Stream<Path> pages = Stream.concat(Files.walk(Path.of("docs")), Files.list(Path.of("")))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
        SPARQL_BLOCK
            .matcher(Files.readString(page))
            .results()
            .forEach(
                block -> blocks.add(Arguments.of(page.getFileName().toString(), block.group(1))));
      }
    }
    return blocks;
  }

  /** A block may be only patterns. A page on other data need not find any in this catalogue. */
  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("documented")
  void everyQueryInTheManualRuns(String page, String text) {
    if (UPDATE.matcher(text).find()) {
      try (Store other = Stores.demo()) {
        long before = other.read(Snapshot::position);
        Stores.update(sparql, other, text);
        assertThat(other.read(Snapshot::position) > before || !ON_THE_DEMO.contains(page)).isTrue();
      }
    } else {
      List<String> rows = rows(text.contains("{") ? text : "SELECT * {\n" + text + "}");
      assertThat(!rows.isEmpty() || !ON_THE_DEMO.contains(page)).as(text).isTrue();
    }
  }

  @Test
  void whatIsRelatedIsAssociatedBothWaysRound() {
    String related = "?p rdfs:subPropertyOf* ?top . ?top rdfs:label 'is associated with res'@en";
    List<String> expected =
        rows(
            "SELECT DISTINCT ?a ?b { "
                + related
                + " { ?a ?p ?b } UNION { ?b ?p ?a FILTER (!isLiteral(?a)) } }");
    assertThat(expected).hasSizeGreaterThan(100);
    assertThat(rows("SELECT ?a ?b { ?a lrmer:R1 ?b }").stream().sorted().toList())
        .isEqualTo(expected.stream().sorted().toList());
    String work = "<" + rows("SELECT ?w { ?w lrmer:R5 ?author } LIMIT 1").getFirst() + ">";
    assertThat(rows("SELECT ?x { ?x lrmer:R1 " + work + " }"))
        .containsExactlyInAnyOrderElementsOf(
            rows("SELECT ?x { " + work + " lrmer:R1 ?x FILTER (!isLiteral(?x)) }"))
        .containsAll(rows("SELECT ?x { " + work + " lrmer:R5 ?x }"));
    assertThat(rows("SELECT DISTINCT ?m { " + work + " lrmer:R1+ ?m . ?m a lrmer:E4 }"))
        .isNotEmpty();
  }

  @Test
  void aManifestationIsAssociatedWithWhatItsFinerElementsName() {
    assertThat(rows("SELECT ?m ?x { ?m isbdm:P1291 ?x }"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            rows("SELECT DISTINCT ?m ?x { ?p rdfs:subPropertyOf+ isbdm:P1291 . ?m ?p ?x }"));
  }

  @Test
  void everyEntityIsAResWhereverAQueryAsks() {
    List<String> entities =
        rows("SELECT DISTINCT ?x { ?x a/rdfs:subClassOf+/rdfs:label 'Res'@en }");
    assertThat(rows("SELECT ?x { ?x a lrmer:E1 }")).containsAll(entities).doesNotHaveDuplicates();
    assertThat(rows("SELECT ?x { ?x a lrmer:E2 FILTER NOT EXISTS { ?x a lrmer:E1 } }")).isEmpty();
    assertThat(rows("SELECT ?x { ?x a col:Record, lrmer:E1 }")).isEmpty();
    assertThat(rows("SELECT DISTINCT ?c { VALUES ?c { lrmer:E1 lrmer:E2 } ?x a ?c }")).hasSize(2);
    assertThat(rows("SELECT DISTINCT ?g { GRAPH ?g { ?x a lrmer:E1, lrmer:E6 } }"))
        .containsExactly(store.iris().inferredGraph().getURI());
    assertThat(rows("SELECT ?c { ?x a lrmer:E2, ?c FILTER STRENDS(STR(?c), '/E1') }")).isEmpty();
  }

  @Test
  void anUpdateSeesTheUnionItsOwnEarlierOperationsAndWhatIsImplied() {
    Stores.update(
        sparql,
        store,
        """
        INSERT { ?item <urn:test:seen> 007 } WHERE { ?item a lrmer:E5, lrmer:E1 } ;
        INSERT { GRAPH <urn:test:g> { ?item <urn:test:again> 1 } } USING <graph/local> WHERE { ?item ?p 007 }
        """);
    assertThat(rows("SELECT ?item { GRAPH <urn:test:g> { ?item ?p 1 } }"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(rows("SELECT ?item { ?item a lrmer:E5 }"));
    Stores.update(
        sparql, store, "DELETE WHERE { ?item <urn:test:seen> 007 } ; DROP GRAPH <urn:test:g>");
    assertThat(rows("SELECT * { ?item <urn:test:seen>|<urn:test:again> ?value }")).isEmpty();
  }

  @Test
  void searchJoinsWithPatternsWhereverItIsWritten() {
    List<String> first = rows("SELECT ?w { ?w col:search 'emma' ; a lrmer:E2 }");
    assertThat(first).hasSizeGreaterThan(1);
    assertThat(rows("SELECT ?w { ?w a lrmer:E2 ; col:search 'emma' }"))
        .containsExactlyInAnyOrderElementsOf(first);
    assertThat(
            rows(
                "SELECT ?w { VALUES ?t { 'EMMA' } (?w ?s) col:search (?t lrmer:E2 1) FILTER (?s > 0) }"))
        .hasSize(1)
        .isSubsetOf(first);
    assertThatThrownBy(() -> rows("SELECT * { ?w col:search ?unbound }"))
        .isInstanceOf(UsageException.class);
  }

  @Test
  void aDecomposedAccentMatchesTheStoredText() {
    assertThat(rows("SELECT * { ?nomen lrmer:E9A2 'E\u0301szak e\u0301s De\u0301l' }"))
        .isNotEmpty();
  }

  @Test
  void aDescriptionHasTheThingsNomens() {
    assertThat(rows("DESCRIBE ?w { ?w a lrmer:E2 ; lrmer:R13/lrmer:E9A2 'Emma' }"))
        .anyMatch(triple -> triple.contains("E9A2> \"Emma\""))
        .doesNotHaveDuplicates();
  }

  private List<String> rows(String query) {
    return Stores.rows(sparql, store, query);
  }
}

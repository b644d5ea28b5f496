package colophon.search;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The index stays in step with the store, whatever happens to either. */
class FollowingTest {
  private static final String RENAME =
      "DELETE WHERE { <gogol/nomen/1> lrmer:E9A2 ?old } ; INSERT DATA { <gogol/nomen/1> lrmer:E9A2 'Hohol, Mykola' }";

  @TempDir Path folder;
  private Store store;
  private SearchIndex index;

  @BeforeEach
  void open() {
    store = Store.create(folder.resolve("store"), Shelf.IRIS, Mappers.standard());
    index = SearchIndex.open(store);
    Shelf.stock(store);
  }

  @AfterEach
  void close() {
    index.close();
    store.close();
  }

  @Test
  void editionsFollowTheNameOfTheirAuthor() {
    Shelf.update(store, RENAME);
    assertThat(Shelf.found(index, "hohol 1972")).containsExactly("madman");
    assertThat(Shelf.found(index, "nikolai")).isEmpty();
  }

  @Test
  void catchesUpWithWhatWasWrittenWhileItWasClosed() {
    index.close();
    Shelf.update(store, RENAME + " ; DELETE WHERE { <question> ?p ?o }");
    index = SearchIndex.open(store);
    assertThat(Shelf.found(index, "hohol 1972")).containsExactly("madman");
    assertThat(Shelf.found(index, "?")).isEmpty();
  }

  @Test
  void damagedFilesAreBuiltAgain() throws IOException {
    index.close();
    try (Stream<Path> files = Files.list(folder.resolve("store/search"))) {
      for (Path file : files.toList()) {
        Files.writeString(file, "cut off");
      }
    }
    index = SearchIndex.open(store);
    assertThat(Shelf.found(index, "orult")).containsExactly("madman");
  }

  @Test
  void checkReportsAnIndexThatIsBehindAndRepairMendsIt() {
    // Listeners run in order, so this one sees the commit before a later index has followed it.
    index.close();
    long[] differences = new long[2];
    store.afterCommit(
        () -> {
          differences[0] = index.check().differences();
          index.repair();
          differences[1] = index.check().differences();
        });
    index = SearchIndex.open(store);
    Shelf.update(
        store,
        "DELETE WHERE { <question> ?p ?o } ; INSERT DATA { <new> rdfs:label 'New' . <lodz> lrmer:E1A2 'A city.' }");
    assertThat(differences).containsExactly(3, 0);
  }

  @Test
  void afterAnySequenceOfWritesTheIndexEqualsAFreshOne() {
    List<String> statements =
        List.of(
            "<w#> lrmer:R5 <a%> .",
            "<w#> lrmer:R12 <c%> .",
            "<w#> rdfs:label 'work%' .",
            "<e#> lrmer:R2i <w#> .",
            "<e#> lrmer:E3A6 language:l% .",
            "<e#> lrmer:E3A1 col:aggregating .",
            "<m#> lrmer:R3i <e%> ; rdfs:label 'edition#' .",
            "<i#> lrmer:R4i <m#> ; rdfs:label 'copy' .",
            "<a#> lrmer:R13 <n#> .",
            "<n#> lrmer:E9A2 'name#' .",
            "<c#> skos:prefLabel 'topic%' .");
    Random random = new Random(6);
    for (int step = 0; step < 120; step++) {
      String statement =
          statements
              .get(random.nextInt(statements.size()))
              .replace("#", "" + random.nextInt(2))
              .replace("%", "" + random.nextInt(2));
      String update = (random.nextInt(3) > 0 ? "INSERT" : "DELETE") + " DATA { " + statement + " }";
      Shelf.update(store, update);
      assertThat(index.check().examples()).as("step %d: %s", step, update).isEmpty();
    }
  }

  @Test
  void aFacetGivesItsCommonestValuesWhicheverWriteBroughtThem() {
    int rare = 2 * SearchIndex.MOST_FACET_VALUES;
    for (String atlas : List.of("first", "second")) {
      String subjects =
          IntStream.range(0, rare)
              .mapToObj(n -> ", <urn:%s:%d>".formatted(atlas, n))
              .collect(Collectors.joining());
      Shelf.update(
          store,
          "INSERT DATA { <%s> a lrmer:E2; rdfs:label 'Atlas'; lrmer:R12 <urn:maps>%s }"
              .formatted(atlas, subjects));
    }
    List<SearchResults.Count> counts =
        index.search("atlas", Map.of(), 0, 1).facets().getOrDefault(Facet.SUBJECT, List.of());

    assertThat(counts)
        .hasSize(SearchIndex.MOST_FACET_VALUES)
        .startsWith(new SearchResults.Count("urn:maps", 2))
        .allSatisfy(
            count ->
                assertThat(
                        index.search("atlas", Map.of(Facet.SUBJECT, count.value()), 0, 1).total())
                    .isEqualTo(count.results()));
  }

  @Test
  void aWholeTitleComesFirstEvenWhenItsWordsMatchMoreThanIsLookedAt() throws IOException {
    String works =
        IntStream.rangeClosed(0, SearchIndex.MOST_MATCHES + 2000)
            .mapToObj(
                n ->
                    "<urn:work:"
                        + n
                        + "> <http://www.w3.org/2000/01/rdf-schema#label> \"Poems "
                        + n
                        + "\" .\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("works.nt"), works);
    store.load(
        Inputs.of(InputOptions.into("main"), file), LoadOptions.into("main"), LoadListener.SILENT);
    Shelf.update(store, "INSERT DATA { <poems> rdfs:label 'Poems' }");
    SearchResults results = index.search("poems", Map.of(), 0, 1);
    assertThat(results.complete()).isFalse();
    assertThat(Shelf.name(results.groups().getFirst().entity())).isEqualTo("poems");
  }
}

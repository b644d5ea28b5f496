package colophon.search;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Lrm;
import colophon.store.Store;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchIndexTest {
  private static Store store;
  private static SearchIndex index;

  @BeforeAll
  static void load() {
    store = Shelf.temporary();
    Shelf.stock(store);
    index = SearchIndex.open(store);
  }

  @AfterAll
  static void close() {
    index.close();
    store.close();
  }

  @ParameterizedTest
  @CsvSource({
    "orult, madman",
    "ŐRÜLT NAPLÓJA, madman",
    "ЗАПИСКИ сумасшедшего, madman",
    "lodz, lodz",
    "紅樓夢, dream",
    "樓夢, dream",
    "夢, dream",
    "gullivers travels, gulliver",
    "Gulliver’s, gulliver",
    "?, question",
    "978-0-14-044907-5, madman",
    "9780140449075, madman",
    "0140449078, madman",
    "ISBN 0-14-044907-8, madman",
    "080442957x, gulliver",
    "978 0 8044 2957 3, gulliver",
    "woodcuts, gulliver",
    "travels satires, gulliver",
    "Nikolai Gogol, gogol",
    "gogol diary 1972, madman"
  })
  void findsAThingByAnyOfItsNomensStatementsOrNotes(String text, String expected) {
    assertThat(Shelf.found(index, text)).first().isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"diary AND", "\"diary", "(diary", "diary*", "-diary", "diary~\\", "diary:"})
  void querySyntaxIsOnlyText(String text) {
    assertThat(Shelf.found(index, text)).isEqualTo(Shelf.found(index, text.replaceAll("\\W", " ")));
  }

  @Test
  void aPastedPageOfTextIsStillASearch() {
    assertThat(Shelf.found(index, "diary madman ".repeat(5000))).containsExactly("madman");
    assertThat(Shelf.found(index, "夢".repeat(50_000) + "\u0000\ud800")).isEmpty();
  }

  @Test
  void editionsAreGatheredUnderTheirWork() {
    SearchResults results = index.search("gogol", Map.of(Facet.TYPE, "work"), 0, 10);
    assertThat(results.total()).isEqualTo(1);
    assertThat(results.groups().getFirst().editionCount()).isEqualTo(2);
    assertThat(index.search("gogol", Map.of(Facet.TYPE, "manifestation"), 0, 10).total())
        .isEqualTo(2);
  }

  @Test
  void aFacetsCountIsWhatChoosingItLeaves() {
    SearchResults all = index.search("", Map.of(), 0, 10);
    assertThat(all.facets()).containsOnlyKeys(Facet.values());
    all.facets()
        .forEach(
            (facet, counts) ->
                counts.forEach(
                    count ->
                        assertThat(index.search("", Map.of(facet, count.value()), 0, 1).total())
                            .as("%s %s", facet, count.value())
                            .isEqualTo(count.results())));
  }

  @Test
  void pagesHaveEachResultOnce() {
    List<SearchResults.Group> all = index.search("", Map.of(), 0, 100).groups();
    assertThat(index.search("", Map.of(), 3, 4).groups()).isEqualTo(all.subList(3, 7));
  }

  @Test
  void aNameInEitherOrderAndWithoutDatesIsExactButAMisspeltOneIsNot() {
    assertThat(index.candidates("Nikolai Gogol", Lrm.Person, 5))
        .extracting(SearchHit::exact)
        .containsExactly(true);
    assertThat(index.candidates("Nikolai Gogl", Lrm.Person, 5))
        .extracting(SearchHit::exact)
        .containsExactly(false);
    assertThat(index.candidates("Nikolai Gogol", Lrm.Place, 5)).isEmpty();
  }

  @Test
  void suggestsWorksFromAnUnfinishedWordAndCorrectsAMisspeltOne() {
    assertThat(index.suggest("egy őrü", null, 5))
        .extracting(hit -> Shelf.name(hit.entity()))
        .containsExactly("madman");
    assertThat(index.correction("guliver travels")).contains("gulliver travels");
    assertThat(index.correction("gulliver")).isEmpty();
  }

  @Test
  void theIndexOfTermsFollowsTheLanguagesAlphabet() {
    assertThat(terms("hu", "")).containsExactly("cukor", "csont", "eb", "kutya", "ostor", "ökör");
    assertThat(terms("en", "")).containsExactly("csont", "cukor", "eb", "kutya", "ökör", "ostor");
    assertThat(terms("hu", "Ö")).containsExactly("ökör");
    assertThat(index.headings(EntityType.CONCEPT, "hu", "E", 0, 2))
        .extracting(BrowseHeading::preferred)
        .containsExactly(false, true);
  }

  private static List<String> terms(String language, String from) {
    return index.headings(EntityType.CONCEPT, language, from, 0, 10).stream()
        .map(BrowseHeading::text)
        .toList();
  }
}

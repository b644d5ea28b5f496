package colophon.web;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.http.Exchange;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pages and search where works have many editions, relatives and libraries. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class UnionPagesTest {
  private final UnionSite site = new UnionSite();

  @AfterAll
  void stop() {
    site.close();
  }

  @Test
  void aFamilyIsOneResultLedByItsMostPublishedWork() throws Exception {
    JsonNode json = site.search("winter+harbour");
    assertThat(json.get("total").asInt()).isOne();
    assertThat(json.at("/facets/type/work").asInt()).isOne();
    assertThat(json.at("/results/0/type").asText()).isEqualTo("work");
    assertThat(json.at("/results/0/id").asText()).endsWith(site.work("e0"));
    assertThat(json.at("/results/0/family/id").asText()).endsWith(site.family());
    assertThat(json.at("/results/0/family/others").findValuesAsText("id"))
        .anyMatch(id -> id.endsWith(site.work("play")));
    assertThat(site.html("search?q=winter+harbour"))
        .contains("In the family “Winter harbour”", site.family() + ".html");
    assertThat(site.search("&type=family").get("total").asInt()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"gulls, gulls", "ice, film", "harbour+play, play", "zimni+pristav, c0"})
  void aMemberIsFoundByWhatIsItsOwn(String query, String record) throws Exception {
    assertThat(site.search(query).at("/results/0/id").asText()).endsWith(site.work(record));
  }

  @Test
  void aFamilyHasAPageAndRdfAndItsWorksLinkToIt() throws Exception {
    List<String> members = Stream.of("e0", "play", "gulls", "film").map(site::work).toList();
    assertThat(site.html(site.family()))
        .contains(members)
        .contains("Family of works", "Adaptation", "Orr, Ada");
    assertThat(site.get(site.family(), "application/n-triples").body())
        .contains(members)
        .contains(Col.Family.getURI());
    assertThat(site.html(site.work("film"))).contains(site.family() + ".html");
    assertThat(site.text(site.family() + ".html?view=editions")).contains("18 of 18 editions");
    assertThat(site.text(site.family() + "?lang=hu")).contains("Műcsalád");
  }

  @Test
  void searchAndPagesFollowAWorkIntoAFamilyAndOutOfIt() throws Exception {
    try (UnionSite own = new UnionSite()) {
      String work = own.work("tide");
      assertThat(own.html(work)).doesNotContain("/family/");
      own.catalogue.load(
          "LDR 00000ngm | 001 f | 245 00$aTavaszi vihar | 700 1#$iBased on (work):$aOrr, Ada,$d1950-$tVårflod");
      assertThat(own.search("tavaszi").get("total").asInt()).isOne();
      assertThat(own.html(work)).contains("/family/");
      own.catalogue.load("LDR 00000ngm | 001 f | 245 00$aTavaszi vihar");
      assertThat(own.search("tavaszi").get("total").asInt()).isEqualTo(2);
      assertThat(own.html(work)).doesNotContain("/family/");
    }
  }

  @Test
  void subjectsComeBestSupportedFirstWithoutRepeats() throws Exception {
    assertThat(site.text(site.work("e0")))
        .contains("Whaling 8 records Germany--Fiction 6 records Abacus 2 records Show all");
    assertThat(
            site.text(site.work("e0") + ".html?list=" + Exchange.encode(Lrm.hasAsSubject.getURI())))
        .containsSubsequence("Whaling 8 records", "Germany 7 records");
  }

  @Test
  void aResultOffersOnlyTheLanguagesThatCanBeHad() throws Exception {
    assertThat(site.text(site.work("tide"))).contains("Swedish");
    assertThat(site.text("search?q=varflod")).contains("Hungarian").doesNotContain("Swedish");
  }

  @Test
  void anExpressionRepeatsNeitherItsWorkNorItsLanguage() throws Exception {
    assertThat(StringUtils.substringAfter(site.text(site.work("e0")), "Expressions and editions"))
        .contains("Czech Text Nová, Eva translator Zimní přístav")
        .doesNotContain("(text;", "řeložila");
  }

  @Test
  void aWorkChartsItsLanguagesAndAPersonHerWorks() throws Exception {
    assertThat(site.text(site.work("e0")))
        .containsSubsequence("English 11 editions, 1985–2009", "Czech 4 editions, 1998–2001");
    assertThat(site.text(site.author()))
        .containsSubsequence(
            "Works over time", "Winter harbour 15 editions, 1985–2009", "Vårflod 1 edition, 2006");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 15",
    "language=http://id.loc.gov/vocabulary/languages/cze, 4",
    "date=1990s, 7",
    "date=1990s&language=http://id.loc.gov/vocabulary/languages/cze, 2",
    "date=1985&carrier=&library=, 1",
    "library=south, 1",
    "carrier=http://rdaregistry.info/termList/RDACarrierType/1049, 15",
    "carrier=%3Cb%3E, 0",
    "date=x, 0"
  })
  void aListOfEditionsIsNarrowed(String filters, int left) throws Exception {
    String path = site.work("e0") + ".html?view=editions&" + filters;
    assertThat(site.text(path)).contains(left + " of 15 editions");
    assertThat(StringUtils.countMatches(site.html(path), "href=\"/manifestation/")).isEqualTo(left);
    assertThat(site.html(path)).doesNotContain("<b>");
  }

  @Test
  void anAuthorsWorksAreListedOnceAndHerEditionsCanBeNarrowed() throws Exception {
    String editions = site.author() + ".html?by=" + Exchange.encode(Isbdm.agentAssociated.getURI());
    assertThat(site.html(site.author())).contains(editions);
    assertThat(site.text(editions + "&date=1980s")).contains("5 of 20 editions");
    assertThat(StringUtils.substringAfter(site.text(site.author()), "List 20 editions"))
        .containsOnlyOnce("Vårflod");
  }

  @Test
  void aSharedEditionSaysEachThingOnceAndNamesEveryLibrary() throws Exception {
    assertThat(site.edition("n")).isEqualTo(site.edition("s"));
    String page = site.text(site.edition("n"));
    assertThat(page)
        .containsSubsequence(
            "Catalogued by north n south s", "Copies: north Stacks", "Copies: South Town Library");
    String description = StringUtils.substringBetween(page, "ISBDM description", "ISBDM table");
    assertThat(description)
        .containsOnlyOnce("267")
        .containsOnlyOnce("Oslo : Cappelen Damm, 2009")
        .contains("Signed copies", "Has map I.", "Has map II.")
        .doesNotContain("[Oslo]");
    assertThat(StringUtils.substringAfter(page, "Source records")).contains("267 s.", "267 p.");
  }

  @Test
  void joinsAndDoubtsComeWithTheirReasonsInBothLanguages() throws Exception {
    assertThat(site.text(site.edition("n"))).contains("For The records have the same ISBN. +120");
    assertThat(site.text(site.edition("n") + "?lang=hu"))
        .contains("Mellette A rekordokban ugyanaz az ISBN szerepel.");
    assertThat(site.text(site.work("reef")))
        .containsSubsequence("Possibly the same", "The titles differ by one letter.");
    assertThat(site.html(site.work("reef"))).contains(site.work("slip"));
    assertThat(site.text(site.work("e0") + ".html?view=grouping"))
        .contains("Keys", "Zimní přístav");
  }

  @ParameterizedTest
  @CsvSource({
    "vinter+harbour, winter harbour",
    "wintr+harbor, winter harbour",
    "winter+gull+novl, winter gull novel",
    "coral+reef+1985, ''",
    "reef+corl, reef coral",
    "coral+sumer+2007, coral summer 2007",
    "qqqq, ''"
  })
  void aSearchWithNoHitsSuggestsASpellingThatHasSome(String typed, String meant) throws Exception {
    JsonNode json = site.search(typed);
    assertThat(json.get("total").asInt()).isZero();
    assertThat(json.path("suggestion").asText()).isEqualTo(meant);
  }

  @Test
  void anEditionIsCitedAsRisBibtexAndCoins() throws Exception {
    String path = site.edition("c0");
    assertThat(site.html(path + ".html?cite=ris"))
        .isEqualTo(
            """
            TY  - BOOK
            TI  - Zimní přístav
            AU  - Orr, Ada
            A4  - Nová, Eva
            CY  - York
            PB  - Gull Press
            PY  - 1998
            LA  - cs
            UR  - http://localhost:3030/%s
            ER  -\s
            """
                .formatted(path)
                .replace("\n", "\r\n"));
    assertThat(site.html(site.edition("n") + ".html?cite=bib"))
        .startsWith(
            "@book{orr2009winter,\n  title = {Winter harbour: a novel},\n  author = {Orr, Ada},")
        .contains("isbn = {014042217X}");
    assertThat(site.html(site.edition("film") + ".html?cite=ris")).startsWith("TY  - VIDEO");
    assertThat(site.html(path))
        .contains("class=\"Z3988\"", "mtx%3Abook", "rft.au=Orr%2C+Ada", "rft.date=1998");
    assertThat(site.get(path + ".html?cite=doc", "text/html").statusCode()).isEqualTo(404);
  }

  @Test
  void reportsOfOneTitleAreToldApartAndShareALaneOfTheTimeline() throws Exception {
    try (UnionSite own = new UnionSite()) {
      own.catalogue.load(
          IntStream.range(0, 20)
              .mapToObj(
                  n ->
                      UnionSite.dated("r" + n, 2010 + n % 2, "eng")
                          + UnionSite.ORR
                          + " | 245 10$aTide table "
                          + n
                          + " :$bfor the north coast | 490 0#$aCircular ;$v"
                          + n)
              .toArray(String[]::new));
      assertThat(own.text(own.work("r7")))
          .containsSubsequence("for the north coast", "Circular ; 7");
      assertThat(own.text(own.author()))
          .containsSubsequence("Winter harbour 15 editions", "Other works 25 editions, 2003–2011");
    }
  }

  @Test
  void aPartIsCitedWithItsHostAndItsCoauthors() throws Exception {
    try (UnionSite own = new UnionSite()) {
      String part = " | 100 1#$aRoth, Eva | 700 1#$aHill, Tom | 700 1#$aLund, Bo | 245 10$a";
      own.catalogue.load(
          "001 a"
              + part
              + "Terns /$cEva Roth and Tom Hill ; with Bo Lund | 773 0#$tSeabirds$x0029-1501",
          "001 b" + part + "Auks | 773 0#$tEssays on birds, 1990-1995");
      assertThat(own.html(own.edition("a") + ".html?cite=bib"))
          .contains("@article{", "author = {Roth, Eva and Hill, Tom}", "journal = {Seabirds}");
      assertThat(own.html(own.edition("a"))).contains("rft.atitle=Terns", "rft.jtitle=Seabirds");
      assertThat(own.html(own.edition("b") + ".html?cite=ris"))
          .contains("TY  - CHAP", "T2  - Essays on birds");
    }
  }
}

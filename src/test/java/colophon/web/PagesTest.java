package colophon.web;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.http.Exchange;
import colophon.model.Lrm;
import colophon.search.Shelf;
import colophon.web.context.BoundedReader;
import colophon.web.context.PageSubject;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The pages as a client without JavaScript gets them. */
class PagesTest {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build();
  private static DemoSite site;

  @BeforeAll
  static void serve() {
    site = new DemoSite();
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void everyEntityOfTheDemonstrationHasAPageInBothLanguages() throws Exception {
    List<Node> subjects =
        site.store.read(
            snapshot ->
                snapshot.graph().stream()
                    .map(Triple::getSubject)
                    .filter(
                        each ->
                            snapshot.iris().pathOf(each).isPresent()
                                && snapshot.iris().ownerOf(each).equals(each))
                    .distinct()
                    .limit(250)
                    .toList());
    assertThat(subjects).hasSizeGreaterThan(100);
    for (int i = 0; i < subjects.size(); i++) {
      String language = i % 2 == 0 ? "en" : "hu";
      assertThat(
              page(
                  "resource.html?iri="
                      + Exchange.encode(subjects.get(i).getURI())
                      + "&lang="
                      + language))
          .contains("<html lang=\"" + language + "\">", "<h1>");
    }
  }

  @Test
  void searchAnswersInJsonWhenAsked() throws Exception {
    JsonNode json =
        new ObjectMapper()
            .readTree(get("search?q=eszak+es+del", "Accept", "application/json").body());
    assertThat(json.get("total").asInt()).isEqualTo(1);
    assertThat(json.at("/results/0/type").asText()).isEqualTo("work");
    assertThat(json.at("/results/0/label").asText()).containsIgnoringCase("North and South");
    assertThat(json.at("/results/0/id").asText()).startsWith("http://localhost:3030/work/");
  }

  @Test
  void searchFindsAWorkByItsKeywordAndItsPageShowsIt() throws Exception {
    site.load(
        "keyword.mrk",
        """
        =LDR  00000nam\\a2200000\\i\\4500
        =001  keyword
        =245  00$aSalt flats
        =653  \\\\$aHalophytes
        """);
    String work = page(link(page("search?q=halophytes&type=work"), "/work/[^\"]+").orElseThrow());
    assertThat(work.substring(work.indexOf("<main"))).contains("Salt flats", ">Halophytes<");
  }

  @Test
  void catalogueTextStaysTextAndOnlyAWebAddressIsALink() throws Exception {
    site.load(
        "markup.mrk",
        """
        =LDR  00000nam\\a2200000\\i\\4500
        =001  markup
        =245  00$aMarkup </script><img src=x> "quoted"
        =856  40$ujavascript:alert(1)
        =856  40$uhttps://example.org/text
        """);
    String results = page("search?q=markup+%3Cimg&type=manifestation");
    String edition = page(link(results, "/manifestation/[^\"]+").orElseThrow());
    assertThat(results + edition)
        .doesNotContain("<img", "href=\"javascript")
        .contains("&lt;img src=x&gt;");
    assertThat(edition).contains("javascript:alert(1)", "href=\"https://example.org/text\"");
    assertThat(get("").headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe", "*");
  }

  @Test
  void theSwitchOverridesTheBrowsersLanguageAndIsRemembered() throws Exception {
    assertThat(get("", "Accept-Language", "hu-HU,en;q=0.5").body())
        .contains("A katalógus tartalma");
    String cookie =
        get("?lang=en", "Accept-Language", "hu").headers().firstValue("Set-Cookie").orElseThrow();
    assertThat(get("", "Accept-Language", "hu", "Cookie", cookie.split(";", 2)[0]).body())
        .contains("What the catalogue holds");
  }

  @Test
  void aLongListIsPagedWithoutLossOrRepetition() throws Exception {
    int works = BoundedReader.SORTED + 20;
    Shelf.update(
        site.store,
        IntStream.range(0, works)
            .mapToObj(n -> "<tract/" + n + "> lrmer:R12 <hub> .")
            .collect(Collectors.joining("\n", "INSERT DATA { <hub> a lrmer:E10 . ", "}")));
    String hub = page("hub");
    assertThat(tracts(hub)).hasSize(PageSubject.PREVIEW);
    List<String> listed = new ArrayList<>();
    Optional<String> next = link(hub, "[^\"]*by=[^\"]+");
    while (next.isPresent()) {
      String page = page(next.get());
      listed.addAll(tracts(page));
      next = link(page, "[^\"]+(?=\" rel=\"next\")");
    }
    assertThat(listed).hasSize(works).doesNotHaveDuplicates();
  }

  @Test
  void aDerivedStatementLeadsToItsRuleAndItsPremises() throws Exception {
    String why = link(page("work/cymbeline-play"), "[^\"]*why=[^\"]+").orElseThrow();
    assertThat(page(why))
        .contains("the other way round", "is an adaptation of", "Stated in the data.");
  }

  @Test
  void theGenericPageShowsAnyRdfEvenACycleOfBroaderTerms() throws Exception {
    Shelf.update(
        site.store,
        "INSERT DATA { <urn:x:thing> <urn:x:says> 'szia'@hu, [ <urn:x:n> 1 ], <javascript:go> ;"
            + " skos:broader <urn:x:other> . <urn:x:other> skos:broader <urn:x:thing> }");
    assertThat(page("resource?iri=urn:x:thing"))
        .contains("lang=\"hu\">szia", "(unnamed)")
        .doesNotContain("href=\"javascript");
    assertThat(page("resource?iri=" + Exchange.encode(Lrm.isAppellationOf.getURI())))
        .contains("is appellation of", "lrmer:R13i");
  }

  @Test
  void theQualityPageFollowsEachCommit() throws Exception {
    assertThat(page("quality")).doesNotContain("A stray text");
    Shelf.update(site.store, "INSERT DATA { <stray> a lrmer:E3 ; rdfs:label 'A stray text' }");
    assertThat(page("quality")).contains("href=\"/stray.html\"", "A stray text");
  }

  @Test
  void emptyResultsAndErrorsSayWhatToDo() throws Exception {
    assertThat(page("search?q=odysey")).contains("Nothing was found.", "Did you mean “odyssey”?");
    assertThat(page("search?q=emma&page=99")).contains("Go to the first page");
    for (String path :
        List.of(
            "work/none",
            "search?q=emma&page=x",
            "search?q=%ff",
            "browse?type=work",
            "work/cymbeline-play.html?why=x&value=%22")) {
      HttpResponse<String> answer = get(path);
      assertThat(answer.statusCode()).as(path).isIn(400, 404);
      assertThat(answer.body()).as(path).contains("role=\"search\"");
    }
  }

  private static List<String> tracts(String page) {
    return Pattern.compile("href=\"(/tract/\\d+)\\.html\"")
        .matcher(page)
        .results()
        .map(each -> each.group(1))
        .toList();
  }

  private static Optional<String> link(String page, String pattern) {
    return Pattern.compile("href=\"(" + pattern + ")")
        .matcher(page.substring(page.indexOf("<main")))
        .results()
        .findFirst()
        .map(each -> each.group(1).replace("&amp;", "&"));
  }

  private static String page(String path) throws Exception {
    HttpResponse<String> answer = get(path);
    assertThat(answer.statusCode()).as(path).isEqualTo(200);
    return answer.body();
  }

  private static HttpResponse<String> get(String path, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(site.url(path))).header("Accept", "text/html");
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}

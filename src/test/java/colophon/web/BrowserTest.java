package colophon.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import colophon.Shared;
import colophon.web.context.StaticAssets;
import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.SelectOption;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** LRM's five user tasks, which need no JavaScript, and then the parts that use it. */
class BrowserTest {
  private static final List<String> WCAG_21_AA =
      List.of("wcag2a", "wcag2aa", "wcag21a", "wcag21aa");

  private static Chromium chromium;
  private static DemoSite site;
  private Page page;

  @BeforeAll
  static void start() {
    chromium = new Chromium();
    site = new DemoSite();
    PlaywrightAssertions.setDefaultAssertionTimeout(20_000);
  }

  @AfterAll
  static void stop() throws Exception {
    try (AutoCloseable first = site;
        AutoCloseable second = chromium) {
      // Either is null if the tests were skipped.
    }
  }

  @AfterEach
  void closeTab() {
    page.close();
    List<String> complaints = List.copyOf(chromium.complaints);
    chromium.complaints.clear();
    Assertions.assertThat(complaints).isEmpty();
  }

  @Test
  void findAWorkByATranslatedTitleTypedWithoutAccents() {
    open(false);
    search("eszak es del");
    follow("North and South");
    assertThat(page.locator("h1")).containsText("North and South");
    assertThat(page.locator("h3:visible")).containsText(new String[] {"English", "Hungarian"});
  }

  @Test
  void identifyWhichOfTwoBodiesCalledIflaIsMeant() {
    open(false);
    search("IFLA");
    assertThat(main()).containsText("International Federation of Landscape Architects");
    follow("International Federation of Library Associations and Institutions");
    assertThat(main()).containsText("Libraries");
    assertThat(main()).containsText("IFLA journal");
  }

  @Test
  void selectATranslationByLanguage() {
    open(false);
    search("odyssey");
    page.locator("#facets").getByText("Hungarian").click();
    assertThat(page.locator(".results")).not().containsText("Penguin");
    follow("Odüsszeia");
    assertThat(page.locator(".citation"))
        .containsText(
            "Odüsszeia / Homérosz ; fordította Devecseri Gábor. – Budapest : Új Idők, 1947.");
  }

  @Test
  void obtainACopyOrAnOnlineText() {
    open(false);
    search("963-9690-95-3");
    follow("Észak és Dél");
    assertThat(section("Where to get it")).containsText("Open shelves");
    search("library reference model");
    page.locator(".cards .cards a").first().click();
    assertThat(section("Where to get it").getByRole(AriaRole.LINK))
        .hasAttribute("href", "https://www.ifla.org/publications/node/11412");
  }

  @Test
  void exploreFromATermDownToAStudyAndOnToTheWorkThatItStudies() {
    open(false);
    page.getByRole(AriaRole.LINK).getByText("A–Z").click();
    page.locator(".index li:has-text('Verse') a").click();
    assertThat(page.locator("h1")).hasText("Poetry");
    section("Works on narrower terms").getByText("world of Odysseus").click();
    page.locator(".diagram:visible .work a").click();
    assertThat(page.locator("h1")).containsText("Odyssey");
    assertThat(page.locator(".diagram:visible")).containsText("Hungarian");
  }

  @Test
  void aSuggestionCanBeTakenByKeyboard() {
    open(true);
    page.getByRole(AriaRole.COMBOBOX).pressSequentially("westm");
    assertThat(page.getByRole(AriaRole.OPTION).first()).isVisible();
    assertAccessible();
    page.keyboard().press("ArrowDown");
    page.keyboard().press("Enter");
    assertThat(page.locator("h1")).not().hasText("Search the catalogue");
    assertThat(main()).containsText("Absent in the spring");
  }

  @Test
  void theWorkbenchCompletesByLabelRunsTheQueryAndSharesIt() {
    open(true);
    Shared.require(
        new StaticAssets().has(StaticAssets.YASGUI), "the build had no npm, and so no YASGUI");
    page.navigate("sparql");
    page.locator(".CodeMirror").click();
    page.keyboard().press("Control+A");
    page.keyboard().type("SELECT ?thing { ?nomen lrmer:is_appel");
    assertThat(page.locator(".CodeMirror-hint").first()).hasText("is appellation of – lrmer:R13i");
    page.keyboard().press("Enter");
    page.keyboard().insertText(" ?thing ; lrmer:E9A2 'Homérosz' }");
    page.keyboard().press("Control+Enter");
    assertThat(page.locator(".yasr td a.iri")).containsText("/agent/");
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Show the plan")).click();
    assertThat(page.locator("#plan")).containsText("1 1 look up ?nomen lrmer:E9A2 \"Homérosz\"");
    assertAccessible();
    page.getByText("Link to this query").focus();
    String shared = page.getByText("Link to this query").getAttribute("href");
    page.close();
    open(true);
    page.navigate(shared);
    try (Page result = page.waitForPopup(page.locator(".yasr td a.iri")::click)) {
      assertThat(result.locator("h1")).hasText("Homer");
    }
  }

  @Test
  void theWorkbenchRunsAnExampleWithoutJavaScript() {
    open(false);
    page.navigate("sparql");
    page.getByLabel("Example").selectOption("Find: works on a subject or on anything narrower");
    page.getByText("Open", new Page.GetByTextOptions().setExact(true)).click();
    page.waitForURL(url -> url.contains("example="));
    page.getByText("Run", new Page.GetByTextOptions().setExact(true)).click();
    assertThat(page.locator("body")).containsText("world of Odysseus");
    page.goBack();
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Show the plan")).click();
    assertThat(page.locator("body")).containsText("estimated actual step");
  }

  @Test
  void aFileCanBeTriedAgainstTheRules() {
    open(true);
    page.navigate("quality");
    String turtle =
        "<urn:x:both> a <http://iflastandards.info/ns/lrm/lrmer/E2>, <http://iflastandards.info/ns/lrm/lrmer/E3> .";
    page.locator("[type=file]")
        .setInputFiles(
            new FilePayload("both.ttl", "text/turtle", turtle.getBytes(StandardCharsets.UTF_8)));
    page.getByText("Check", new Page.GetByTextOptions().setExact(true)).click();
    assertThat(page.getByRole(AriaRole.STATUS)).containsText("1 refused");
  }

  @Test
  void everyKindOfPagePassesAxeAndFitsAPhone() {
    open(true);
    page.setViewportSize(320, 640);
    for (String path :
        List.of(
            "?lang=hu",
            "search?q=odyssey&lang=en",
            "search?q=zzz",
            "browse",
            "quality",
            "none",
            "resource?iri=urn:colophon:vocab:subjectTerm")) {
      page.navigate(path);
      assertAccessible();
    }
    for (String query :
        List.of(
            "odyssey",
            "odyssey&type=expression",
            "eszak&type=manifestation",
            "&type=item",
            "christie",
            "epic+poetry",
            "london&type=place",
            "1855&type=timespan")) {
      page.navigate("search?q=" + query);
      page.navigate(page.locator(".results .title a").first().getAttribute("href"));
      page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)");
      assertAccessible();
    }
    page.navigate("work/cymbeline-play");
    page.navigate(page.locator(".derived").first().getAttribute("href"));
    page.setViewportSize(1200, 800);
    assertAccessible();
  }

  @Test
  void theEditionsOfAWorkAreNarrowedWithoutJavaScriptAndItsRelativesPassAxe() {
    try (UnionSite union = new UnionSite()) {
      page = chromium.open(union.url(""), false);
      search("winter harbour");
      follow("In the family");
      follow("Winter harbour");
      page.locator("[name=language]").selectOption(new SelectOption().setLabel("Czech (4)"));
      page.getByText("Narrow the list").click();
      assertThat(main()).containsText("4 of 15 editions");
      page.close();
      page = chromium.open(union.url(""), true);
      page.setViewportSize(320, 640);
      String work = union.work("e0");
      for (String path :
          List.of(
              work,
              work + ".html?view=editions",
              union.family(),
              union.author(),
              union.edition("n"),
              "search?q=winter&lang=hu")) {
        page.navigate(path);
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)");
        assertAccessible();
      }
    }
  }

  private void open(boolean javaScript) {
    page = chromium.open(site.url(""), javaScript);
  }

  private void search(String text) {
    page.locator("#q").fill(text);
    page.keyboard().press("Enter");
    assertThat(page.locator("h1")).containsText("Results for “" + text);
  }

  private void follow(String text) {
    main().getByRole(AriaRole.LINK, new Locator.GetByRoleOptions().setName(text)).first().click();
  }

  private Locator main() {
    return page.getByRole(AriaRole.MAIN);
  }

  private Locator section(String heading) {
    return page.locator("section:has(> h2:text-is('" + heading + "'))");
  }

  private void assertAccessible() {
    Assertions.assertThat(new AxeBuilder(page).withTags(WCAG_21_AA).analyze().getViolations())
        .as(page.url())
        .extracting(rule -> rule.getId() + ": " + rule.getNodes().getFirst().getHtml())
        .isEmpty();
    Assertions.assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .as("%s fits", page.url())
        .isEqualTo(true);
  }
}

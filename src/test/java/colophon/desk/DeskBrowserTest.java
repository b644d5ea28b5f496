package colophon.desk;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import colophon.model.Iris;
import colophon.web.Chromium;
import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeskBrowserTest {
  private static Chromium chromium;
  private DeskSite site;
  private Page page;

  @BeforeAll
  static void start() {
    chromium = new Chromium();
    PlaywrightAssertions.setDefaultAssertionTimeout(20_000);
  }

  @AfterAll
  static void stop() {
    if (chromium != null) {
      chromium.close();
    }
  }

  @BeforeEach
  void openTab() {
    site = new DeskSite(Iris.DEFAULT_BASE, DeskSite.TOKEN);
    chromium.complaints.clear();
    page = chromium.open(site.url(""), true);
    link("For cataloguers").click();
  }

  @AfterEach
  void closeTab() {
    page.close();
    site.close();
  }

  @Test
  void aMergeAndASplitOutliveAReloadAndOneIsUndone() {
    assertAccessible();
    signIn(DeskSite.TOKEN);
    assertThat(page.locator(".case")).hasCount(2);
    assertAccessible();
    Locator harbour = page.locator(".case:has-text('Winter habour')");
    assertThat(harbour).containsText("The titles differ by one letter.");
    harbour.locator("button.same").click();
    assertThat(page.locator("#notice")).containsText("The same:");

    page.navigate(URI.create(site.work("3")).getPath());
    link("Take a record out").click();
    assertThat(page.locator("h1")).containsText("Gulls <b>& terns</b>");
    assertAccessible();
    button("Take out").first().click();
    assertThat(page.locator("#notice")).containsText("was taken out");

    link("Load a file").click();
    byte[] file = DeskSite.file(DeskSite.BOOKS, "Second");
    page.getByLabel("File", new Page.GetByLabelOptions().setExact(true))
        .setInputFiles(new FilePayload("again.mrk", "text/plain", file));
    long before = site.position();
    button("Show what it would change").click();
    assertThat(page.locator(".figures")).containsText("7 changed");
    assertThat(page.locator("ins").first()).containsText("Second");
    Assertions.assertThat(site.position()).isEqualTo(before);
    assertAccessible();
    button("Load it").click();
    assertThat(page.locator("#outcome h2")).containsText("again.mrk was loaded");
    Assertions.assertThat(site.position()).isGreaterThan(before);
    Assertions.assertThat(site.work("1")).isEqualTo(site.work("2"));
    Assertions.assertThat(site.work("3")).isNotEqualTo(site.work("4"));

    link("Decisions").click();
    assertThat(page.locator("time")).hasCount(2);
    assertAccessible();
    page.locator("li:has-text('Record taken out') button").click();
    assertThat(page.locator("time")).hasCount(1);
    Assertions.assertThat(site.work("1")).isEqualTo(site.work("2"));
    Assertions.assertThat(site.work("3")).isEqualTo(site.work("4"));
    Assertions.assertThat(chromium.complaints).isEmpty();
  }

  @Test
  void casesAreAnsweredByKeyboardInHungarian() {
    link("Magyar").click();
    signIn(DeskSite.TOKEN);
    assertThat(page.locator("h1")).hasText("Kétes esetek");
    assertThat(page.locator(".pros").first()).containsText("betű");
    assertThat(page.locator(".case").first()).isFocused();
    page.keyboard().press("j");
    assertThat(page.locator(".case").last()).isFocused();
    page.keyboard().press("l");
    assertThat(page.locator(".tabs")).containsText("Elhalasztva 1");
    page.waitForLoadState();
    page.keyboard().press("u");
    assertThat(page.locator(".tabs")).containsText("Elhalasztva 0");
    page.waitForLoadState();
    page.keyboard().press("d");
    assertThat(page.locator("#notice")).containsText("Külön marad");

    long before = site.position();
    page.locator(".search-box input").pressSequentially("sdl");
    assertThat(page.locator(".case")).hasCount(1);
    Assertions.assertThat(site.position()).isEqualTo(before);
    Assertions.assertThat(chromium.complaints).isEmpty();
  }

  @Test
  void aWorkIsMergedWithOneThatASearchFinds() {
    signIn(DeskSite.TOKEN);
    assertThat(page.locator("h1")).hasText("Doubtful cases");
    String gulls = site.work("3");
    page.navigate(URI.create(site.work("5")).getPath());
    link("Merge with another").click();
    page.getByLabel("Title, name or IRI").fill("gulls");
    button("Find").click();
    page.locator(".hits a").click();
    assertThat(page.locator(".side")).hasCount(2);
    assertAccessible();
    button("Merge them").click();
    assertThat(page.locator("#records > ul > li")).hasCount(3);
    Assertions.assertThat(site.work("5")).isEqualTo(gulls);
  }

  @Test
  void aWrongTokenAndAFormOnAnotherSiteChangeNothing() throws IOException {
    long before = site.position();
    signIn("a guess");
    assertThat(page.getByRole(AriaRole.ALERT)).hasText("That is not the token.");
    Assertions.assertThat(page.context().cookies()).isEmpty();

    signIn(DeskSite.TOKEN);
    String formToken = page.locator("[name=form]").first().inputValue();
    byte[] form =
        ("<form method=post action='%s'><input name=form value=%s><input name=a value='%s'>"
                + "<input name=b value='%s'><button name=answer value=same>Go</button></form>")
            .formatted(site.url("review/answer"), formToken, site.work("1"), site.work("2"))
            .getBytes(StandardCharsets.UTF_8);
    HttpServer other = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    other.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().set("Content-Type", "text/html");
          exchange.sendResponseHeaders(200, form.length);
          exchange.getResponseBody().write(form);
          exchange.close();
        });
    other.start();
    try {
      // From another port of the same host the browser sends even a SameSite cookie.
      for (String host : List.of("localhost", "127.0.0.1")) {
        page.navigate("http://" + host + ":" + other.getAddress().getPort() + "/");
        button("Go").click();
        assertThat(page.locator("main")).containsText("came from another site");
      }
    } finally {
      other.stop(0);
    }
    Assertions.assertThat(site.position()).isEqualTo(before);
  }

  private void signIn(String token) {
    page.locator("[name=token]").fill(token);
    page.locator("[name=token]").press("Enter");
  }

  private Locator link(String name) {
    return page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(name));
  }

  private Locator button(String name) {
    return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
  }

  private void assertAccessible() {
    page.waitForLoadState();
    Assertions.assertThat(new AxeBuilder(page).analyze().getViolations())
        .extracting(rule -> rule.getId() + " " + rule.getNodes().getFirst().getHtml())
        .isEmpty();
  }
}

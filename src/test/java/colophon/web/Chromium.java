package colophon.web;

import colophon.Shared;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The browser that is on the PATH. Playwright is not to download one of its own. */
public final class Chromium implements AutoCloseable {
  /** Script errors, breaches of the Content-Security-Policy, and requests to other hosts. */
  public final List<String> complaints = new ArrayList<>();

  private final Playwright playwright;
  private final Browser browser;

  public Chromium() {
    Optional<Path> executable =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    Shared.require(executable.isPresent(), "the browser tests need chromium on the PATH");
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    browser =
        playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions().setExecutablePath(executable.orElseThrow()));
  }

  /** A tab with no cookies and no history. */
  public Page open(String home, boolean javaScript) {
    Page page =
        browser.newPage(
            new Browser.NewPageOptions()
                .setBaseURL(home)
                .setLocale("en-GB")
                .setJavaScriptEnabled(javaScript));
    page.onPageError(complaints::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            complaints.add(message.text());
          }
        });
    page.onRequest(
        request -> {
          if (!request.url().startsWith(home)) {
            complaints.add("asked for " + request.url());
          }
        });
    page.navigate(home);
    return page;
  }

  @Override
  public void close() {
    playwright.close();
  }
}

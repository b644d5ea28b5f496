package colophon.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import colophon.marc.MarcRecord;
import colophon.marc.authority.Catalogue;
import colophon.model.Bundled;
import colophon.model.Unit;
import colophon.search.SearchIndex;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;

/** Runs the examples of {@code ungvary.txt}, each of which replaces the one before it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ThesaurusExamplesTest {
  private static final Pattern EXPECTATION = Pattern.compile("([-+]|concept|agent|place) (.*)");
  private static final Pattern LINE = Pattern.compile("(?s)<li>(.*?)</li>");

  private final Catalogue catalogue = new Catalogue();
  private final SearchIndex index = SearchIndex.open(catalogue.store());
  private final HttpClient client = HttpClient.newHttpClient();
  private final Server server =
      Server.start(
          catalogue.store(),
          ServerSettings.standard().withAddress("127.0.0.1", 0),
          new Website(catalogue.store(), index).routes());

  @AfterAll
  void close() {
    client.close();
    server.close();
    index.close();
    catalogue.close();
  }

  @TestFactory
  Stream<DynamicTest> eachExampleGivesItsStatementsAndItsIndexes() {
    return Stream.of(
            String.join("\n", Bundled.lines("marc/authority/ungvary.txt")).split("(?m)^= "))
        .skip(1)
        .map(example -> example.lines().toList())
        .map(lines -> dynamicTest(lines.getFirst(), () -> run(lines.subList(1, lines.size()))));
  }

  private void run(List<String> lines) throws IOException, InterruptedException {
    List<Unit> units =
        lines.stream()
            .filter(EXPECTATION.asMatchPredicate().negate())
            .map(line -> Catalogue.unit(MarcRecord.HUNMARC, line))
            .toList();
    LoadReport report =
        catalogue
            .store()
            .load(units::forEach, new LoadOptions("main", true, false, false), LoadListener.SILENT);
    assertThat(report.refused()).isZero();
    for (String line : lines) {
      Matcher expected = EXPECTATION.matcher(line);
      if (expected.matches() && expected.group(1).length() == 1) {
        assertThat(catalogue.has(expected.group(2))).as(line).isEqualTo(line.startsWith("+"));
      } else if (expected.matches()) {
        assertThat(browse(expected.group(1)))
            .containsExactlyInAnyOrder(expected.group(2).split(" \\| "));
      }
    }
  }

  private List<String> browse(String section) throws IOException, InterruptedException {
    URI address = server.address().resolve("browse?type=" + section);
    String page =
        client
            .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString())
            .body();
    return LINE.matcher(page.split("<ul class=\"index\">", 2)[1].split("</ul>", 2)[0])
        .results()
        .map(line -> line.group(1).replaceAll("<[^>]*>", " ").strip().replaceAll("\\s+", " "))
        .toList();
  }
}

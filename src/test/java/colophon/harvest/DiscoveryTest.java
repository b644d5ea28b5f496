package colophon.harvest;

import static colophon.linked.LinkedDataServer.BASE;
import static colophon.linked.LinkedDataServer.book;
import static colophon.linked.LinkedDataServer.header;
import static colophon.linked.LinkedDataServer.json;
import static colophon.linked.LinkedDataServer.rdf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.rdf4j.model.util.Values.iri;

import colophon.linked.LinkedDataServer;
import colophon.model.Bundled;
import colophon.model.Lrm;
import colophon.server.ServerSettings;
import colophon.store.Store;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.vocabulary.DCAT;
import org.eclipse.rdf4j.model.vocabulary.DCTERMS;
import org.eclipse.rdf4j.model.vocabulary.VOID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The documents that tell a client what there is: VoID, the sitemaps and the change feed. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DiscoveryTest {
  private final Store store = LinkedDataServer.newStore();
  private Publisher publisher;
  private LinkedDataServer served;

  @BeforeAll
  void load(@TempDir Path folder) throws IOException {
    String configuration =
        Bundled.text("fuseki-config/colophon.ttl")
            .replaceAll("# (config:(?:publisher|licence|contact))", "$1");
    publisher =
        Publisher.of(
            store,
            new HarvestRoutes.Sizes(Publisher.CHANGES, 1, Publisher.SITEMAP, Duration.ZERO),
            ServerSettings.read(Files.writeString(folder.resolve("colophon.ttl"), configuration)));
    served = publisher.served();
    served.put(
        "main",
        IntStream.range(0, 7)
            .mapToObj(
                i -> book("b" + i, "Writer, " + (char) ('A' + i), "Tale " + i, "650  0$aCats"))
            .toArray(String[]::new));
  }

  @AfterAll
  void stop() {
    publisher.close();
    store.close();
  }

  @Test
  void theDatasetHasTheOperatorsWordsAndLiveCounts() {
    served.turtle("extra", "<one-more> a lrmer:E2 .");
    Model model = rdf(served.get(".well-known/void"));
    Resource dataset = iri(BASE + ".well-known/void#dataset");
    Resource works =
        Models.subject(model.filter(null, VOID.CLASS, iri(Lrm.Work.getURI()))).orElseThrow();
    assertThat(Models.getPropertyString(model, works, VOID.ENTITIES))
        .contains(String.valueOf(served.select("?x a lrmer:E2").size()));
    assertThat(Models.getPropertyString(model, dataset, VOID.TRIPLES))
        .contains(store.read(snapshot -> String.valueOf(snapshot.graph().stream().count())));
    assertThat(Models.getPropertyString(model, dataset, DCTERMS.LICENSE)).isPresent();
    assertThat(model.objects().stream().map(Value::stringValue)).contains("Town Library");
    assertThat(model.filter(null, DCAT.DOWNLOAD_URL, null).objects())
        .hasSize(4)
        .allMatch(url -> served.head(url.stringValue()).statusCode() == 200);
    for (String type : List.of("application/ld+json", "application/rdf+xml")) {
      assertThat(Models.isomorphic(rdf(served.get(".well-known/void", "Accept", type)), model))
          .isTrue();
    }
  }

  @Test
  void theSitemapsListEachEntitysPageOnceWithinTheirLimit() {
    assertThat(served.get("robots.txt").body()).contains("Sitemap: " + served.url("sitemap.xml"));
    List<String> urls = new ArrayList<>();
    for (String sitemap : Xml.of(served.get("sitemap.xml")).texts("loc")) {
      List<String> listed = Xml.of(served.get(sitemap)).texts("loc");
      assertThat(listed).as(sitemap).hasSizeBetween(1, Publisher.SITEMAP);
      urls.addAll(listed);
    }
    List<String> entities =
        served.select(
            "VALUES ?type { lrmer:E2 lrmer:E4 lrmer:E6 skos:Concept } ?x a ?type"
                + " FILTER STRSTARTS(STR(?x), '"
                + BASE
                + "')");
    assertThat(urls)
        .doesNotHaveDuplicates()
        .containsAll(entities.stream().map(entity -> served.url(entity) + ".html").toList());
    assertThat(served.get("sitemap.xml?of=work&page=99").statusCode()).isEqualTo(404);
  }

  @Test
  void theFeedHasEveryPositionInOrderOnPagesThatStayFixedOnceFull() {
    String first = served.get("changes?page=1").body();
    served.delete("main", "b0");
    served.put("main", book("b0", "Writer, A", "Tale 0"));
    assertThat(served.get("changes?page=1").body()).isEqualTo(first);

    JsonNode entry = json(served.get("changes"));
    List<Long> positions = new ArrayList<>();
    JsonNode page = json(served.get(entry.at("/first/id").asText()));
    while (true) {
      assertThat(page.at("/partOf/id")).isEqualTo(entry.get("id"));
      assertThat(page.get("orderedItems")).hasSize(page.get("totalItems").asInt());
      page.get("orderedItems").forEach(item -> positions.add(item.get("position").asLong()));
      if (!page.has("next")) {
        break;
      }
      page = json(served.get(page.at("/next/id").asText()));
    }
    assertThat(page.get("id")).isEqualTo(entry.at("/last/id"));
    assertThat(positions)
        .hasSizeGreaterThan(Publisher.CHANGES)
        .isEqualTo(LongStream.rangeClosed(1, entry.get("totalItems").asLong()).boxed().toList());
  }

  @Test
  void aPositionLeadsToItsPageAndABadOneToAnError() {
    assertThat(header(served.get("changes?after=25"), "Location")).isEqualTo("/changes?page=2");
    assertThat(served.get("changes?page=0").statusCode()).isEqualTo(400);
    assertThat(served.get("changes?after=x").statusCode()).isEqualTo(400);
    assertThat(served.get("changes?page=999999999999").statusCode()).isEqualTo(404);
  }
}

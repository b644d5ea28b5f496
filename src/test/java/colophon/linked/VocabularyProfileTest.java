package colophon.linked;

import static colophon.linked.LinkedDataServer.book;
import static colophon.linked.LinkedDataServer.header;
import static colophon.linked.LinkedDataServer.json;
import static colophon.linked.LinkedDataServer.rdf;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.http.Routes;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.NodeFactory;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.util.Models;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class VocabularyProfileTest {
  private final LinkedDataServer served =
      new LinkedDataServer(LinkedDataServer.newStore(), Routes.of());

  @BeforeAll
  void load() {
    served.put(
        "main",
        book(
            "odyssey",
            "Homer",
            "The Odyssey",
            "020   $a0670821624",
            "041 1 $aeng$hgrc",
            "250   $aFirst edition",
            "264  1$aNew York :$bViking,$c1990",
            "300   $a541 pages",
            "650  0$aEpic poetry",
            "700 1 $aFagles, Robert,$d1933-2008$etranslator",
            "700 1 $aKnox, Bernard$eeditor",
            "852   $aTown Library$hH 81",
            "856 40$uhttps://books.example/odyssey"),
        book("script", "Prank, Ed", "</script><!-- closes nothing"));
    served.turtle(
        "extra",
        IntStream.range(0, 300)
            .mapToObj("<classic> lrmer:R2 <translation/%d> ."::formatted)
            .collect(Collectors.joining("\n", "<classic> rdfs:label 'Classic' .", "")));
  }

  @AfterAll
  void stop() {
    served.close();
    served.store().close();
  }

  @Test
  void anEditionIsASchemaOrgBookWithItsWorksAuthor() {
    JsonNode book = in("schema", served.topic("odyssey"));
    assertThat(book.get("@type").toString()).contains("Book");
    assertThat(book.get("name").asText()).isEqualTo("The Odyssey");
    assertThat(book.get("isbn").asText()).isEqualTo("0670821624");
    assertThat(book.get("datePublished").asText()).isEqualTo("1990");
    assertThat(book.at("/author/name").asText()).isEqualTo("Homer");
    assertThat(book.at("/author/@type").asText()).isEqualTo("Person");
    assertThat(book.at("/translator/name").asText()).startsWith("Fagles");
    assertThat(book.at("/editor/name").asText()).isEqualTo("Knox, Bernard");
    assertThat(book.get("inLanguage").asText()).isEqualTo("en");
    assertThat(book.at("/publisher/name").asText()).isEqualTo("Viking");
    assertThat(book.at("/about/name").asText()).isEqualTo("Epic poetry");
    assertThat(book.get("url").toString()).contains("https://books.example/odyssey");
  }

  @Test
  void inBibframeAnEditionIsAnInstanceOfItsExpression() {
    JsonNode instance = in("bibframe", served.topic("odyssey"));
    assertThat(instance.get("@type").asText()).isEqualTo("Instance");
    assertThat(instance.at("/title/mainTitle").asText()).isEqualTo("The Odyssey");
    assertThat(instance.get("identifiedBy").toString()).contains("Isbn", "0670821624");
    assertThat(instance.at("/provisionActivity/place/label").asText()).isEqualTo("New York");
    assertThat(instance.at("/provisionActivity/date").asText()).isEqualTo("1990");
    assertThat(instance.at("/extent/label").asText()).isEqualTo("541 pages");
    assertThat(instance.at("/contribution/role/@id").asText()).endsWith("/edt");
    assertThat(instance.at("/hasItem/@type").asText()).isEqualTo("Item");

    JsonNode work = in("bibframe", instance.at("/instanceOf/@id").asText());
    assertThat(work.at("/expressionOf/@type").asText()).isEqualTo("Hub");
    assertThat(
            work.get("contribution")
                .valueStream()
                .map(
                    each -> each.at("/agent/label").asText() + " " + each.at("/role/@id").asText()))
        .containsExactlyInAnyOrder(
            "Homer http://id.loc.gov/vocabulary/relators/aut",
            "Fagles, Robert, 1933-2008 http://id.loc.gov/vocabulary/relators/trl");
  }

  @Test
  void dublinCoreFlattensTheWorkAndTheExpressionOntoTheEdition() {
    JsonNode book = in("dc", served.topic("odyssey"));
    assertThat(book.get("title").asText()).isEqualTo("The Odyssey");
    assertThat(book.at("/creator/label").asText()).isEqualTo("Homer");
    assertThat(book.get("contributor").findValuesAsText("label"))
        .containsExactlyInAnyOrder("Fagles, Robert, 1933-2008", "Knox, Bernard");
    assertThat(book.at("/language/@id").asText()).endsWith("/eng");
    assertThat(book.get("extent").asText()).isEqualTo("541 pages");
  }

  @Test
  void everyFormOfAProfileIsTheSameGraphAndTheSameBytesEachTime() {
    for (String profile : List.of("schema", "bibframe", "dc")) {
      String address = served.topic("odyssey") + ".%s?profile=" + profile;
      Model expected = rdf(served.get(address.formatted("nt")));
      for (String extension : List.of("ttl", "jsonld", "rdf")) {
        HttpResponse<String> response = served.get(address.formatted(extension));
        assertThat(Models.isomorphic(rdf(response), expected)).as(response.body()).isTrue();
        assertThat(served.get(address.formatted(extension)).body()).isEqualTo(response.body());
      }
      assertThat(served.get("profiles/" + profile + ".rq").body()).contains("CONSTRUCT");
    }
  }

  @Test
  void theHeaderChoosesByQualityAndTheQueryStringOverridesIt() {
    String odyssey = served.topic("odyssey");
    String wishes = "<urn:unknown>, <http://purl.org/dc/terms/>;q=0.2, <https://schema.org>;q=0.6";
    HttpResponse<String> redirect = served.get(odyssey, "Accept-Profile", wishes);
    assertThat(header(redirect, "Location")).endsWith(".ttl?profile=schema");
    assertThat(header(redirect, "Vary")).contains("Accept-Profile");

    HttpResponse<String> document =
        served.get(odyssey + ".ttl?profile=dc", "Accept-Profile", wishes);
    assertThat(header(document, "Content-Profile")).isEqualTo("<http://purl.org/dc/terms/>");
    assertThat(header(document, "Link")).contains(".ttl?profile=bibframe>; rel=\"alternate\"");
    assertThat(served.get(odyssey, "Accept-Profile", "<urn:unknown>").statusCode()).isEqualTo(406);
    assertThat(served.get(odyssey + ".ttl?profile=mods").statusCode()).isEqualTo(400);
  }

  @Test
  void aLongListIsCutAtAHundred() {
    assertThat(in("schema", "classic").get("workExample")).hasSize(100);
  }

  @Test
  void aTitleCannotEndTheScriptElementThatItIsEmbeddedIn() {
    String iri = served.topic("script");
    String embedded =
        served
            .store()
            .read(
                snapshot ->
                    VocabularyProfile.SCHEMA_ORG.embedded(snapshot, NodeFactory.createURI(iri)))
            .orElseThrow();
    assertThat(embedded).contains("closes nothing").doesNotContain("<");
  }

  private JsonNode in(String profile, String iri) {
    return json(served.get(iri + ".jsonld?profile=" + profile));
  }
}

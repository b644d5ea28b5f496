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
            "650  0$aTrojan War",
            "700 1 $aFagles, Robert,$d1933-2008$etranslator",
            "700 1 $aKnox, Bernard$eeditor",
            "852   $aTown Library$hH 81",
            "856 40$uhttps://books.example/odyssey"),
        book(
            "tales",
            "Hale, Ann",
            "River tales :$bten stories",
            "020   $a0851705774$c£4.99",
            "264  1$aLeeds :$bTarn,$c1990",
            "505 0 $aEbb -- Flow.",
            "506   $aClosed until 2040.",
            "540   $aMay not be copied.",
            "600 30$aHale family",
            "611 20$aFlood Conference",
            "700 12$aHale, Ann.$tRiver saga.$pEbb.",
            "700 12$aHale, Ann.$tFlow.",
            "710 2 $aTarn Society$eeditor",
            "852   $aTown Library"),
        "LDR 00000ngm\n001 film\n020   $a0670821624\n245 00$aFlood\n344   $gstereo\n336   $atwo-dimensional moving image\n856 40$uhttps://films.example/flood",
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
    assertThat(book.at("/about/name").asText()).isEqualTo("Trojan War");
    assertThat(book.at("/genre/name").asText()).isEqualTo("Epic poetry");
    assertThat(book.has("url")).as("a printed book is not at its 856").isFalse();
    assertThat(in("schema", served.topic("film")).get("url").toString())
        .contains("https://films.example/flood");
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
  void eachVocabularyKeepsTheSubtitleAndTakesNoPriceForARight() {
    JsonNode dc = in("dc", served.topic("tales"));
    assertThat(dc.get("title").asText()).isEqualTo("River tales : ten stories");
    assertThat(dc.get("rights").asText()).isEqualTo("May not be copied");
    assertThat(dc.get("accessRights").asText()).isEqualTo("Closed until 2040");

    JsonNode schema = in("schema", served.topic("tales"));
    assertThat(schema.get("alternativeHeadline").asText()).isEqualTo("ten stories");
    assertThat(schema.at("/usageInfo/text").asText()).isEqualTo("May not be copied");
    assertThat(schema.get("conditionsOfAccess").asText()).isEqualTo("Closed until 2040");
    assertThat(schema.get("hasPart").findValuesAsText("name"))
        .containsExactlyInAnyOrder("Ebb", "Flow");
    assertThat(dc.toString() + schema).doesNotContain("4.99");

    JsonNode instance = in("bibframe", served.topic("tales"));
    assertThat(instance.at("/title/subtitle").asText()).isEqualTo("ten stories");
    assertThat(instance.get("acquisitionTerms").asText()).isEqualTo("£4.99");
    assertThat(typesAndLabels(instance.get("usageAndAccessPolicy")))
        .containsExactlyInAnyOrder("UsePolicy May not be copied", "AccessPolicy Closed until 2040");
  }

  @Test
  void anAnthologyIsNotAPartOfWhatOneOfItsStoriesIsAPartOf() {
    assertThat(in("dc", served.topic("tales")).has("isPartOf")).isFalse();
  }

  @Test
  void inBibframeAFamilyAndAMeetingAreNoOrganizations() {
    JsonNode subjects =
        in("bibframe", served.topic("tales"))
            .get("instanceOf")
            .valueStream()
            .map(work -> in("bibframe", work.get("@id").asText()).path("subject"))
            .filter(JsonNode::isArray)
            .findFirst()
            .orElseThrow();

    assertThat(typesAndLabels(subjects))
        .containsExactlyInAnyOrder("Family Hale family", "Meeting Flood Conference");
    for (JsonNode subject : subjects) {
      assertThat(in("bibframe", subject.get("@id").asText()).get("@type").toString())
          .contains(subject.get("@type").asText())
          .doesNotContain("Organization");
    }
  }

  @Test
  void aSchemaOrgPropertyKeepsToItsDomainAndRange() {
    JsonNode film = in("schema", served.topic("film"));
    assertThat(film.has("isbn")).isFalse();
    assertThat(film.has("materialExtent")).as("stereo is no extent").isFalse();
    assertThat(film.get("identifier").asText()).isEqualTo("0670821624");

    JsonNode book = in("schema", served.topic("tales"));
    assertThat(book.has("editor")).as("an editor is a person").isFalse();
    assertThat(book.at("/publication/location/name").asText()).startsWith("Leeds");
    JsonNode copy = in("schema", book.at("/workExample/@id").asText());
    assertThat(copy.at("/offers/availableAtOrFrom/name").asText()).isEqualTo("Town Library");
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

  private static List<String> typesAndLabels(JsonNode things) {
    return things
        .valueStream()
        .map(each -> each.get("@type").asText() + " " + each.get("label").asText())
        .toList();
  }

  private JsonNode in(String profile, String iri) {
    return json(served.get(iri + ".jsonld?profile=" + profile));
  }
}

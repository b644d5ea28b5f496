package colophon.linked;

import static colophon.linked.LinkedDataServer.BASE;
import static colophon.linked.LinkedDataServer.book;
import static colophon.linked.LinkedDataServer.header;
import static colophon.linked.LinkedDataServer.json;
import static colophon.linked.LinkedDataServer.lookup;
import static colophon.linked.LinkedDataServer.rdf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.rdf4j.model.util.Values.iri;

import colophon.http.Routes;
import colophon.input.Mappers;
import colophon.model.Lrm;
import colophon.store.Store;
import colophon.store.tdb.Disk;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DereferencerTest {
  private static final int LINKS = 3000;

  private final LinkedDataServer served =
      new LinkedDataServer(LinkedDataServer.newStore(), Routes.of());

  @BeforeAll
  void load() {
    served.put(
        "main",
        book("emma", "Austen, Jane,$d1775-1817", "Emma", "020   $a0140431012", "651  0$aEngland"),
        book("bell", "Bell, Currer", "Villette"),
        book("bronte", "Brontë, Charlotte", "Shirley"),
        book("gone", "Nobody, Ann", "Withdrawn"));
    served.turtle(
        "extra",
        """
        <odd> a ex:Thing, [ rdfs:label "a class" ] ;
          rdfs:label "tab\\t, return\\r, line\\n, <&> and 😀", "címke"@hu ;
          ex:number 7, -3, 007, 1.50, 12345678901234567890, true, "x"^^ex:unit ;
          ex:xml "<b>bold</b>"^^rdf:XMLLiteral ; ex:empty "" ; ex:self <odd> ;
          ex:list (1 2 3 4 5 6 7 8 9 10 11 12) ; ex:left _:shared ; ex:right _:shared ;
          rdfs:seeAlso <odd.html>, <http://outside.example/cited> .
        _:shared ex:next [ ex:back _:shared ] .
        <bell> rdfs:label "ring\\u0007" ; ex:245 "a property that is no XML name" .
        <control> rdfs:label "ring\\u0007" .
        <könyv> rdfs:label "letters" . <f%C3%BCzet> rdfs:label "escapes" . <a%20b> rdfs:label "space" .
        <staff#anna> rdfs:label "Anna" . <staff#béla> rdfs:label "Béla" .
        <report> rdfs:label "a report" . <report.ttl> rdfs:label "its file" .
        <page.html> rdfs:label "a page" . <book?id=7> rdfs:label "with a query" .
        <hub> a lrmer:E10 ; rdfs:label "London" ; lrmer:R13 [ lrmer:E9A2 "Londinium" ] .
        """
            + IntStream.range(0, LINKS)
                .mapToObj(
                    "<b/%1$d> lrmer:R33 <hub> ; rdfs:label \"Book %1$d\" ; ex:in ex:set ."
                        ::formatted)
                .collect(Collectors.joining("\n")));
  }

  @AfterAll
  void stop() {
    served.close();
    served.store().close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8 | html",
        "*/* | ttl",
        "text/turtle;q=0.4, application/rdf+xml;q=0.7 | rdf",
        "text/*, text/turtle;q=0 | html",
        "application/json | jsonld",
        "application/n-triples | nt"
      })
  void aThingRedirectsToTheFormThatTheClientLikesBest(String accept, String extension) {
    String emma = served.topic("emma");
    HttpResponse<String> response = served.get(emma, "Accept", accept);
    assertThat(response.statusCode()).isEqualTo(303);
    assertThat(header(response, "Location")).isEqualTo(emma.replace(BASE, "/") + "." + extension);
    assertThat(header(response, "Vary")).contains("Accept");
  }

  @Test
  void theLanguageThatALinkChoosesReachesThePage() {
    assertThat(header(served.get("hub?lang=hu", "Accept", "text/html"), "Location"))
        .isEqualTo("/hub.html?lang=hu");
    String outside = lookup("", "http://outside.example/cited") + "&lang=hu";
    assertThat(header(served.get(outside, "Accept", "text/html"), "Location"))
        .endsWith("cited&lang=hu");
  }

  @Test
  void whatCannotBeGivenIsRefusedByItsOwnStatus() {
    assertThat(served.get(served.topic("emma"), "Accept", "image/png").statusCode()).isEqualTo(406);
    assertThat(served.get("resource").statusCode()).isEqualTo(400);
    assertThat(served.get("hub.nt?from=7").statusCode()).isEqualTo(400);
    for (String address :
        List.of("work/0000000000000000", "work/none.ttl", "nothing", lookup("", "urn:x:y"))) {
      assertThat(served.get(address).statusCode()).as(address).isEqualTo(404);
    }
  }

  @Test
  void aDocumentKeepsItsTagUntilItChanges() {
    String document = served.topic("emma") + ".jsonld";
    HttpResponse<String> head = served.head(document);
    assertThat(head.body()).isEmpty();
    served.update("INSERT DATA { ex:elsewhere ex:p 1 }");
    assertThat(served.get(document, "If-None-Match", header(head, "ETag")).statusCode())
        .isEqualTo(304);
    served.update("INSERT DATA { <" + served.topic("emma") + "> ex:p 1 }");
    assertThat(served.get(document, "If-None-Match", header(head, "ETag")).statusCode())
        .isEqualTo(200);
  }

  @Test
  void aDescriptionHasItsNomensAndTheLabelsOfWhatItLinksTo() {
    Model model = rdf(served.get(served.topic("emma") + ".ttl"));
    assertThat(strings(model, Lrm.hasNomenString.getURI())).contains("Emma", "0140431012");
    assertThat(strings(model, RDFS.LABEL.stringValue()))
        .contains("Austen, Jane, 1775-1817", "England");
  }

  @Test
  void everyFormOfEveryEntityIsTheSameGraph() {
    List<String> iris =
        served.select(
            """
            { VALUES ?type { lrmer:E2 lrmer:E3 lrmer:E4 lrmer:E6 col:Record } ?x a ?type }
            UNION { VALUES ?x { <odd> <hub> lrmer:E2 ex:set ex:in <graph/main> } }
            """);
    assertThat(iris).hasSizeGreaterThan(15);
    for (String iri : iris) {
      Model expected = rdf(served.get(lookup(".nt", iri)));
      assertThat(expected).isNotEmpty();
      for (String extension : List.of(".ttl", ".jsonld", ".rdf")) {
        HttpResponse<String> response = served.get(lookup(extension, iri));
        assertThat(Models.isomorphic(rdf(response), expected)).as(response.body()).isTrue();
      }
    }
  }

  @Test
  void jsonLdReadsAsPlainJsonWithTheKeysOfTheServedContext() {
    JsonNode emma = json(served.get(served.topic("emma") + ".jsonld"));
    assertThat(emma.path("type").valueStream().map(JsonNode::asText)).contains("Manifestation");
    assertThat(emma.at("/hasTitleProper/0/hasNomenString").asText()).isEqualTo("Emma");
    assertThat(emma.at("/hasAgentAssociatedWithManifestation/0/label").asText())
        .startsWith("Austen");
    JsonNode context = json(served.get("context.jsonld")).get("@context");
    emma.get("@context").forEachEntry((key, iri) -> assertThat(context.get(key)).isEqualTo(iri));
  }

  @Test
  void rdfXmlReplacesAForbiddenCharacterAndRefusesAPropertyThatItCannotWrite() {
    assertThat(strings(rdf(served.get("control.rdf")), RDFS.LABEL.stringValue()))
        .containsExactly("ring\uFFFD");
    assertThat(served.get("bell.rdf").statusCode()).isEqualTo(406);
    assertThat(rdf(served.get("bell.jsonld"))).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "k%C3%B6nyv, letters",
    "k%c3%b6nyv, letters",
    "ko%CC%88nyv, letters",
    "f%C3%BCzet, escapes",
    "a%20b, space",
    "staff, Anna",
    "staff, Béla",
    "report, a report",
    "report.ttl, its file",
    "page.html, a page",
    "book?id=7, with a query",
    "resource?iri=http://library.example/staff%23b%C3%A9la, Béla",
    "resource?iri=http://iflastandards.info/ns/lrm/lrmer/E2, Work"
  })
  void anyStoredIriLeadsToItsOwnDescription(String address, String label) {
    HttpResponse<String> redirect = served.get(address, "Accept", "text/turtle");
    assertThat(redirect.statusCode()).isEqualTo(303);
    Model model = rdf(served.get(header(redirect, "Location")));
    assertThat(strings(model, RDFS.LABEL.stringValue())).contains(label);
  }

  @Test
  void aLinkToAPageDoesNotHideThatPage() {
    assertThat(served.get("odd.html").body()).isEqualTo(BASE + "odd");
  }

  @Test
  void anOutsideIriIsDescribedByWhatCitesIt() {
    Model model = rdf(served.get(lookup(".ttl", "http://outside.example/cited")));
    assertThat(model.filter(null, RDFS.SEEALSO, null).subjects())
        .containsExactly(iri(BASE + "odd"));
  }

  @Test
  void aHubOpensWithItsOwnNamesAndItsPagesAddUpToEveryLink() {
    HttpResponse<String> first = served.get("hub.ttl");
    Model model = rdf(first);
    assertThat(model).hasSizeLessThan(500);
    assertThat(strings(model, RDF.TYPE.stringValue())).contains(Lrm.Place.getURI());
    assertThat(strings(model, Lrm.hasNomenString.getURI())).contains("Londinium");
    assertThat(allPages(first).filter(null, iri(Lrm.isAssociatedWithPlace.getURI()), null))
        .hasSize(LINKS);
    assertThat(
            allPages(served.get(lookup(".nt", "http://example.org/set")))
                .filter(null, iri("http://example.org/in"), null))
        .hasSize(LINKS);
  }

  @Test
  void aPageFromBeforeACompactionIsRefusedRatherThanWrong() {
    String next = LinkedDataServer.next(served.get("hub.nt")).orElseThrow();
    served.store().compact();
    assertThat(served.get(next).statusCode()).isEqualTo(409);
  }

  /** Replicas on several machines are likely to have the same path. */
  @Test
  void aPageOfAnotherStoreAtTheSamePathIsRefusedToo(@TempDir Path folder) {
    Path backup = folder.resolve("backup.gz");
    Path path = folder.resolve("store");
    served.store().backup(backup);
    String next;
    try (Store store = Store.restore(backup, path, Mappers.standard());
        LinkedDataServer one = new LinkedDataServer(store, Routes.of())) {
      next =
          LinkedDataServer.next(one.get("hub.nt")).orElseThrow().replaceFirst("^http://[^/]*/", "");
    }
    try (Store store = Store.open(path, Mappers.standard());
        LinkedDataServer restarted = new LinkedDataServer(store, Routes.of())) {
      assertThat(restarted.get(next).statusCode()).isEqualTo(200);
    }
    Disk.delete(path);
    try (Store store = Store.restore(backup, path, Mappers.standard());
        LinkedDataServer other = new LinkedDataServer(store, Routes.of())) {
      assertThat(other.get(next).statusCode()).isEqualTo(409);
    }
  }

  @Test
  void aMergedIriMovesForGoodAndSoDoItsDocuments() {
    List<String> pair =
        served.select("?x a lrmer:E7 ; rdfs:label ?name FILTER REGEX(?name, 'Currer|Charlotte')");
    served.update("INSERT DATA { <%s> owl:sameAs <%s> }".formatted(pair.toArray()));
    int retired = served.get(pair.get(0)).statusCode() == 301 ? 0 : 1;
    String survivor = pair.get(1 - retired).replace(BASE, "/");
    for (String suffix : List.of("", "?lang=hu", ".html", ".ttl?profile=dc")) {
      HttpResponse<String> response = served.get(pair.get(retired) + suffix);
      assertThat(response.statusCode()).isEqualTo(301);
      assertThat(header(response, "Location")).isEqualTo(survivor + suffix);
    }
  }

  @Test
  void aDeletedEntityIsGoneWithItsDocumentsAndNomens() {
    String gone = served.topic("gone");
    String nomen = served.select("<" + gone + "> lrmer:R13 ?x").getFirst();
    served.delete("main", "gone");
    for (String address : List.of(gone, gone + ".html", gone + ".nt", nomen, lookup("", gone))) {
      assertThat(served.get(address).statusCode()).as(address).isEqualTo(410);
    }
  }

  private Model allPages(HttpResponse<String> first) {
    Model all = new LinkedHashModel();
    for (Optional<HttpResponse<String>> page = Optional.of(first);
        page.isPresent();
        page = LinkedDataServer.next(page.get()).map(served::get)) {
      all.addAll(rdf(page.get()));
    }
    return all;
  }

  private static List<String> strings(Model model, String property) {
    return model.filter(null, iri(property), null).objects().stream()
        .map(Value::stringValue)
        .toList();
  }
}

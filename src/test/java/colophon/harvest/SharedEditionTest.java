package colophon.harvest;

import static colophon.linked.LinkedDataServer.book;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.linked.LinkedDataServer;
import colophon.store.Store;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What harvesters get of an edition that two libraries have, and of a family. */
class SharedEditionTest {
  @Test
  void eachRecordIsServedWithItsOwnMarcAndAFamilyIsInTheSitemap() {
    try (Store store = LinkedDataServer.newStore();
        Publisher publisher = Publisher.of(store, Duration.ZERO)) {
      LinkedDataServer served = publisher.served();
      List<String> libraries = List.of("north", "south");
      for (String library : libraries) {
        served.put(
            library,
            book(
                library,
                "Orr, Ada",
                "Winter harbour :$ba novel",
                "020   $a014042217X",
                "500   $aNote of " + library));
      }
      assertThat(served.topic("north")).isEqualTo(served.topic("south"));
      for (String library : libraries) {
        String list = "oai?verb=ListRecords&set=" + library + "&metadataPrefix=";
        assertThat(served.get(list + "marcxml").body())
            .containsOnlyOnce("Note of")
            .contains("Note of " + library);
        assertThat(served.get(list + "oai_dc").body())
            .containsOnlyOnce("<header>")
            .contains(served.topic(library));
      }
      served.put("north", book("play", "Orr, Ada", "Winter harbour :$ba play in two acts"));
      String family =
          served.select("?x a col:Family").getFirst().substring(LinkedDataServer.BASE.length());
      assertThat(served.get("sitemap.xml").body()).contains("of=family");
      assertThat(served.get("sitemap.xml?of=family").body()).contains(family + ".html");
    }
  }
}

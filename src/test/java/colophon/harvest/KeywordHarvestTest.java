package colophon.harvest;

import static colophon.linked.LinkedDataServer.book;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.linked.LinkedDataServer;
import colophon.store.Store;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** What harvesters get of an index term whose kind the record does not give. */
class KeywordHarvestTest {
  @Test
  void aKeywordIsASubjectInDublinCore() {
    try (Store store = LinkedDataServer.newStore();
        Publisher publisher = Publisher.of(store, Duration.ZERO)) {
      LinkedDataServer served = publisher.served();
      served.put("north", book("salt", "Orr, Ada", "Salt flats", "653   $aHalophytes"));
      assertThat(served.select("?work col:keyword ?x")).hasSize(1);
      assertThat(served.get("oai?verb=ListRecords&metadataPrefix=oai_dc").body())
          .contains(">Halophytes</dc:subject>");
    }
  }
}

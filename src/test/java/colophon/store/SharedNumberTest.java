package colophon.store;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Lrm;
import colophon.model.RecordMapper;
import colophon.model.Unit;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;

class SharedNumberTest {
  @Test
  void aCorrectionInTheSameLoadGivesWhatTwoLoadsGive() {
    String early = book("9780141439587", "Emmma", "2002");
    String corrected = book("9780141439587", "Emma", "2003");
    assertThat(quadsAfter(early + corrected)).isEqualTo(quadsAfter(early, corrected));
  }

  @Test
  void twoEditionsUnderOneNumberAreBothKept() {
    Set<Quad> quads =
        quadsAfter(book("9780141439587", "Emma", "2003") + book("9780199535521", "Emma", "2008"));
    assertThat(quads)
        .filteredOn(
            quad ->
                quad.getObject().equals(Lrm.Manifestation)
                    && quad.getPredicate().equals(RDF.Nodes.type))
        .hasSize(2);
  }

  @Test
  void anExportWhoseRecordsAllHaveOneNumberIsLoadedAgainWithAFewMappingsOfEach() {
    Unit[] cards =
        IntStream.range(0, 100)
            .mapToObj(n -> Cards.card("main", "1", "Title " + n + "|Roy|1950|eng|Paris|"))
            .toArray(Unit[]::new);
    AtomicLong mappings = new AtomicLong();
    RecordMapper counting =
        record -> {
          mappings.incrementAndGet();
          return Cards.map(record);
        };
    try (Store store = Store.temporary(Cards.IRIS, counting)) {
      Cards.load(store, cards);
      mappings.set(0);
      assertThat(Cards.load(store, cards).unchanged()).isEqualTo(cards.length);
      assertThat(mappings).hasValueLessThan(10L * cards.length);
    }
  }

  private static String book(String isbn, String title, String year) {
    return "=LDR  00000nam a2200000 i 4500\n=001  1\n=020  \\\\$a%s\n=245  00$a%s\n=260  \\\\$aLondon$bPenguin$c%s\n\n"
        .formatted(isbn, title, year);
  }

  private static Set<Quad> quadsAfter(String... loads) {
    try (Store store = Store.temporary(Cards.IRIS, Mappers.standard())) {
      for (String text : loads) {
        InputStream in = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        store.load(
            Inputs.of("books.mrk", in, InputOptions.into("main")),
            LoadOptions.into("main"),
            LoadListener.SILENT);
      }
      return Cards.quads(store);
    }
  }
}

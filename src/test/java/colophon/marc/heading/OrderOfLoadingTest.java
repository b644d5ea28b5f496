package colophon.marc.heading;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.authority.Catalogue;
import colophon.store.LoadListener;
import colophon.store.group.ComponentGrouper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Evidence and votes give the same graph, whatever way the records came. */
class OrderOfLoadingTest {
  private static final List<String> SOURCES = List.of("north", "south");

  private Random random;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void liveWritesLeaveWhatABulkLoadOfTheSameRecordsGives(long seed) {
    random = new Random(seed);
    Map<String, Map<Integer, String>> records = new HashMap<>();
    try (Catalogue live = new Catalogue();
        Catalogue bulk = new Catalogue()) {
      for (int step = 1; step <= 40; step++) {
        String source = pick(SOURCES);
        Map<Integer, String> some = new HashMap<>();
        random.ints(2, 0, 14).forEach(number -> some.put(number, record(number)));
        assertThat(live.loadInto(source, some.values().toArray(String[]::new)).refused()).isZero();
        records.computeIfAbsent(source, unused -> new HashMap<>()).putAll(some);
        if (step % 5 == 0) {
          assertThat(live.store().check(false, LoadListener.SILENT).examples()).isEmpty();
        }
      }
      for (String source : SOURCES.reversed()) {
        bulk.loadInto(source, records.get(source).values().toArray(String[]::new));
      }
      assertThat(bulk.triples()).isEqualTo(live.triples());
    }
  }

  /** The slip is found only through the words "harbour" and "lights", which fill their blocks. */
  @Test
  void aBlockThatPassesItsLimitAndComesBackIsRegroupedBothTimes() {
    try (Catalogue catalogue = new Catalogue()) {
      catalogue.load(
          titled(0, "Harbour lights"), titled(1, "Harbour lights"), titled(2, "Harbuor lights"));
      String works =
          "?m rdfs:label ?t ; isbdm:P1220 ?w FILTER(?t IN ('Harbour lights', 'Harbuor lights'))";
      assertThat(catalogue.select("?w", works)).hasSize(1);

      String[] more =
          IntStream.range(0, ComponentGrouper.LARGEST_BLOCK - 1)
              .mapToObj(i -> titled(10 + i, "Harbour " + (char) ('b' + i) + "q lights"))
              .toArray(String[]::new);
      catalogue.load(more);
      assertThat(catalogue.store().check(false, LoadListener.SILENT).examples()).isEmpty();
      assertThat(catalogue.select("?w", works)).hasSize(2);

      catalogue.load(titled(10, "Something else"));
      assertThat(catalogue.store().check(false, LoadListener.SILENT).examples()).isEmpty();
      assertThat(catalogue.select("?w", works)).hasSize(1);
    }
  }

  private static String titled(int number, String title) {
    return "001 " + number + " | 100 1#$aOrr, Ada | 245 10$a" + title;
  }

  private String record(int number) {
    List<String> titles =
        List.of("Winter harbour", "Winter harbour", "Winter habour", "Salt meadows", "Vinterhavn");
    String title = pick(titles);
    return String.join(
        " | ",
        "001 " + number,
        "020 ##$a" + pick(List.of("014042217X", "0143039504")),
        "041 " + pick(List.of("0#$aeng", "0#$aeng", "1#$anob$heng", "1#$anor$hswe", "0#$anor")),
        "100 1#$a" + pick(List.of("Orr, Ada", "Orr, Ada", "Orr, Ada,$d1901-", "Orr, Adda")),
        maybe("240 10$a" + pick(titles) + pick(List.of("", "", ".$kSelections"))),
        "245 10$a"
            + title
            + pick(
                List.of(
                    "", "", "", " :$ba play", " :$ba novel", " :$bSalt meadows", " (Vinterhavn)")),
        "260 ##$c" + pick(List.of("1990", "1990", "1995")),
        "300 ##$a" + pick(List.of("200 p.", "2 v.")),
        maybe("700 1#$aHill, Tom$4" + pick(List.of("aut", "trl"))),
        maybe("700 1#$aOrr, Ada$t" + pick(titles) + "$0(DLC)n1"));
  }

  private String maybe(String field) {
    return random.nextInt(3) == 0 ? field : "500 ##$aA note";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

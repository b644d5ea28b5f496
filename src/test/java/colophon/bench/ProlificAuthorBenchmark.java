package colophon.bench;

import colophon.marc.authority.Catalogue;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares the cost of replacing one record of an author who has 5,000 with that for authors who
 * have five. Each replacement moves the record to another work, or makes a slip in its title.
 */
public final class ProlificAuthorBenchmark {
  private static final int RECORDS = 5000;
  private static final int FEW = 5;
  private static final int WARM_UP = 60;
  private static final int WRITES = 100;

  private ProlificAuthorBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    for (int works : new int[] {1500, 100}) {
      Random random = new Random(works);
      List<String> words = Stream.generate(() -> word(random)).limit(400).toList();
      List<String> titles = Stream.generate(() -> title(words, random)).limit(works).toList();
      try (Catalogue catalogue = new Catalogue()) {
        catalogue.load(
            IntStream.range(0, 2 * RECORDS)
                .mapToObj(
                    i -> record(i, titles.get(i < RECORDS ? i % works : i % 2), 1950 + i % 70))
                .toArray(String[]::new));
        Samples many = new Samples();
        Samples few = new Samples();
        for (int write = 0; write < WARM_UP + WRITES; write++) {
          String slip = write % 2 == 0 ? "" : "e";
          String ofMany =
              record(random.nextInt(RECORDS), titles.get(random.nextInt(works)) + slip, 2024);
          String ofFew =
              record(RECORDS + random.nextInt(RECORDS), titles.get(random.nextInt(2)) + slip, 2024);
          (write < WARM_UP ? new Samples() : many).time(() -> catalogue.load(ofMany));
          (write < WARM_UP ? new Samples() : few).time(() -> catalogue.load(ofFew));
        }
        System.out.printf(
            Locale.ROOT,
            "%d records in %d works: median %.0f ms; %d records: %.0f ms; ratio %.2f%n",
            RECORDS,
            works,
            1000 * many.median(),
            FEW,
            1000 * few.median(),
            many.median() / few.median());
      }
    }
  }

  private static String record(int number, String title, int year) {
    String author =
        number < RECORDS ? "Orr, Ada" : word(new Random(number / FEW * 7919L)) + ", Tom";
    return "001 %d | 041 0#$aeng | 100 1#$a%s | 245 10$a%s | 260 ##$aLondon$bPenguin$c%d | 300 ##$a200 p."
        .formatted(number, author, title, year);
  }

  private static String title(List<String> words, Random random) {
    return random
        .ints(random.nextInt(2, 5), 0, words.size())
        .mapToObj(words::get)
        .collect(Collectors.joining(" "));
  }

  private static String word(Random random) {
    return random
        .ints(random.nextInt(5, 9), 'a', 'z' + 1)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }
}

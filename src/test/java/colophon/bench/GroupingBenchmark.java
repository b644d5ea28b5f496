package colophon.bench;

import colophon.bench.LabelledRecords.Labelled;
import colophon.cluster.key.TextFolding;
import colophon.marc.MarcRecord;
import colophon.marc.heading.Grouped;
import colophon.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Prints the pairwise precision, recall and F1 of work grouping beside those of a plain key of
 * author and title. Takes the folder of samples, and {@code --errors} to list the wrong pairs.
 */
public final class GroupingBenchmark {
  private GroupingBenchmark() {}

  /** Counts of pairs of records. */
  record Score(long found, long expected, long right) {
    Score plus(Score other) {
      return new Score(found + other.found, expected + other.expected, right + other.right);
    }

    double precision() {
      return found == 0 ? 1 : (double) right / found;
    }

    double recall() {
      return expected == 0 ? 1 : (double) right / expected;
    }

    double f1() {
      return 2.0 * right / Math.max(1, found + expected);
    }
  }

  public static void main(String[] arguments) {
    List<String> options = new ArrayList<>(List.of(arguments));
    boolean errors = options.remove("--errors");
    Path samples = Path.of(options.isEmpty() ? "../shared/samples" : options.get(0));
    for (String name : LabelledWorks.NAMES) {
      report(LabelledWorks.read(samples, name));
    }
    System.out.println(
        "\nsample         240s     records  pairs  method     precision  recall     F1");
    List<List<Labelled>> t42 = LabelledRecords.t42(samples.resolve("t42"));
    report("austen", List.of(LabelledRecords.austen(samples.resolve("marc/austen.mrc"))), errors);
    report("t42 by set", t42, errors);
    report("t42 by case", LabelledRecords.pooled(t42), errors);
  }

  /** Groups each set by itself, and adds up the pairs. */
  static Score score(
      List<List<Labelled>> sets,
      UnaryOperator<MarcRecord> edit,
      Function<List<MarcRecord>, List<String>> method,
      boolean errors) {
    Score total = new Score(0, 0, 0);
    for (List<Labelled> set : sets) {
      List<String> works = method.apply(set.stream().map(Labelled::record).map(edit).toList());
      for (int i = 0; i < set.size(); i++) {
        boolean shown = false;
        for (int j = 0; j < i; j++) {
          boolean found = works.get(i).equals(works.get(j));
          boolean expected = set.get(i).work().equals(set.get(j).work());
          total = total.plus(new Score(found ? 1 : 0, expected ? 1 : 0, found && expected ? 1 : 0));
          if (errors && found != expected && !shown && isFirst(set, works, j)) {
            System.out.println(
                (found ? "  joined " : "  missed ") + set.get(i) + " | " + set.get(j));
            shown = true;
          }
        }
      }
    }
    return total;
  }

  static MarcRecord without240(MarcRecord record) {
    return record.withDataFields(
        record.dataFields().stream().filter(field -> !field.tag().equals("240")).toList());
  }

  /** The name in 1XX $a, and the uniform title or else 245 $a, without case or punctuation. */
  static List<String> plainKeys(List<MarcRecord> records) {
    return records.stream()
        .map(
            record ->
                subfieldA(record, "100", "110", "111")
                    + "/"
                    + subfieldA(record, "130", "240", "245"))
        .toList();
  }

  private static String subfieldA(MarcRecord record, String... tags) {
    return record.field(tags).map(field -> TextFolding.name(field.value('a'))).orElse("");
  }

  /** One line stands for a record's pairs with all the members of a group. */
  private static boolean isFirst(List<Labelled> set, List<String> works, int index) {
    return set.stream().map(Labelled::work).toList().indexOf(set.get(index).work()) == index
        && works.indexOf(works.get(index)) == index;
  }

  private static void report(String sample, List<List<Labelled>> sets, boolean errors) {
    int records = sets.stream().mapToInt(List::size).sum();
    for (boolean kept : new boolean[] {true, false}) {
      UnaryOperator<MarcRecord> edit = kept ? record -> record : GroupingBenchmark::without240;
      String row = "%-13s %-8s %7d".formatted(sample, kept ? "kept" : "removed", records);
      print(row, "Colophon", score(sets, edit, Grouped::works, errors));
      print(row, "plain key", score(sets, edit, GroupingBenchmark::plainKeys, false));
    }
  }

  private static void report(LabelledWorks set) {
    try (Store store = set.load()) {
      Map<String, String> works = store.read(set::worksIn);
      print(set.name() + ", Colophon", set.score(works, label -> true));
      print(set.name() + ", held out", set.score(works, LabelledWorks::isHeldOut));
      print(set.name() + ", plain key", set.score(set.plainKeys(), label -> true));
    }
  }

  private static void print(String row, LabelledWorks.Result result) {
    Score pairs = result.pairs();
    System.out.printf(
        Locale.ROOT,
        "%-20s precision %.3f, recall %.3f, F1 %.3f; %d of %d works whole%n",
        row,
        pairs.precision(),
        pairs.recall(),
        pairs.f1(),
        result.whole(),
        result.works());
  }

  private static void print(String row, String method, Score score) {
    System.out.printf(
        Locale.ROOT,
        "%s %6d  %-10s %9.3f %7.3f %6.3f%n",
        row,
        score.expected(),
        method,
        score.precision(),
        score.recall(),
        score.f1());
  }
}

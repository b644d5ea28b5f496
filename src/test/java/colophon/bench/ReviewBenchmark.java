package colophon.bench;

import colophon.review.Decision;
import colophon.review.DecisionRefused;
import colophon.review.Review;
import colophon.review.ReviewCase;
import colophon.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;

/**
 * Answers the desk's first 30 pairs by the labels of {@code samples/works}, and counts the whole
 * works before and after. Argument: the folder of the samples.
 */
public final class ReviewBenchmark {
  private static final int PAIRS = 30;
  private static final Duration ENOUGH = Duration.ofHours(1);

  /**
   * What answering did to one set.
   *
   * @param judged the pairs of works that both have labelled records. The rest were left open.
   * @param same those of them whose commonest labels are equal
   */
  record Outcome(
      int pairs, int judged, int same, LabelledWorks.Result before, LabelledWorks.Result after) {}

  private ReviewBenchmark() {}

  public static void main(String[] arguments) {
    System.out.println("set       pairs judged true  whole works   F1");
    for (String name : LabelledWorks.NAMES) {
      Outcome outcome = answer(LabelledWorks.read(Path.of(arguments[0]), name));
      System.out.printf(
          Locale.ROOT,
          "%-9s %5d %6d %4d  %d -> %d of %d  %.3f -> %.3f%n",
          name,
          outcome.pairs(),
          outcome.judged(),
          outcome.same(),
          outcome.before().whole(),
          outcome.after().whole(),
          outcome.after().works(),
          outcome.before().pairs().f1(),
          outcome.after().pairs().f1());
    }
  }

  static Outcome answer(LabelledWorks set) {
    try (Store store = set.load()) {
      Review review = new Review(store);
      Map<String, String> works = store.read(set::worksIn);
      List<ReviewCase.Pair> pairs =
          review.agenda(ENOUGH).open().stream()
              .filter(ReviewCase.Pair.class::isInstance)
              .map(ReviewCase.Pair.class::cast)
              .limit(PAIRS)
              .toList();
      int judged = 0;
      int same = 0;
      for (ReviewCase.Pair pair : pairs) {
        Optional<String> label = labelOf(pair.one(), works, set);
        Optional<String> other = labelOf(pair.other(), works, set);
        if (label.isPresent() && other.isPresent()) {
          judged++;
          same += label.equals(other) ? 1 : 0;
          answer(review, pair, label.equals(other));
        }
      }
      return new Outcome(
          pairs.size(),
          judged,
          same,
          set.score(works, label -> true),
          set.score(store.read(set::worksIn), label -> true));
    }
  }

  private static void answer(Review review, ReviewCase.Pair pair, boolean same) {
    try {
      review.answer(
          pair.one(), pair.other(), same ? Decision.Answer.SAME : Decision.Answer.DIFFERENT);
    } catch (DecisionRefused refused) {
      // Two earlier answers may have made one work of the pair.
      if (refused.why() != DecisionRefused.Cause.ALREADY_ONE) {
        throw refused;
      }
    }
  }

  static Optional<String> labelOf(Node work, Map<String, String> works, LabelledWorks set) {
    return works.keySet().stream()
        .filter(number -> works.get(number).equals(work.getURI()))
        .collect(Collectors.groupingBy(set.labels()::get, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }
}

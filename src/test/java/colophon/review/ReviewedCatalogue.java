package colophon.review;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.authority.Catalogue;
import colophon.model.Kind;
import colophon.store.Comparison;
import colophon.store.LoadListener;
import colophon.store.Store;
import java.time.Duration;
import java.util.List;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.AfterEach;

/** A store under review, new for each test. */
abstract class ReviewedCatalogue {
  static final Duration ENOUGH = Duration.ofMinutes(1);
  static final String BY_ORR = " | 100 1#$aOrr, Ada | 245 10$a";
  static final String HARBOUR = BY_ORR + "Winter harbour";
  static final String EDITION = " | 020 ##$a014042217X | 260 ##$bPenguin,$c1990";

  final Catalogue catalogue = new Catalogue();
  final Store store = catalogue.store();
  final Review review = new Review(store);

  /** Whatever was done, the cases that were kept up to date are those that a fresh look finds. */
  @AfterEach
  void close() {
    try (catalogue) {
      assertThat(store.check(false, LoadListener.SILENT).examples()).isEmpty();
      assertThat(open())
          .extracting(ReviewCase::key)
          .isEqualTo(
              new Review(store).agenda(ENOUGH).open().stream().map(ReviewCase::key).toList());
    }
  }

  List<ReviewCase> open() {
    return review.agenda(ENOUGH).open();
  }

  ReviewCase.Pair onlyPair(Kind kind) {
    assertThat(open()).singleElement().matches(it -> it.kind() == kind);
    return (ReviewCase.Pair) open().getFirst();
  }

  ReviewCase.Join onlyJoin() {
    assertThat(open()).singleElement().isInstanceOf(ReviewCase.Join.class);
    return (ReviewCase.Join) open().getFirst();
  }

  static List<String> reasons(ReviewCase question) {
    return question.reasons().stream().map(Comparison.Ground::name).toList();
  }

  List<Decision> decisions() {
    return store.read(DecisionLog::read);
  }

  Node record(String number) {
    return one("?x dcterms:identifier '" + number + "' ; foaf:primaryTopic ?m");
  }

  Node edition(String number) {
    return one("<" + record(number) + "> foaf:primaryTopic ?x");
  }

  Node work(String number) {
    return one("<" + edition(number) + "> lrmer:R3i/lrmer:R2i ?x");
  }

  Node creator(String number) {
    return one("<" + work(number) + "> lrmer:R5 ?x");
  }

  Node one(String pattern) {
    List<Node> found = catalogue.select("?x", pattern);
    assertThat(found).as(pattern).hasSize(1);
    return found.getFirst();
  }
}

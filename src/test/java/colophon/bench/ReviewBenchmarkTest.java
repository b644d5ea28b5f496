package colophon.bench;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import org.junit.jupiter.api.Test;

class ReviewBenchmarkTest {
  @Test
  void answeringTheFirstPairsByTheLabelsMakesMoreWorksWhole() {
    ReviewBenchmark.Outcome outcome =
        ReviewBenchmark.answer(LabelledWorks.read(Shared.path("samples"), "cela"));
    assertThat(outcome.after().whole()).isGreaterThan(outcome.before().whole());
    assertThat(2 * outcome.same()).isGreaterThan(outcome.judged());
  }
}

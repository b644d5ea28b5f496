package colophon.web.section;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkMapLayoutTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "German · Schwarzenberger, Margarethe, 1901-1980 · Haefs, Gabriele",
        "A Dampfschiffahrtskapitän and his unaccountable misadventures",
        "Pride and prejudice and zombies and other unmentionable creatures"
      })
  void aBoxBreaksNoWord(String text) {
    List<String> lines = WorkMapLayout.wrap(text);
    assertThat(lines).hasSize(2);
    assertThat(String.join(" ", lines).split("[^\\p{L}]+")).isSubsetOf(text.split("[^\\p{L}]+"));
  }
}

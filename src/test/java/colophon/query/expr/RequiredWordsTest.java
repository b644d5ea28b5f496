package colophon.query.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.jena.sparql.expr.RegexEngine;
import org.junit.jupiter.api.Test;

class RequiredWordsTest {
  @Test
  void noTextIsRuledOutThatThePatternMatches() {
    Random random = new Random(1);
    int ruledOut = 0;
    for (int i = 0; i < 20_000; i++) {
      String pattern = pick(random, "a", "k", "S", "s", " ", "|", "(", ")", "^", "$", "\\b", "?");
      String text = pick(random, "a", "A", "k", "\u212a", "s", "\u017f", " ", "\n");
      String flags = List.of("", "i", "x", "q").get(random.nextInt(4));
      if (!RequiredWords.of(pattern, flags).test(text)) {
        ruledOut++;
        assertThat(RegexEngine.makePattern("test", pattern, flags).matcher(text).find())
            .as("%s with '%s' in %s", pattern, flags, text)
            .isFalse();
      }
    }
    assertThat(ruledOut).isGreaterThan(1000);
  }

  private static String pick(Random random, String... parts) {
    return random
        .ints(1 + random.nextInt(5), 0, parts.length)
        .mapToObj(i -> parts[i])
        .collect(Collectors.joining());
  }
}

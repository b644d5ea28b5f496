package colophon.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextMemoTest {
  @Test
  void aShortTextIsReadOnceAndALongOneIsNotKept() {
    List<String> read = new ArrayList<>();
    TextMemo<Boolean> memo = new TextMemo<>(read::add);
    String note = "a long note ".repeat(100);
    List.of("London", note, "London", note).forEach(memo::of);

    assertThat(read).containsExactly("London", note, note);
  }

  @Test
  void textsThatShareASlotOrAHashKeepTheirOwnResultsOnAnyThread() {
    TextMemo<String> memo = new TextMemo<>(text -> text + "!");

    assertThat("Aa".hashCode()).isEqualTo("BB".hashCode());
    assertThat(
            IntStream.range(0, 100_000)
                .parallel()
                .mapToObj(i -> (i % 2 == 0 ? "Aa" : "BB") + i / 2 % 5000)
                .filter(text -> !memo.of(text).equals(text + "!")))
        .isEmpty();
  }
}

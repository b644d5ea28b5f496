package colophon.web.context;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.cluster.evidence.Reason;
import colophon.model.Bundled;
import com.ibm.icu.text.MessageFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SiteMessagesTest {
  @Test
  void everyMessageIsInBothLanguagesWithTheSameArguments() {
    List<List<String>> rows =
        SiteMessages.TABLES.stream().flatMap(table -> Bundled.rows(table).stream()).toList();
    assertThat(rows).extracting(List::getFirst).doesNotHaveDuplicates();
    assertThat(rows)
        .allSatisfy(
            row -> {
              assertThat(row).hasSize(3).doesNotContain("");
              assertThat(new MessageFormat(row.get(2)).getArgumentNames())
                  .isEqualTo(new MessageFormat(row.get(1)).getArgumentNames());
            });
  }

  @Test
  void everyReasonOfGroupingHasAMessageAndNoOtherHas() {
    assertThat(
            Bundled.rows("web/messages.tsv").stream()
                .map(List::getFirst)
                .filter(key -> key.startsWith("reason.")))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Reason.values()).map(reason -> "reason." + reason).toList());
  }
}

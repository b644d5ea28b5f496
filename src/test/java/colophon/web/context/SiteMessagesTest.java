package colophon.web.context;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Bundled;
import com.ibm.icu.text.MessageFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class SiteMessagesTest {
  @Test
  void everyMessageIsInBothLanguagesWithTheSameArguments() {
    List<List<String>> rows = Bundled.rows("web/messages.tsv");
    assertThat(rows).extracting(List::getFirst).doesNotHaveDuplicates();
    assertThat(rows)
        .allSatisfy(
            row -> {
              assertThat(row).hasSize(3).doesNotContain("");
              assertThat(new MessageFormat(row.get(2)).getArgumentNames())
                  .isEqualTo(new MessageFormat(row.get(1)).getArgumentNames());
            });
  }
}

package colophon.store;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Problem;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AmbiguousHeadingTest {
  @Test
  void aTitleThatSeveralEditionsHaveIsReportedOnce() {
    String records =
        book(1, "=240  10$aOwls$1http://www.wikidata.org/entity/Q1\n")
            + book(2, "=240  10$aOwls$1http://www.wikidata.org/entity/Q2\n")
            + book(3, "")
            + book(4, "")
            + book(5, "");
    List<Problem> problems = new ArrayList<>();
    try (Store store = Store.temporary(Cards.IRIS, Mappers.standard())) {
      store.load(
          Inputs.of(
              "books.mrk",
              new ByteArrayInputStream(records.getBytes(StandardCharsets.UTF_8)),
              InputOptions.into("main")),
          LoadOptions.into("main"),
          new LoadListener() {
            @Override
            public void problem(Problem problem) {
              problems.add(problem);
            }
          });
    }
    assertThat(problems).filteredOn(Problem::rule, "ambiguous-heading").hasSize(1);
  }

  private static String book(int number, String uniformTitle) {
    return "=LDR  00000nam a2200000 i 4500\n=001  %d\n=100  1\\$aRoy, Ann\n%s=245  10$aOwls\n=260  \\\\$aLondon$bPenguin$c199%d\n\n"
        .formatted(number, uniformTitle, number);
  }
}

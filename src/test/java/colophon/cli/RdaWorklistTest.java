package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RdaWorklistTest {
  @TempDir private Path folder;

  @Test
  void theWorklistNamesRecordFieldAndRuleAndHoldsNoFormula() throws IOException {
    Files.writeString(
        folder.resolve("in.mrk"),
        "=LDR  00000nam a2200000 a 4500\n=001  r1\n=245  00$a=1+1\n=260  \\\\$aLeeds :$bUniv. Pr.,$c1990\n");

    Run run = Run.in(folder, "rda-upgrade", "--report", "todo.csv", "in.mrk").exits(0);

    assertThat(run.out()).contains("Univ. Pr.");
    assertThat(run.err()).doesNotContain("rda-abbreviation");
    assertThat(Files.readAllLines(folder.resolve("todo.csv")))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("\"r1\",\"264 $b\",\"rda-abbreviation\",\"Univ. Pr.\"")
        .contains("\"'=1+1\"");
    assertThat(Run.in(folder, "rda-upgrade", "--report", "-", "in.mrk").exits(0).out())
        .contains("r1\t264 $b\trda-abbreviation")
        .doesNotContain("<record");
    Run.in(folder, "rda-upgrade", "--report", "todo.json", "in.mrk").exits(0);
    assertThat(Files.readString(folder.resolve("todo.json"))).contains("\"=1+1\"").endsWith("}");
    assertThat(Run.in(folder, "rda-upgrade", "--report", "in.mrk", "in.mrk").exits(2).err())
        .contains("would overwrite");
  }
}

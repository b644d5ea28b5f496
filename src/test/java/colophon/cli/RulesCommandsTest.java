package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the example of docs/rules.md, with its own record and rules. */
class RulesCommandsTest {
  private static final String PRIVATE = "cheaply";

  @TempDir Path folder;

  @BeforeEach
  void copyFromTheManual() throws IOException {
    String manual = Files.readString(Path.of("docs/rules.md"));
    Files.writeString(
        folder.resolve("local.tsv"),
        StringUtils.substringBetween(manual, "```tsv\n", "```").stripIndent());
    Files.writeString(
        folder.resolve("books.mrk"),
        "=LDR  00000nam a2200000 i 4500\n=001  1\n=245  00$aEmma\n"
            + StringUtils.substringBetween(manual, "```text\n", "```"));
  }

  private Run run(String line) {
    return Run.in(folder, line.split(" "));
  }

  @Test
  void convertAndValidateTryRulesWithoutAStore() {
    assertThat(run("convert --rules local.tsv books.mrk").exits(0).out())
        .contains(
            "\"MAIN, STACKS, PR4034 .E5\"", "\"39001001\"", "P1207> \"From the library of Ada")
        .doesNotContain(PRIVATE);
    run("validate --rules local.tsv books.mrk").exits(0);
  }

  @Test
  void aHiddenFieldLeavesEveryFileOfTheStore() throws IOException {
    run("load --store s books.mrk").exits(0);
    assertThat(filesWithPrivateText()).isNotEmpty();
    run("extend --store s local.tsv").exits(0);
    assertThat(filesWithPrivateText()).isEmpty();
    assertThat(run("export --store s").out()).contains("39001001").doesNotContain(PRIVATE);
    run("check --store s").exits(0);
    assertThat(run("extend --store s").out()).isEqualTo("local.tsv\n");
    assertThat(run("extend --store s --show local.tsv").out())
        .isEqualTo(Files.readString(folder.resolve("local.tsv")));
  }

  @Test
  void rulesCanComeBeforeTheFirstLoad() {
    run("extend --store s --base https://library.example/ local.tsv").exits(0);
    run("load --store s books.mrk").exits(0);
    assertThat(run("export --store s").out())
        .contains("<https://library.example/item/")
        .doesNotContain(PRIVATE);
  }

  @Test
  void everyBadRowIsNamedAndNoStoreIsMade() throws IOException {
    Files.writeString(folder.resolve("bad.tsv"), "rule\tfield\nhid\t590\n\nhide\t9490\n");
    assertThat(run("extend --store s bad.tsv").exits(1).err())
        .contains("bad.tsv, line 2", "no rule 'hid'", "bad.tsv, line 4", "'9490'");
    assertThat(folder.resolve("s")).doesNotExist();
    assertThat(run("convert --rules bad.tsv books.mrk").exits(1).out()).isEmpty();
  }

  private List<Path> filesWithPrivateText() throws IOException {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder.resolve("s"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (Files.readString(file, StandardCharsets.ISO_8859_1).contains(PRIVATE)) {
          found.add(file);
        }
      }
    }
    return found;
  }
}

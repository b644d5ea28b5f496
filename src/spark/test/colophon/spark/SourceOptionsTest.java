package colophon.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class SourceOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "a b, a=main b=main",
    "a --source x b c --source y d --source x e, a=main b=x c=x d=y e=x",
    "a b --source x, a=x b=x",
    "--source-per-file a a --source x b, a=own a=own b=x"
  })
  void aSourceHoldsForTheFilesAfterIt(String line, String sources) {
    assertThat(parse(line).stream().map(each -> each.name() + "=" + each.source().orElse("own")))
        .containsExactly(sources.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a --source y b --source x", "--source x --source y a"})
  void aSourceWithoutFilesIsAMistake(String line) {
    assertThatThrownBy(() -> parse(line)).hasMessageContaining("no file follows --source x");
  }

  private static List<SourceOptions.Argument> parse(String line) {
    return CommandLine.populateCommand(new SourceOptions(), line.split(" ")).arguments();
  }
}

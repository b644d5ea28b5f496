package colophon.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A program written against a release's public classes must keep working. Additions pass. When this
 * fails, put the old signature back beside the new one; a release's list is never edited. {@link
 * ApiSignatures} says how to write the list of a new release.
 */
public class PublicApiTest {
  @ParameterizedTest
  @ValueSource(strings = {"release-1", "release-2"})
  void everyPromisedSignatureStillHolds(String release) throws Exception {
    List<String> promised =
        Files.readAllLines(
            Path.of("src/test/resources/colophon/compatibility", release, "api.txt"));
    assertThat(promised).isNotEmpty();
    assertThat(ApiSignatures.breaks(promised, ApiSignatures.ofPromisedTypes())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Reader, Empty, read()",
    "Reader, OtherElements, read()",
    "Reader, Throwing, read()",
    "Reader, Static, read()",
    "Reader, Hidden, public static interface",
    "Reader, WithAbstractMethod, must implement skip()",
    "WithDefaultMethod, WithAbstractMethod, must implement skip()",
    "Inheriting, Reader, is a",
    "Open, Final, can be extended",
    "Open, Abstract, can be instantiated",
    "TwoConstants, OneConstant, constant SECOND"
  })
  void aBreakIsNamed(String before, String after, String named) throws Exception {
    assertThat(ApiSignatures.breaks(lines(before), lines(after)))
        .anySatisfy(line -> assertThat(line).contains(named));
  }

  @ParameterizedTest
  @CsvSource({
    "Reader, WithDefaultMethod",
    "WithAbstractMethod, WithDefaultMethod",
    "Reader, Inheriting",
    "Final, Open",
    "OneConstant, TwoConstants"
  })
  void anAdditionPasses(String before, String after) throws Exception {
    assertThat(ApiSignatures.breaks(lines(before), lines(after))).isEmpty();
  }

  /** The lines of a type below, under a name that makes it a version of any other. */
  private static List<String> lines(String simpleName) throws ClassNotFoundException {
    Class<?> type = Class.forName(PublicApiTest.class.getName() + "$" + simpleName);
    return ApiSignatures.of(type).stream().map(line -> line.replace(type.getName(), "T")).toList();
  }

  public interface Reader {
    List<String> read();
  }

  public interface Empty {}

  public interface OtherElements {
    List<Path> read();
  }

  public interface Throwing {
    List<String> read() throws IOException;
  }

  public interface Static {
    static List<String> read() {
      return List.of();
    }
  }

  interface Hidden extends Reader {}

  public interface Inheriting extends Reader {}

  public interface WithAbstractMethod extends Reader {
    void skip();
  }

  public interface WithDefaultMethod extends Reader {
    default void skip() {}
  }

  public static class Open {}

  public static final class Final {}

  public abstract static class Abstract {}

  public enum OneConstant {
    FIRST
  }

  public enum TwoConstants {
    FIRST,
    SECOND
  }
}

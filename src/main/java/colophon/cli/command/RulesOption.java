package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.terminal.ProgressDisplay;
import colophon.input.RuleFiles;
import colophon.marc.local.LocalRules;
import colophon.model.Iris;
import colophon.model.Problem;
import colophon.store.LoadListener;
import colophon.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Option;

/** The option that tries a library's rules on the throw-away store of a command. */
final class RulesOption {
  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "Mapping rules of your own to try, as extend takes them. May be repeated.")
  private List<Path> files = new ArrayList<>();

  /**
   * Rules that have been read and checked.
   *
   * @param source one that they hold for
   */
  record Rules(Map<String, String> texts, String source) {
    void addTo(Store store) {
      if (!texts.isEmpty()) {
        store.extend(Map.of(), texts, Set.of(), LoadListener.SILENT);
      }
    }
  }

  boolean isGiven() {
    return !files.isEmpty();
  }

  /** Empty if they are refused, which has then been explained. */
  Optional<Rules> read(Invocation invocation) throws IOException {
    return read(files, invocation);
  }

  static Optional<Rules> read(List<Path> files, Invocation invocation) throws IOException {
    List<Problem> problems = new ArrayList<>();
    Map<String, String> texts = RuleFiles.read(files, problems::add);
    Set<String> sources =
        texts.isEmpty() ? Set.of() : LocalRules.read(texts, problems::add).sources();
    problems.forEach(problem -> invocation.messages().line(ProgressDisplay.describe(problem)));
    return problems.isEmpty()
        ? Optional.of(new Rules(texts, sources.stream().findFirst().orElse(Iris.DEFAULT_SOURCE)))
        : Optional.empty();
  }
}

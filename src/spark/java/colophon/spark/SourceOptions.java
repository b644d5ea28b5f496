package colophon.spark;

import colophon.model.Iris;
import colophon.model.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The files of the command line, and the source that each is loaded into. Picocli calls a setter
 * with all its values so far each time that it has one more, which shows their order.
 */
final class SourceOptions {
  /**
   * A file or folder as it was typed.
   *
   * @param source empty if each file is a source of its own
   */
  record Argument(String name, Optional<String> source) {}

  private final List<Argument> arguments = new ArrayList<>();
  private final List<String> withoutFiles = new ArrayList<>();
  private List<String> sources = List.of();

  @Option(
      names = "--source-per-file",
      description =
          "Make each file that has no --source a source of its own, named as the file is up to its first dot.")
  private boolean perFile;

  @Option(
      names = "--source",
      paramLabel = "NAME",
      description =
          "Names the catalogue that the files after it come from (default: main). May be repeated.")
  void setSources(List<String> names) {
    withoutFiles.addAll(names.subList(Math.min(sources.size(), names.size()), names.size()));
    sources = List.copyOf(names);
  }

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Files, folders and .gz on any Hadoop file system, or - for standard input. The content tells the format.")
  void setFiles(List<String> names) {
    Optional<String> source = sources.reversed().stream().findFirst();
    for (String name : names.stream().skip(arguments.size()).toList()) {
      arguments.add(new Argument(name, source));
      source.ifPresent(withoutFiles::remove);
    }
  }

  /** A lone {@code --source} after all the files holds for them all, as it does for a load. */
  List<Argument> arguments() {
    sources.forEach(Iris::checkSourceName);
    if (!withoutFiles.isEmpty() && (sources.size() > 1 || perFile)) {
      throw new UsageException(
          "no file follows --source %s; put each source before its files"
              .formatted(withoutFiles.getFirst()));
    }
    Optional<String> otherwise =
        perFile
            ? Optional.empty()
            : Optional.of(withoutFiles.isEmpty() ? Iris.DEFAULT_SOURCE : withoutFiles.getFirst());
    return arguments.stream()
        .map(argument -> new Argument(argument.name(), argument.source().or(() -> otherwise)))
        .toList();
  }
}

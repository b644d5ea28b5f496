package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.Dialect;
import colophon.model.Iris;
import colophon.text.Encoding;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of each command that reads files. */
final class ReadingOptions {
  static final String FILES =
      "Files, folders, .gz, or - for standard input. The content tells the format.";

  @Option(
      names = "--dialect",
      paramLabel = "marc21|hunmarc|unimarc",
      description =
          "Which MARC the records are (default: ${DEFAULT-VALUE}). UNIMARC is detected without it.")
  private String dialect = Dialect.MARC21.format();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as UTF-8, MARC-8, ISO-5426 or windows-1250. By default it is detected.")
  private @Nullable String encoding;

  InputOptions options(String source, Iris iris) {
    return InputOptions.into(source)
        .withBase(iris.base())
        .withDialect(Dialect.named(dialect))
        .withEncoding(encoding == null ? Encoding.DETECTED : Encoding.named(encoding));
  }

  /** Checks that the files are there, and reads none of them yet. */
  Inputs inputs(List<String> files, String source, Iris iris, Invocation invocation) {
    return Inputs.of(files, invocation.folder(), invocation.in(), options(source, iris));
  }

  Inputs inputs(List<String> files, Iris iris, Invocation invocation) {
    return inputs(files, Iris.DEFAULT_SOURCE, iris, invocation);
  }
}

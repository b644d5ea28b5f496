package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.run.StoreAccess;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.ProgressDisplay;
import colophon.model.UsageException;
import colophon.query.Sparql;
import colophon.query.limit.Limits;
import colophon.query.result.ResultFormat;
import colophon.server.ServerSettings;
import colophon.store.Snapshot;
import colophon.text.DecodedText;
import colophon.text.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.jena.query.Query;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon query}: runs one SPARQL query on a store and prints the answer. */
@Command(
    name = "query",
    description = "Runs a SPARQL query on a store.",
    footer = "%nThe ontology's prefixes, such as lrmer: and isbdm:, need no declaration.")
public final class QueryCommand implements Subcommand {
  private static final Pattern FILE_NAME = Pattern.compile("[^{<]*\\.(?:rq|sparql)|[^{<\\s]*");

  @Mixin private final StoreOption store = new StoreOption();

  @Option(
      names = "--format",
      paramLabel = "F",
      description = {
        "For rows: text (default), csv, tsv, json, xml or spreadsheet.",
        "For a graph: turtle (default), ntriples, jsonld, rdfxml, trig or nquads."
      })
  private @Nullable String format;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "A server's configuration, whose config:allowedService endpoints SERVICE may call.")
  private @Nullable Path configuration;

  @Option(
      names = "--explain",
      description = "Runs the query, and prints its plan with the estimated and actual rows.")
  private boolean explains;

  @Parameters(paramLabel = "QUERY", description = "SPARQL, the name of a file of it, or -.")
  private String argument = "";

  @Override
  public int run(Invocation invocation) throws IOException {
    return StoreAccess.run(
        store.directory(), invocation, catalogue -> answer(catalogue, invocation));
  }

  private int answer(OpenCatalogue catalogue, Invocation invocation) throws IOException {
    String text = text(invocation);
    Sparql sparql = new Sparql(Limits.none());
    if (configuration != null) {
      sparql = sparql.withServices(ServerSettings.read(configuration).services());
    }
    // The index takes a while to open, and only col:search needs it.
    if (text.contains("search")) {
      sparql = sparql.withSearch(catalogue.search());
    }
    try (Snapshot snapshot = catalogue.store().snapshot()) {
      Query query = sparql.parse(snapshot, text);
      if (explains) {
        sparql.explain(snapshot, query, invocation.out());
        return ExitStatus.OK;
      }
      ResultFormat syntax =
          format == null ? ResultFormat.forCommandLine(query) : ResultFormat.named(format, query);
      sparql.answer(snapshot, query, syntax, invocation.out());
    }
    return ExitStatus.OK;
  }

  private String text(Invocation invocation) throws IOException {
    if (argument.equals("-")) {
      return decode(invocation.in().readAllBytes(), invocation);
    }
    if (namesFile(invocation.folder())) {
      return decode(Files.readAllBytes(invocation.folder().resolve(argument)), invocation);
    }
    if (FILE_NAME.matcher(argument).matches()) {
      throw new UsageException("'" + argument + "' is neither a query nor the name of a file");
    }
    return argument;
  }

  private boolean namesFile(Path folder) {
    try {
      Path file = folder.resolve(argument);
      return Files.exists(file) && !Files.isDirectory(file);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private String decode(byte[] bytes, Invocation invocation) {
    DecodedText decoded = DecodedText.from(bytes, Encoding.DETECTED);
    decoded
        .problems()
        .forEach(
            problem -> invocation.messages().line(ProgressDisplay.describe(problem.at(argument))));
    return decoded.text();
  }
}

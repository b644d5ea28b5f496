package colophon.cli.command;

import colophon.cli.run.BuiltLoad;
import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.run.StoreAccess;
import colophon.cli.run.StoreCreation;
import colophon.model.Iris;
import colophon.model.Units;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code colophon load}: reads files into a store, which it creates if there is none. */
@Command(name = "load", description = "Creates or updates a store from MARC, ISBDM tables and RDF.")
public final class LoadCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();
  @Mixin private final ReadingOptions reading = new ReadingOptions();
  @Mixin private final LoadTarget target = new LoadTarget();

  @Option(names = "--replace", description = "Remove what the source had and these files lack.")
  private boolean replace;

  @Option(names = "--strict", description = "Store nothing if anything is refused.")
  private boolean strict;

  @Option(names = "--dry-run", description = "Do everything but store the result.")
  private boolean dryRun;

  @Option(names = "--skip-disk-check", description = "Start even if the disk seems too small.")
  private boolean skipDiskCheck;

  @Option(
      names = "--built",
      paramLabel = "DIR",
      description = "Make a new store from the output of colophon-spark, and read no files.")
  private @Nullable Path built;

  @Spec private @Nullable CommandSpec command;

  @Parameters(arity = "0..*", paramLabel = "FILE", description = ReadingOptions.FILES)
  private List<String> files = List.of();

  @Override
  public int run(Invocation invocation) throws IOException {
    CommandLine parser = Objects.requireNonNull(command).commandLine();
    if (built != null) {
      return new BuiltLoad(built, store.directory(), skipDiskCheck)
          .run(parser.getParseResult(), invocation);
    } else if (files.isEmpty()) {
      throw new ParameterException(parser, "Missing required parameter: 'FILE'");
    }
    Iris iris = target.iris();
    if (Store.exists(store.directory())) {
      return StoreAccess.run(
          store.directory(),
          invocation,
          catalogue -> {
            catalogue.store().requireWritable();
            target.checkBase(catalogue.store());
            Units units = units(catalogue.store().iris(), invocation);
            return target.finish(catalogue, load(catalogue, units, invocation), invocation);
          });
    }
    Units units = units(iris, invocation);
    if (dryRun) {
      return StoreAccess.temporary(
          iris,
          catalogue -> target.finish(catalogue, load(catalogue, units, invocation), invocation));
    }
    StoreCreation fresh = new StoreCreation(store.directory());
    try (OpenCatalogue catalogue = fresh.create(iris)) {
      LoadReport report;
      try {
        report = load(catalogue, units, invocation);
      } catch (IOException | RuntimeException | Error e) {
        fresh.discard(e);
        throw e;
      }
      return target.finish(catalogue, report, invocation);
    }
  }

  private Units units(Iris iris, Invocation invocation) {
    return reading.inputs(files, target.source(), iris, invocation);
  }

  private LoadReport load(OpenCatalogue catalogue, Units units, Invocation invocation)
      throws IOException {
    LoadOptions options = new LoadOptions(target.source(), replace, strict, dryRun, skipDiskCheck);
    return target.load(listener -> catalogue.store().load(units, options, listener), invocation);
  }
}

package colophon.cli.command;

import colophon.cli.run.Invocation;
import colophon.cli.run.OpenCatalogue;
import colophon.cli.run.StoreAccess;
import colophon.cli.run.StoreCreation;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.ProgressDisplay;
import colophon.harvest.client.HarvestJournal;
import colophon.harvest.client.HarvestLoader;
import colophon.harvest.client.HarvestProgress;
import colophon.harvest.client.MetadataReader;
import colophon.harvest.client.OaiConnection;
import colophon.harvest.client.OaiFailure;
import colophon.harvest.client.OaiFeed;
import colophon.harvest.client.OaiHarvester;
import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.io.IOException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon harvest}: keeps a source in step with an OAI-PMH repository. */
@Command(
    name = "harvest",
    description = "Pulls a catalogue from an OAI-PMH server. Later runs ask only for changes.",
    footer = "%nIf a harvest is interrupted, run it again: it goes on from where it got to.")
public final class HarvestCommand implements Subcommand {
  @Mixin private final StoreOption store = new StoreOption();
  @Mixin private final ReadingOptions reading = new ReadingOptions();
  @Mixin private final LoadTarget target = new LoadTarget();

  @Option(names = "--set", paramLabel = "SPEC", description = "Only this set of the repository.")
  private String set = "";

  @Option(
      names = {"--prefix", "--metadata-prefix"},
      paramLabel = "NAME",
      description = "The metadata prefix. By default, the repository's format for MARCXML.")
  private String prefix = "";

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "Ask for changes since this day or time, such as that of an export you loaded.")
  private @Nullable String from;

  @Option(
      names = "--replace",
      description =
          "Fetch everything again, and remove what the source had and the repository lacks.")
  private boolean replace;

  @Option(
      names = "--retries",
      paramLabel = "N",
      description = "How often to repeat a request that fails (default: ${DEFAULT-VALUE}).")
  private int retries = 5;

  @Parameters(paramLabel = "URL", description = "The repository's base URL.")
  private String url = "";

  @Override
  public int run(Invocation invocation) throws IOException {
    OaiConnection.checked(url);
    if (retries < 0) {
      throw new UsageException("--retries must be 0 or more, not " + retries);
    }
    if (replace && from != null) {
      throw new UsageException("--replace needs the whole catalogue, so it cannot go with --from");
    }
    Optional<String> since = Optional.ofNullable(from).map(HarvestCommand::datestamp);
    Iris iris = target.iris();
    reading.options(target.source(), iris);
    if (Store.exists(store.directory())) {
      return StoreAccess.run(
          store.directory(),
          invocation,
          catalogue -> {
            catalogue.store().requireWritable();
            target.checkBase(catalogue.store());
            return harvest(catalogue, since, invocation);
          });
    }
    StoreCreation fresh = new StoreCreation(store.directory());
    try (OpenCatalogue catalogue = fresh.create(iris)) {
      try {
        return harvest(catalogue, since, invocation);
      } catch (OaiFailure | UsageException e) {
        if (isEmpty(catalogue.store())) {
          fresh.discard(e);
        }
        throw e;
      }
    }
  }

  private int harvest(OpenCatalogue catalogue, Optional<String> since, Invocation invocation)
      throws IOException {
    Store into = catalogue.store();
    HarvestProgress progress =
        new HarvestProgress(
            new ProgressDisplay(invocation.messages()), invocation.messages()::line);
    try (HarvestJournal journal = HarvestJournal.open(into, target.source());
        OaiConnection repository = new OaiConnection(url, retries, progress)) {
      OaiFeed feed = OaiFeed.discover(repository, prefix, set);
      MetadataReader reader =
          new MetadataReader(reading.options(target.source(), into.iris()), into);
      OaiHarvester harvester = new OaiHarvester(repository, feed, journal, reader, progress);
      since.ifPresent(harvester::startFrom);
      if (replace) {
        harvester.replaceAll();
      }
      int status = ExitStatus.OK;
      try {
        harvester.fetch();
      } catch (OaiFailure e) {
        if (e.isWrongUsage()) {
          throw new UsageException(String.valueOf(e.getMessage()), e);
        }
        if (harvester.isReplacing() || !journal.hasPending()) {
          throw e;
        }
        invocation
            .messages()
            .line(
                "colophon: "
                    + e.getMessage()
                    + "; storing what has come. Run the harvest again for the rest");
        status = ExitStatus.FAILED;
      }
      harvester.fetchNamesakes();
      LoadReport report =
          target.load(new HarvestLoader(into, target.source(), journal, feed)::load, invocation);
      return Math.max(status, target.finish(catalogue, report, invocation));
    }
  }

  private boolean isEmpty(Store fresh) throws IOException {
    try (HarvestJournal journal = HarvestJournal.open(fresh, target.source())) {
      return !journal.hasPending() && fresh.read(snapshot -> snapshot.statistics().records()) == 0;
    }
  }

  private static String datestamp(String given) {
    try {
      return given.contains("T")
          ? OffsetDateTime.parse(given).toInstant().truncatedTo(ChronoUnit.SECONDS).toString()
          : LocalDate.parse(given).toString();
    } catch (DateTimeParseException e) {
      throw new UsageException(
          "--from must be like 2026-03-02 or 2026-03-02T21:00:00Z, not " + given, e);
    }
  }
}

package colophon.spark;

import colophon.cli.run.Invocation;
import colophon.cli.terminal.ExitStatus;
import colophon.cli.terminal.FailureReport;
import colophon.cli.terminal.LoadSummary;
import colophon.cli.terminal.ProgressDisplay;
import colophon.input.Mappers;
import colophon.input.RuleFiles;
import colophon.marc.Dialect;
import colophon.model.Iris;
import colophon.model.Problem;
import colophon.model.UsageException;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.PlainLocalFileSystem;
import colophon.spark.flow.StageMeter;
import colophon.spark.graph.BuildRules;
import colophon.spark.stage.InputPiece;
import colophon.spark.stage.ReadingSettings;
import colophon.spark.stage.SparkBuild;
import colophon.store.WriteRefused;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code colophon-spark}: the main class of the jar that {@code spark-submit} runs. */
@Command(
    name = "colophon-spark",
    description =
        "Reads, maps, groups, derives and validates a catalogue on Apache Spark. It writes N-Quads,"
            + " Parquet, a report, and what 'colophon load --built' makes a store of.",
    sortOptions = false,
    footer = "%nThe exit statuses are those of 'colophon load'.")
public final class SparkMain {
  private static final String WORK_FOLDER = "_work";
  private static final int RECORDS_IN_A_PARTITION = 10_000;

  /** The launcher asks for another status than 1, which Java and Spark give when they fail. */
  private static final String STATUS_OF_REFUSALS = "COLOPHON_SPARK_REFUSED";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Such as local[4] or local-cluster[2,1,2048]. The default is local[*].")
  private @Nullable String master;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder, which every executor can write to.")
  private String out = "";

  @Option(
      names = "--base",
      paramLabel = "IRI",
      description = "The start of every IRI (default: ${DEFAULT-VALUE}).")
  private String base = Iris.DEFAULT_BASE;

  @Mixin private final SourceOptions sources = new SourceOptions();

  @Option(
      names = "--dialect",
      paramLabel = "marc21|hunmarc|unimarc",
      description = "Which MARC the records are (default: ${DEFAULT-VALUE}).")
  private String dialect = Dialect.MARC21.format();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "That of the files. By default it is detected.")
  private @Nullable String encoding;

  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "Mapping rules of your own, as 'colophon extend' takes them. May be repeated.")
  private List<File> ruleFiles = new ArrayList<>();

  @Option(names = "--gzip", description = "Compress the N-Quads.")
  private boolean gzip;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "By default there is one for each 10,000 records, and at least one a core.")
  private @Nullable Integer partitions;

  @Option(
      names = "--piece-size",
      paramLabel = "BYTES",
      description = "How much of an ISO 2709 file one task reads (default: ${DEFAULT-VALUE}).")
  private long pieceSize = 32 << 20;

  @Option(names = "--debug", description = "Show Spark's log, and the stack trace of a failure.")
  private boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  private SparkMain() {}

  public static void main(String[] arguments) {
    Invocation invocation = Invocation.ofThisProcess(List.of(arguments));
    SparkMain command = new SparkMain();
    int status;
    try {
      status = command.run(invocation);
      invocation.out().flush();
    } catch (ParameterException e) {
      invocation.messages().line("colophon: " + e.getMessage() + "; see 'colophon-spark --help'");
      status = ExitStatus.USAGE;
    } catch (Exception | Error e) {
      status = FailureReport.report(explained(e), command.debug, invocation.messages());
    }
    // A cluster manager takes any call of exit for a failure.
    if (status == ExitStatus.REFUSED) {
      System.exit(NumberUtils.toInt(System.getenv(STATUS_OF_REFUSALS), status));
    } else if (status != ExitStatus.OK) {
      System.exit(status);
    }
  }

  private int run(Invocation invocation) throws IOException {
    CommandLine parser = new CommandLine(this).setExpandAtFiles(false).setUsageHelpWidth(100);
    parser.parseArgs(invocation.arguments().toArray(String[]::new));
    if (help) {
      parser.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(invocation::print);
      return ExitStatus.OK;
    }
    if (pieceSize < 1 || (partitions != null && partitions < 1)) {
      throw new UsageException("--partitions and --piece-size must be at least 1");
    }
    List<SourceOptions.Argument> arguments = sources.arguments();
    BuildRules rules = new BuildRules(Iris.parse(base).base(), mappingRules(invocation));
    ReadingSettings reading = new ReadingSettings(rules.base(), dialect, encoding, pieceSize);
    reading.options(Iris.DEFAULT_SOURCE);

    SparkConf settings = settings();
    Configuration hadoop =
        PlainLocalFileSystem.in(SparkHadoopUtil.get().newConfiguration(settings));
    FileSystem files = InputLister.pathOf(out).getFileSystem(hadoop);
    Path folder = files.makeQualified(InputLister.pathOf(out));
    Path work = new Path(folder, WORK_FOLDER);
    requireUnused(files, folder);
    try {
      List<InputPiece> inputs =
          new InputLister(hadoop, invocation.in(), new Path(work, "input")).list(arguments);
      if (!files.mkdirs(work)) {
        throw new IOException("cannot make the folder " + out);
      }
      StageMeter meter = new StageMeter(invocation.messages()::line);
      ProgressDisplay progress = new ProgressDisplay(invocation.messages());
      Dataflow flow;
      SparkBuild.Outcome outcome;
      try (JavaSparkContext spark = new JavaSparkContext(settings)) {
        spark.sc().addSparkListener(meter);
        flow = new Dataflow(spark, hadoop, work, step -> progress.progress(step, 0, 0));
        outcome =
            new SparkBuild(flow, rules, reading, files, folder, gzip, n -> partitionsFor(n, spark))
                .run(inputs, progress);
      }
      progress.finish("see " + SparkBuild.REPORT);
      meter.table().forEach(invocation.messages()::line);
      summarise(outcome, flow, invocation);
      return LoadSummary.status(outcome.report());
    } finally {
      files.delete(work, true);
    }
  }

  private SparkConf settings() {
    // The rows are arrays, and Spark's Kryo cannot copy the records that describe them.
    SparkConf settings =
        new SparkConf()
            .setIfMissing("spark.app.name", "colophon-spark")
            .setIfMissing("spark.master", "local[*]")
            .set("spark.serializer", JavaSerializer.class.getName());
    return master == null ? settings : settings.setMaster(master);
  }

  private Map<String, String> mappingRules(Invocation invocation) throws IOException {
    List<Problem> problems = new ArrayList<>();
    Map<String, String> texts =
        Map.copyOf(RuleFiles.read(ruleFiles.stream().map(File::toPath).toList(), problems::add));
    if (!texts.isEmpty()) {
      Mappers.standard().withRules(texts, problems::add);
    }
    if (!problems.isEmpty()) {
      problems.forEach(problem -> invocation.messages().line(ProgressDisplay.describe(problem)));
      throw new UsageException("the rules were refused, and nothing was built");
    }
    return texts;
  }

  private void requireUnused(FileSystem files, Path folder) throws IOException {
    if (files.exists(folder)
        && (!files.getFileStatus(folder).isDirectory() || files.listStatus(folder).length > 0)) {
      throw new UsageException(
          "--out needs a new or empty folder, which " + out + " is not; remove it or name another");
    }
  }

  private int partitionsFor(long records, JavaSparkContext spark) {
    int cores = spark.defaultParallelism();
    return partitions != null
        ? partitions
        : cores * Math.max(1, (int) Math.ceilDiv(records, (long) RECORDS_IN_A_PARTITION * cores));
  }

  private void summarise(SparkBuild.Outcome outcome, Dataflow flow, Invocation invocation) {
    LoadSummary.of(outcome.report()).forEach(invocation::print);
    invocation.print(
        "Wrote %s in %s to %s. The work took up to %s there."
            .formatted(
                ProgressDisplay.count(outcome.quads(), "quad"),
                ProgressDisplay.count(flow.partitions(), "part"),
                out,
                ProgressDisplay.megabytes(flow.mostBytes())));
  }

  /** Spark puts a task's whole stack trace into its message. A cause that we know says more. */
  private static Throwable explained(Throwable thrown) {
    if (!(thrown instanceof SparkException)) {
      return thrown;
    }
    for (Throwable cause : ExceptionUtils.getThrowableList(thrown)) {
      if (cause instanceof UsageException) {
        return cause;
      } else if (cause instanceof WriteRefused) {
        return failure(cause.getMessage() + "; nothing was built", thrown);
      } else if (cause instanceof OutOfMemoryError) {
        return failure(
            "a task ran out of memory; raise --partitions, divide a large file, or give it more"
                + " (under local[N], as in COLOPHON_OPTS=-Xmx8g)",
            thrown);
      }
    }
    String reason = String.valueOf(thrown.getMessage()).lines().findFirst().orElse("");
    return failure("Spark failed: " + reason, thrown);
  }

  /** It has no cause, since a report would go by that. */
  private static IOException failure(String message, Throwable thrown) {
    IOException failure = new IOException(message);
    failure.addSuppressed(thrown);
    return failure;
  }
}

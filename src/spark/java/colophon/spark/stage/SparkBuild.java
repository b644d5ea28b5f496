package colophon.spark.stage;

import colophon.model.Ontology;
import colophon.model.Problem;
import colophon.report.JsonReport;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.graph.BuildRules;
import colophon.spark.graph.StatementRouter;
import colophon.store.LoadListener;
import colophon.store.LoadReport;
import colophon.store.built.BuildManifest;
import colophon.store.load.LoadTally;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.LongToIntFunction;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Runs the stages of a build, and puts its files in place.
 *
 * @param out the build's folder
 * @param gzip whether to compress the N-Quads
 * @param partitions gives the number of partitions for a number of records
 */
public record SparkBuild(
    Dataflow flow,
    BuildRules rules,
    ReadingSettings reading,
    FileSystem files,
    Path out,
    boolean gzip,
    LongToIntFunction partitions) {
  public static final String REPORT = "report.json";

  /** What the build did. */
  public record Outcome(LoadReport report, long quads) {}

  /** The files of one source must stand together. The listener hears of every problem. */
  public Outcome run(List<InputPiece> inputs, LoadListener listener) throws IOException {
    InputStage.Result input = InputStage.run(flow, rules, inputs, reading, partitions);
    List<StepResult> counted = new ArrayList<>(input.steps());
    List<RowFiles> problems = new ArrayList<>(StepResult.rowsOf(counted, ShareStager.PROBLEMS));
    List<RowFiles> refusals = new ArrayList<>();
    List<StepResult> steps = round(input, List.of());
    while (!steps.getLast().rows(BlameCase.REFUSED).isEmpty()) {
      StepResult blamed = steps.getLast();
      counted.add(blamed);
      problems.add(blamed.rows(BlameCase.VIOLATIONS));
      refusals.add(flow.deliver("refusing units", List.of(blamed.rows(BlameCase.REFUSED))));
      flow.discard(StepResult.rowsOf(steps, StatementRouter.QUADS));
      flow.discard(StepResult.rowsOf(steps, LedgerChannel.NAME));
      steps = round(input, List.copyOf(refusals));
    }
    problems.add(steps.getLast().rows(BlameCase.WARNINGS));
    flow.discard(List.of(input.records(), input.rdf()));

    flow.beginStage("write");
    BuildManifest manifest = BuildManifest.create(rules.iris(), flow.partitions());
    StepResult written = OutputStage.run(flow, rules, manifest, gzip, steps);
    counted.add(written);
    LoadReport report = report(flow.deliver("sorting the problems", problems), counted, listener);
    long quads = written.count(OutputStage.QUAD_COUNT);
    publish(written, manifest.withQuads(quads));
    return new Outcome(report, quads);
  }

  /** Groups, derives and validates. The last of the steps tells what has to be refused. */
  private List<StepResult> round(InputStage.Result input, List<RowFiles> refusals) {
    AcceptedUnits units =
        new AcceptedUnits(rules, input.records(), input.rdf(), refusals, List.of());
    UserRdfStage users = UserRdfStage.begin(flow, units);
    List<StepResult> steps =
        new ArrayList<>(
            GroupingStage.run(flow, units.withOverrules(users.overrules()), users.needsPaths()));
    steps.addAll(users.finish(steps));
    steps.addAll(InferenceStage.run(flow, rules, steps));
    steps.addAll(BlameStage.run(flow, rules, input.order(), steps));
    return steps;
  }

  /** The problems pass through the driver one at a time. */
  private LoadReport report(RowFiles problems, List<StepResult> counted, LoadListener listener)
      throws IOException {
    try (OutputStream file = files.create(new Path(out, REPORT))) {
      JsonReport json = new JsonReport(file);
      LoadTally tally = new LoadTally(json);
      flow.read(
          problems,
          row -> {
            Problem problem = UnitCodec.readProblem(row.decoder());
            tally.report(problem);
            listener.problem(problem);
          });
      LoadReport report = LoadCounts.report(counted, tally, Ontology.standard());
      json.finish(report);
      return report;
    }
  }

  private void publish(StepResult written, BuildManifest manifest) throws IOException {
    move(written.rows(OutputStage.NQUADS), numbered(OutputStage.NQUADS, gzip ? "nq.gz" : "nq"));
    move(written.rows(OutputStage.PARQUET), numbered(OutputStage.PARQUET, "parquet"));
    move(written.rows(BuildManifest.PART_FOLDER), BuildManifest::nameOf);
    try (OutputStream file = files.create(new Path(out, BuildManifest.FILE))) {
      file.write(manifest.text().getBytes(StandardCharsets.UTF_8));
    }
  }

  private static IntFunction<String> numbered(String folder, String extension) {
    return part -> String.format(Locale.ROOT, "%s/part-%05d.%s", folder, part, extension);
  }

  private void move(RowFiles parts, IntFunction<String> names) throws IOException {
    files.mkdirs(new Path(out, parts.channel()));
    for (int part = 0; part < flow.partitions(); part++) {
      Path target = new Path(out, names.apply(part));
      if (!files.rename(parts.fileOf(part), target)) {
        throw new IOException("cannot move " + parts.fileOf(part) + " to " + target);
      }
    }
  }
}

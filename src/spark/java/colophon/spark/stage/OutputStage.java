package colophon.spark.stage;

import colophon.model.Iris;
import colophon.rdf.RdfFormat;
import colophon.rdf.RdfWriter;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import colophon.spark.graph.BuildRules;
import colophon.spark.graph.QuadTally;
import colophon.spark.graph.StatementRouter;
import colophon.store.built.BuildManifest;
import colophon.store.built.BuildPart;
import colophon.store.built.LedgerBatch;
import colophon.store.built.NodeCodec;
import colophon.store.ledger.LedgerHash;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;

/** Brings the copies of each quad together, and writes it once to each of the three outputs. */
final class OutputStage {
  static final String NQUADS = "nquads";
  static final String PARQUET = "parquet";
  static final String QUAD_COUNT = "quads";

  private static final int BUFFER = 1 << 16;

  private OutputStage() {}

  /** Returns the step that has the files and the counts. */
  static StepResult run(
      Dataflow flow,
      BuildRules rules,
      BuildManifest manifest,
      boolean gzip,
      List<StepResult> steps) {
    List<RowFiles> inputs = new ArrayList<>(StepResult.rowsOf(steps, StatementRouter.QUADS));
    inputs.addAll(StepResult.rowsOf(steps, BlameCase.WARNED));
    List<RowFiles> ledger = StepResult.rowsOf(steps, LedgerChannel.NAME);
    Map<String, Long> sources = new HashMap<>();
    steps.forEach(step -> sources.putAll(step.counts(LoadCounts.RECORDS_OF)));
    return flow.shuffle(
        "writing the quads",
        inputs,
        task -> {
          try (BuildPart part =
                  new BuildPart(manifest, task.index(), task.create(BuildManifest.PART_FOLDER));
              OutputStream text = compressed(task.create(NQUADS), gzip);
              ParquetQuadWriter table =
                  new ParquetQuadWriter(task.create(PARQUET), task.hadoop())) {
            if (task.index() == 0) {
              sources.forEach(part::records);
            }
            task.readOwn(ledger, row -> part.rows(row.value()));
            RdfWriter lines = RdfWriter.open(RdfFormat.NQUADS, text, Map.of());
            write(task, rules.iris(), part, lines.andThen(table::write));
            lines.finish();
          }
        });
  }

  private static void write(StepTask task, Iris iris, BuildPart part, Consumer<Quad> published) {
    try (LedgerBatch ledger = new LedgerBatch(part::rows)) {
      task.forEachKey(
          rows -> {
            if (!rows.of(BlameCase.WARNED).isEmpty()) {
              LoadCounts.addWarned(task);
            }
            QuadTally tally = new QuadTally();
            rows.of(StatementRouter.QUADS).forEach(in -> tally.addAll(iris, in));
            for (Triple triple : tally.triples()) {
              if (triple.getPredicate().equals(RDF.Nodes.type)
                  && NodeCodec.isVocabulary(triple.getObject())) {
                task.count(LoadCounts.INSTANCES_OF + triple.getObject().getURI(), 1);
              }
            }
            tally.forEachQuad(
                iris,
                (quad, support) -> {
                  published.accept(quad);
                  part.quad(quad, support.written());
                  if (support.needsRow()) {
                    support.save(ledger, LedgerHash.of(quad));
                  }
                  task.count(QUAD_COUNT, 1);
                });
          });
    }
  }

  private static OutputStream compressed(OutputStream file, boolean gzip) throws IOException {
    return new BufferedOutputStream(gzip ? new GZIPOutputStream(file, BUFFER) : file, BUFFER);
  }
}

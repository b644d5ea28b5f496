package colophon.spark.stage;

import colophon.model.Description;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import colophon.model.UsageException;
import colophon.spark.flow.StepTask;
import colophon.spark.graph.BuildRules;
import colophon.spark.graph.RankedUnit;
import colophon.spark.graph.UnitStatements;
import colophon.store.LoadListener;
import colophon.store.ledger.LedgerHash;
import colophon.store.load.PartialLoad;
import colophon.store.load.StagedUnit;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** Has the units of one task staged and mapped, and writes what becomes of them. */
final class ShareStager implements PartialLoad.Sink, LoadListener, AutoCloseable {
  /** {@link MappedRecord}s by rank. */
  static final String RECORDS = "records";

  /** The {@link UnitStatements} of RDF files, in portions that a shuffle spreads evenly. */
  static final String RDF = "rdf";

  static final String PROBLEMS = "problems";

  private static final int PORTION = 2000;

  private final BuildRules rules;
  private final InputOrder order;
  private final StepTask task;
  private final PartialLoad load;
  private final Object2LongMap<String> ranks = new Object2LongOpenHashMap<>();
  private final LongSet keys = new LongOpenHashSet();
  private final List<Quad> portion = new ArrayList<>();
  private @Nullable RankedUnit file;
  private long latest;

  ShareStager(BuildRules rules, InputOrder order, StepTask task, Map<String, Long> earlierSources)
      throws IOException {
    this.rules = rules;
    this.order = order;
    this.task = task;
    this.load = open(rules, earlierSources);
  }

  static PartialLoad open(BuildRules rules, Map<String, Long> earlierSources) throws IOException {
    return new PartialLoad(
        Files.createTempDirectory("colophon-"), rules.iris(), rules.mapper(), earlierSources);
  }

  /** Stages the units of one source. Each is to be passed through {@link #ranked}. */
  void stage(String source, Units units) {
    LoadCounts.add(task, load.stage(units, source, this, this));
    flushPortion();
    ranks.clear();
  }

  Unit ranked(long rank, Unit unit) {
    latest = rank;
    ranks.put(unit.place(), rank);
    return unit;
  }

  @Override
  public void problem(Problem problem) {
    order.report(task, PROBLEMS, ranks.getOrDefault(problem.place(), latest), problem);
  }

  @Override
  public void record(StagedUnit staged, SourceRecord record, Description description) {
    // Within a source the stager has given one of the two another identity.
    if (!keys.add(staged.record())) {
      throw new UsageException(
          staged.place() + " has the same hash as a record of another source; rename one source");
    }
    RankedUnit unit = withRank(staged);
    task.put(RECORDS, unit.rank(), MappedRecord.encode(rules.iris(), unit, record, description));
    task.count(LoadCounts.RECORDS_OF + record.source(), 1);
  }

  @Override
  public void statement(StagedUnit staged, Quad quad) {
    if (file == null || portion.size() == PORTION || !file.staged().equals(staged)) {
      flushPortion();
      file = withRank(staged);
    }
    portion.add(quad);
  }

  @Override
  public void close() {
    load.close();
  }

  private RankedUnit withRank(StagedUnit staged) {
    long rank = ranks.getLong(staged.place());
    return new RankedUnit(staged, rank, order.sourceOf(rank), task.index());
  }

  private void flushPortion() {
    if (file != null && !portion.isEmpty()) {
      byte[] bytes = new UnitStatements(Optional.of(file), portion).encode(rules.iris());
      task.send(RDF, LedgerHash.of(bytes).first(), file.rank(), bytes);
      portion.clear();
    }
  }
}

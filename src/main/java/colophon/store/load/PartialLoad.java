package colophon.store.load;

import colophon.model.Description;
import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import colophon.model.Units;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.ledger.StoreCounters;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.Database;
import java.nio.file.Path;
import java.util.Map;
import org.apache.jena.sparql.core.Quad;

/**
 * Stages and maps one share of a first load, for a build on many machines. The shares give what the
 * whole would, if all units with one identity are in the same share and in the order of the input.
 */
public final class PartialLoad implements AutoCloseable {
  /** Takes what is to be stored. */
  public interface Sink {
    void record(StagedUnit unit, SourceRecord record, Description description);

    /** The statements of a file come one after another. */
    void statement(StagedUnit file, Quad quad);
  }

  private static final long HEAP_BYTES = 16 << 20;

  private final Iris iris;
  private final RecordMapper mapper;
  private final ScratchSpace scratch;

  /** Stands for the store, which has nothing yet. Its one transaction is never committed. */
  private final Database empty;

  /**
   * Works in a new folder, which it deletes at the end. One thread opens, uses and closes it.
   *
   * @param earlierSources the number of records of each source that counts as loaded already
   */
  public PartialLoad(
      Path folder, Iris iris, RecordMapper mapper, Map<String, Long> earlierSources) {
    this.iris = iris;
    this.mapper = mapper;
    this.scratch = new ScratchSpace(folder, HEAP_BYTES);
    this.empty = new Database(folder);
    StoreCounters counters = new StoreCounters();
    counters.sources.putAll(earlierSources);
    empty.beginWrite();
    counters.save(empty.ledger());
  }

  /** The units under the identities that the mapper's rules give them. */
  public Units admitted(Units units, String source) {
    return new AdmittedUnits(units, mapper, empty, source, scratch);
  }

  /** The report counts each unit that the sink was given as stored, and has no entities. */
  public LoadReport stage(Units units, String source, LoadListener listener, Sink sink) {
    LoadTally tally = new LoadTally(listener);
    LoadSpool spool = new LoadSpool(scratch);
    GuardedMapper guarded = new GuardedMapper(mapper);
    LoadStager stager =
        new LoadStager(empty, iris, guarded, LoadOptions.into(source), spool, tally);
    for (LoadStep step : stager.stage(units)) {
      if (step.hasQuads()) {
        StagedUnit file = new StagedUnit(step.place(), true, 0, step.is(LoadStep.Mark.WARNED));
        spool.quads(step, quad -> sink.statement(file, quad));
        tally.committed(step);
        continue;
      }
      SourceRecord record = spool.record(step);
      Description description = guarded.describe(record);
      if (tally.accept(step, description)) {
        sink.record(
            new StagedUnit(step.place(), false, step.record(), step.is(LoadStep.Mark.WARNED)),
            record,
            description);
        tally.committed(step);
      }
    }
    return tally.toReport(true, new StoreCounters().statistics(), Ontology.standard());
  }

  @Override
  public void close() {
    try (scratch;
        empty) {
      empty.endWrite();
    }
  }
}

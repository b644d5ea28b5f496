package colophon.store.load;

import colophon.model.Iris;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import colophon.model.UsageException;
import colophon.store.LoadOptions;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.QuadSupport;
import colophon.store.ledger.RecordTable;
import colophon.store.ledger.StoreCounters;
import colophon.store.pack.BitArray;
import colophon.store.pack.ScratchMap;
import colophon.store.tdb.Database;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** Reads a load's units, and turns those that change something into steps. */
public final class LoadStager {
  private final Database database;
  private final Iris iris;
  private final StoreCounters counters;
  private final LoadOptions options;
  private final LoadSpool spool;
  private final LoadTally tally;
  private final RecordStager records;
  private final Node sourceGraph;
  private final StepList files;

  /** For a replacing load: the quads that it has for the source's graph. */
  private final ScratchMap kept;

  /** Whether something was refused without our knowing which records or statements it held. */
  private boolean incomplete;

  public LoadStager(
      Database database,
      Iris iris,
      GuardedMapper mapper,
      LoadOptions options,
      LoadSpool spool,
      LoadTally tally) {
    this.database = database;
    this.iris = iris;
    this.counters = StoreCounters.read(database.ledger());
    this.options = options;
    this.spool = spool;
    this.tally = tally;
    this.files = new StepList(spool);
    this.kept = new ScratchMap(spool.scratch());
    this.records =
        new RecordStager(
            options.source(), new RecordTable(database.ledger()), mapper, spool, tally);
    this.sourceGraph = iris.graph(options.source());
  }

  public StepList stage(Units units) {
    units.forEach(this::stage);
    spool.seal();
    StepList steps = new StepList(spool);
    // In the order of the input, which a build that has divided the units can keep too.
    BitArray changes = new BitArray(spool.scratch());
    records.changes(
        counters.sources.containsKey(options.source()), step -> changes.set(step.number()));
    changes.stream().mapToObj(spool::step).forEach(steps::add);
    changes.clear();
    files.forEach(steps::add);
    if (options.replace() && incomplete) {
      tally.report(
          Optional.empty(),
          Problem.warning(
              "nothing-removed",
              "Part of the input could not be read, so what it seems to lack was not removed."));
    } else if (options.replace()) {
      records.sweep(steps::add);
      sweepQuads().ifPresent(steps::add);
    }
    spool.seal();
    if (options.dryRun()) {
      steps.forEach(this::announce);
    }
    return steps;
  }

  private void announce(LoadStep step) {
    if (step.hasQuads()) {
      tally.listener().wouldChange(step.place(), step.isSweep() ? -step.quads() : step.quads());
      return;
    }
    SourceRecord record = spool.record(step);
    Optional<SourceRecord> before =
        new RecordTable(database.ledger()).living(RecordTable.keyOf(record));
    tally
        .listener()
        .wouldChange(step.place(), before, Optional.of(record).filter(RecordTable::isLiving));
  }

  private void stage(Unit unit) {
    tally.read();
    LoadStep step = spool.newStep(typeOf(unit), unit.place());
    unit.problems().forEach(problem -> tally.report(step, problem));
    if (unit instanceof Unit.Put put) {
      stageRecord(step, put.record());
    } else if (unit instanceof Unit.Unreadable unreadable) {
      records.spare(unreadable.identity());
      incomplete |= unreadable.identity().isEmpty();
    } else if (unit instanceof Unit.Delete delete && !step.isRefused()) {
      records.delete(step, delete.identity());
    } else if (unit instanceof Unit.Rdf file && !step.isRefused()) {
      stageFile(step, file);
    } else {
      incomplete = true;
    }
  }

  private static LoadStep.Type typeOf(Unit unit) {
    if (unit instanceof Unit.Rdf) {
      return LoadStep.Type.ADD_QUADS;
    }
    return unit instanceof Unit.Delete ? LoadStep.Type.DELETE : LoadStep.Type.PUT;
  }

  private void stageRecord(LoadStep step, SourceRecord record) {
    if (!record.source().equals(options.source())) {
      throw new IllegalArgumentException(
          step.place() + " was read for the source " + record.source());
    }
    if (sourceGraph.equals(iris.localGraph())) {
      throw new UsageException(
          "the source 'local' is for RDF; load records into a source with another name");
    }
    if (step.isRefused()) {
      records.spare(record.identity());
    } else {
      records.put(step, record);
    }
  }

  private void stageFile(LoadStep step, Unit.Rdf file) {
    Map<String, Problem> problems = new LinkedHashMap<>();
    List<Problem> parsed =
        file.quads()
            .parse(quad -> stageQuad(step, quad).ifPresent(p -> problems.putIfAbsent(p.rule(), p)));
    Stream.concat(parsed.stream(), problems.values().stream())
        .forEach(problem -> tally.report(step, problem));
    if (step.isRefused()) {
      incomplete = true;
    } else if (step.quads() == 0) {
      tally.end(step, LoadTally.Fate.UNCHANGED);
    } else {
      files.add(step);
    }
  }

  private Optional<Problem> stageQuad(LoadStep step, Quad given) {
    Node graph = given.isTriple() || given.isDefaultGraph() ? sourceGraph : given.getGraph();
    if (iris.derivedGraphs().contains(graph) || graph.equals(iris.ontologyGraph())) {
      return Optional.of(
          Problem.warning(
              "derived-graph",
              "Its statements for the inferred and ontology graphs were left out. The store makes those graphs itself."));
    }
    Quad quad = UserQuadRules.normalised(graph, given);
    Optional<Problem> refusal =
        UserQuadRules.fault(quad)
            .map(reason -> Problem.violation("not-rdf", reason))
            .or(
                () ->
                    graph.equals(sourceGraph)
                        ? Optional.empty()
                        : UserQuadRules.protection(graph, iris, counters)
                            .map(reason -> Problem.violation("protected-graph", reason)));
    if (refusal.isEmpty()) {
      if (options.replace()) {
        kept.add(LedgerHash.of(quad).first());
      }
      if (!counters.written.containsKey(graph) || !QuadSupport.isWritten(database.ledger(), quad)) {
        spool.write(step, quad);
      }
    }
    return refusal;
  }

  private Optional<LoadStep> sweepQuads() {
    LoadStep step =
        spool.newStep(LoadStep.Type.SWEEP_QUADS, "the removal of the RDF that the files lack");
    if (counters.written.containsKey(sourceGraph)) {
      QuadSupport.writtenIn(database, sourceGraph)
          .filter(quad -> !kept.containsKey(LedgerHash.of(quad).first()))
          .forEach(quad -> spool.write(step, quad));
    }
    return step.quads() == 0 ? Optional.empty() : Optional.of(step);
  }
}

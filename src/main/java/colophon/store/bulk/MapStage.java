package colophon.store.bulk;

import colophon.model.Description;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.store.group.MentionResolver;
import colophon.store.group.Overrules;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.QuadSupport;
import colophon.store.ledger.RecordTable;
import colophon.store.ledger.StoreCounters;
import colophon.store.load.GuardedMapper;
import colophon.store.load.LoadSpool;
import colophon.store.load.LoadStep;
import colophon.store.load.LoadTally;
import colophon.store.load.StepList;
import colophon.store.pack.Parallel;
import colophon.store.pack.ScratchMap;
import colophon.store.tdb.LedgerTable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/**
 * The first stage of a rebuild. It gathers the asserted quads: the ontology, the RDF that users
 * wrote, and what each record says, be it one of the load's or a stored one.
 */
final class MapStage {
  private static final int BATCH = 32;

  /** What the stage gives. The records' quads still have refs in the place of IRIs. */
  record Result(
      AssertedQuads asserted,
      MappedRecords records,
      Overrules overrules,
      BulkForwarding forwarding) {}

  /** A record as a worker thread hands it back. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Mapped(
      Optional<LoadStep> step,
      SourceRecord record,
      Description description,
      byte[] stored,
      byte[] things,
      long checksum) {}

  private final RebuildContext context;
  private final StoreCounters counters;
  private final AssertedQuads asserted;
  private final MappedRecords records;
  private final BulkForwarding forwarding;
  private final Set<Quad> overrules = new HashSet<>();
  private final ScratchMap replaced;

  private MapStage(RebuildContext context, StoreCounters counters) {
    this.context = context;
    this.counters = counters;
    this.forwarding = new BulkForwarding(context.iris(), context.packer().scratch());
    this.replaced = new ScratchMap(context.packer().scratch());
    this.asserted = new AssertedQuads(context.packer());
    this.records = new MappedRecords(context.packer().scratch());
  }

  /** Takes the counters of the generation before, and starts their counts again. */
  static Result run(RebuildContext context, Optional<StepList> input, StoreCounters counters) {
    List<Node> writtenGraphs = List.copyOf(counters.written.keySet());
    long storedRecords = counters.statistics().records();
    counters.clearCounts();
    MapStage stage = new MapStage(context, counters);
    stage.addOntology();
    stage.addUsersRdf(writtenGraphs, input);
    stage.addRecords(input, storedRecords);
    return new Result(
        stage.asserted,
        stage.records,
        new Overrules(context.iris(), stage.overrules),
        stage.forwarding);
  }

  private void addOntology() {
    Node graph = context.iris().ontologyGraph();
    context
        .schema()
        .ontology()
        .graph()
        .find()
        .forEach(triple -> asserted.add(Quad.create(graph, triple), false));
  }

  private void addUsersRdf(List<Node> graphs, Optional<StepList> input) {
    ScratchMap swept = new ScratchMap(context.packer().scratch());
    for (LoadStep step : input.<Iterable<LoadStep>>map(steps -> steps).orElse(List.of())) {
      LoadSpool spool = input.orElseThrow().spool();
      if (step.type == LoadStep.Type.ADD_QUADS) {
        long from = asserted.rows().end();
        spool.quads(step, this::addWritten);
        asserted.credit(step, from);
      } else if (step.type == LoadStep.Type.SWEEP_QUADS) {
        spool.quads(step, quad -> swept.add(LedgerHash.of(quad).first()));
      }
    }
    for (Node name : graphs) {
      QuadSupport.writtenIn(context.former().orElseThrow(), name)
          .filter(quad -> swept.isEmpty() || !swept.containsKey(LedgerHash.of(quad).first()))
          .forEach(this::addWritten);
    }
  }

  private void addWritten(Quad quad) {
    asserted.add(quad, true);
    forwarding.noteWritten(quad);
    if (Overrules.isOverrule(context.iris(), quad.asTriple()) && overrules.add(quad)) {
      Overrules.save(context.packer(), quad);
    }
  }

  private void addRecords(Optional<StepList> input, long stored) {
    long total = stored + input.map(load -> recordsIn(load).count()).orElse(0L);
    Consumer<Mapped> take = mapped -> take(mapped, total);
    input.ifPresent(
        load ->
            Parallel.map(
                recordsIn(load).iterator(),
                BATCH,
                step -> map(Optional.of(step), load.spool().record(step)),
                take));
    context
        .formerLedger()
        .ifPresent(
            ledger ->
                Parallel.map(
                    ledger
                        .all(LedgerTable.RECORD)
                        .filter(row -> !replaced.containsKey(row.first()))
                        .map(ledger::read)
                        .iterator(),
                    BATCH,
                    blob -> map(Optional.empty(), RecordTable.decode(blob)),
                    take));
    records.seal();
    replaced.clear();
  }

  private static Stream<LoadStep> recordsIn(StepList steps) {
    return steps.stream().filter(step -> !step.hasQuads());
  }

  private Mapped map(Optional<LoadStep> step, SourceRecord record) {
    Description description = context.mapper().describe(record);
    return new Mapped(
        step,
        record,
        description,
        RecordTable.encode(record),
        MappedRecords.encode(record, description),
        MentionResolver.checksumOf(description.triples()));
  }

  private void take(Mapped mapped, long total) {
    LoadTally tally = context.tally();
    tally.progress("mapping", records.size(), total);
    SourceRecord record = mapped.record();
    long key = RecordTable.keyOf(record);
    if (mapped.step().isPresent()) {
      if (!tally.accept(mapped.step().get(), mapped.description())) {
        return;
      }
      replaced.add(key);
    } else if (GuardedMapper.isRefused(mapped.description())) {
      String place = "the stored record " + record.identity() + " of " + record.source();
      tally.report(
          Problem.warning(
                  "unpublished-record",
                  "It is kept, but gives no statements: "
                      + mapped.description().problems().getLast().message())
              .at(place));
    }
    context.packer().put(LedgerTable.RECORD, key, 0, mapped.stored());
    RecordTable.saveNumber(context.packer(), record);
    if (RecordTable.isLiving(record)) {
      StoreCounters.count(counters.sources, record.source(), 1);
    }
    long from = asserted.rows().end();
    asserted.addUnresolved(context.iris().graph(record.source()), mapped.description().triples());
    mapped.step().ifPresent(step -> asserted.credit(step, from));
    records.add(
        key,
        mapped.things(),
        from,
        asserted.rows().end(),
        mapped.checksum(),
        mapped.step().isPresent());
  }
}

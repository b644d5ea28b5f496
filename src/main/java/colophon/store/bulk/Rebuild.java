package colophon.store.bulk;

import colophon.model.Iris;
import colophon.store.built.BuildManifest;
import colophon.store.history.ChangeLog;
import colophon.store.ledger.RecordTable;
import colophon.store.ledger.StoreCounters;
import colophon.store.load.LoadSpool;
import colophon.store.load.StepList;
import colophon.store.load.WriteOutcome;
import colophon.store.pack.LongArray;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.ScratchSpace;
import colophon.store.pack.TermNumbering;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/**
 * Works the public graphs out afresh from the records, the RDF that users wrote and the ontology. A
 * bulk load, a check and a change of ontology are all this. It reads the generation before in the
 * caller's transaction, and touches nothing outside its packer's folder.
 */
public final class Rebuild {
  private final RebuildContext context;
  private final StoreCounters counters;
  private final LongArray changedRecords;
  private final RowGraph graph;
  private final WriteOutcome outcome;

  private Rebuild(
      RebuildContext context,
      StoreCounters counters,
      LongArray changedRecords,
      RowGraph graph,
      WriteOutcome outcome) {
    this.context = context;
    this.counters = counters;
    this.changedRecords = changedRecords;
    this.graph = graph;
    this.outcome = outcome;
  }

  /**
   * Runs each stage but the last. The caller looks at the outcome, and may then {@link #pack}. The
   * outcome can be read while the input's scratch space is open, or with no input the packer's.
   */
  public static Rebuild run(RebuildContext context, Optional<StepList> input) {
    StoreCounters counters =
        context.formerLedger().map(StoreCounters::read).orElseGet(StoreCounters::new);
    MapStage.Result mapped = MapStage.run(context, input, counters);
    LoadSpool spool =
        input.map(StepList::spool).orElseGet(() -> new LoadSpool(context.packer().scratch()));
    GroupStage.Result grouped = GroupStage.run(context, mapped, spool.scratch());
    LongArray changedRecords = ResolveStage.run(context, mapped, grouped.groups());
    AssertedQuads asserted = mapped.asserted();
    RowGraph graph = DeriveStage.run(context, asserted, counters);
    WriteOutcome outcome =
        ValidateStage.run(context, graph, mapped, grouped::ambiguousMembers, spool);
    asserted.clear();
    countQuads(context.packer().terms(), graph.bySubject(), counters);
    return new Rebuild(context, counters, changedRecords, graph, outcome);
  }

  /** Takes over what a build on many machines has worked out, for a store that is still empty. */
  public static Rebuild ofBuild(RebuildContext context, Path build, BuildManifest manifest) {
    StoreCounters counters = StoreCounters.read(context.formerLedger().orElseThrow());
    counters.clearCounts();
    LongArray records = new LongArray(context.packer().scratch());
    RowGraph graph = new BuildReader(context, manifest, counters, records).read(build);
    countQuads(context.packer().terms(), graph.bySubject(), counters);
    WriteOutcome valid = WriteOutcome.of(context.iris(), List.of(), List.of(), node -> List.of());
    return new Rebuild(context, counters, records, graph, valid);
  }

  public WriteOutcome outcome() {
    return outcome;
  }

  public StoreCounters counters() {
    return counters;
  }

  QuadDifference difference() {
    return new QuadDifference(
        context.former().stream().flatMap(Database::quads), graph, context.packer());
  }

  public void pack() {
    PackStage.run(context, graph, counters);
  }

  /** Logs what changed, in the packed generation's first transaction. */
  public void log(Ledger ledger, StoreCounters target) {
    target.touch();
    RecordTable stored = new RecordTable(ledger);
    changedRecords.stream().forEach(key -> stored.stamp(key, target));
    context.former().ifPresent(before -> logEntities(before, ledger, target));
  }

  private void logEntities(Database before, Ledger ledger, StoreCounters target) {
    Iris iris = context.iris();
    ScratchSpace scratch = context.packer().scratch();
    ChangeLog log =
        new ChangeLog(
            ledger,
            iris,
            target,
            graph,
            node -> ChangeLog.isLiving(before.union(), iris, node),
            new BulkMoves(before.ledger(), ledger, scratch),
            Optional.of(scratch));
    QuadDifference difference = difference();
    long total = difference.changedCount();
    long done = 0;
    for (Iterator<Node> nodes = difference.changedNodes().iterator(); nodes.hasNext(); ) {
      context.tally().progress("logging", done++, total);
      log.changed(nodes.next());
    }
  }

  private static void countQuads(TermNumbering terms, QuadRows rows, StoreCounters counters) {
    long type = terms.find(RDF.Nodes.type);
    Long2LongOpenHashMap graphs = new Long2LongOpenHashMap();
    Long2LongOpenHashMap properties = new Long2LongOpenHashMap();
    Long2LongOpenHashMap classes = new Long2LongOpenHashMap();
    for (long row = rows.first(); row < rows.end(); row++) {
      graphs.addTo(rows.graph(row), 1);
      if (row == rows.first() || !rows.sameTriple(row, row - 1)) {
        properties.addTo(rows.property(row), 1);
        if (rows.property(row) == type) {
          classes.addTo(rows.object(row), 1);
        }
      }
    }
    graphs.forEach((term, count) -> counters.graphs.put(terms.node(term), count));
    properties.forEach((term, count) -> counters.properties.put(terms.node(term), count));
    classes.forEach((term, count) -> counters.classes.put(terms.node(term), count));
  }
}

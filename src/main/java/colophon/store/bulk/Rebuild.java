package colophon.store.bulk;

import colophon.model.Iris;
import colophon.store.group.GroupMember;
import colophon.store.history.ChangeLog;
import colophon.store.ledger.RecordTable;
import colophon.store.ledger.StoreCounters;
import colophon.store.load.LoadSpool;
import colophon.store.load.LoadStep;
import colophon.store.load.WriteOutcome;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.TermNumbering;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.vocabulary.RDF;

/**
 * Works the public graphs out afresh from the records, the RDF that users wrote and the ontology. A
 * bulk load, a check and a change of ontology are all this. It reads the generation before in the
 * caller's transaction, and touches nothing outside its packer's folder.
 */
public final class Rebuild {
  /** The steps of a load, and where their content is. */
  public record Input(List<LoadStep> steps, LoadSpool spool) {}

  private final RebuildContext context;
  private final StoreCounters counters;
  private final LongList changedRecords;
  private final RowGraph graph;
  private final WriteOutcome outcome;

  private Rebuild(
      RebuildContext context,
      StoreCounters counters,
      LongList changedRecords,
      RowGraph graph,
      WriteOutcome outcome) {
    this.context = context;
    this.counters = counters;
    this.changedRecords = changedRecords;
    this.graph = graph;
    this.outcome = outcome;
  }

  /** Runs each stage but the last. The caller looks at the outcome, and may then {@link #pack}. */
  public static Rebuild run(RebuildContext context, Optional<Input> input) {
    StoreCounters counters =
        context.formerLedger().map(StoreCounters::read).orElseGet(StoreCounters::new);
    MapStage.Result mapped = MapStage.run(context, input, counters);
    GroupStage.Result grouped = GroupStage.run(context, mapped);
    List<GroupMember> ambiguous = grouped.ambiguous();
    LongList changedRecords = ResolveStage.run(context, mapped, grouped.groups());
    AssertedQuads asserted = mapped.asserted();
    RowGraph graph = DeriveStage.run(context, asserted, counters);
    WriteOutcome outcome =
        ValidateStage.run(context, graph, asserted, ambiguous, mapped.forwarding()::isMerged);
    asserted.rows().truncate(0);
    countQuads(context.packer().terms(), graph.bySubject(), counters);
    return new Rebuild(context, counters, changedRecords, graph, outcome);
  }

  public WriteOutcome outcome() {
    return outcome;
  }

  public StoreCounters counters() {
    return counters;
  }

  QuadDifference difference() {
    return new QuadDifference(
        context.former().stream().flatMap(Database::quads), graph, context.packer().terms());
  }

  public void pack() {
    PackStage.run(context, graph, counters);
  }

  /** Logs what changed, in the packed generation's first transaction. */
  public void log(Ledger ledger, StoreCounters target) {
    target.touch();
    RecordTable stored = new RecordTable(ledger);
    changedRecords.forEach(key -> stored.stamp(key, target));
    context.former().ifPresent(before -> logEntities(before, ledger, target));
  }

  private void logEntities(Database before, Ledger ledger, StoreCounters target) {
    Iris iris = context.iris();
    ChangeLog log =
        new ChangeLog(
            ledger,
            iris,
            target,
            graph,
            node -> ChangeLog.isLiving(before.union(), iris, node),
            new BulkMoves(before.ledger(), ledger));
    difference().changedNodes().forEach(log::changed);
  }

  private static void countQuads(TermNumbering terms, QuadRows rows, StoreCounters counters) {
    int type = terms.find(RDF.Nodes.type);
    Int2LongOpenHashMap graphs = new Int2LongOpenHashMap();
    Int2LongOpenHashMap properties = new Int2LongOpenHashMap();
    Int2LongOpenHashMap classes = new Int2LongOpenHashMap();
    for (int row = 0, size = rows.size(); row < size; row++) {
      graphs.addTo(rows.graph(row), 1);
      if (row == 0 || !rows.sameTriple(row, row - 1)) {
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

package colophon.store.bulk;

import colophon.store.ledger.RecordTable;
import colophon.store.ledger.StoreCounters;
import colophon.store.ledger.StoreSchema;
import colophon.store.pack.GenerationPacker;
import colophon.store.pack.RowGraph;
import colophon.store.tdb.LedgerTable;
import java.util.List;

/** The last stage of a rebuild. It sorts the quads for each index, and packs them into pages. */
final class PackStage {
  private PackStage() {}

  /** Writes the indexes, with the history of the generation before. */
  static void run(RebuildContext context, RowGraph graph, StoreCounters counters) {
    GenerationPacker packer = context.packer();
    context.tally().progress("indexing", 0, GenerationPacker.INDEXES);
    context.schema().save(packer);
    context
        .formerLedger()
        .ifPresent(
            ledger -> {
              new RecordTable(ledger).copyOrder(packer);
              for (LedgerTable table : List.of(LedgerTable.LOG, LedgerTable.RETIRED)) {
                ledger.all(table).forEach(row -> ledger.copy(table, row, packer));
              }
            });
    counters.fingerprint = StoreSchema.fingerprint();
    counters.save(packer);
    packer.pack(
        graph, done -> context.tally().progress("indexing", done, GenerationPacker.INDEXES));
  }
}

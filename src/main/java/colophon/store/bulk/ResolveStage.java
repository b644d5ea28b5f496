package colophon.store.bulk;

import colophon.model.Kind;
import colophon.store.ledger.RecordTable;
import colophon.store.pack.LongArray;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** The third stage of a rebuild. It puts the groups' IRIs into the quads of each record. */
final class ResolveStage {
  private record Resolved(
      MappedRecords.Entry entry,
      List<Node> nodes,
      Map<Integer, Optional<Triple>> outvoted,
      BitSet unfound,
      long checksum) {}

  private ResolveStage() {}

  /** Returns the keys of the records that harvesters should fetch again. */
  static LongArray run(RebuildContext context, MapStage.Result mapped, BulkGroups groups) {

    Optional<RecordTable> former = context.formerLedger().map(RecordTable::new);
    LongArray changed = new LongArray(context.packer().scratch());
    mapped
        .records()
        .map(
            (entry, resolver) -> {
              entry.settle(resolver, groups);
              return new Resolved(
                  entry,
                  resolver.nodes(context.iris()),
                  resolver.outvoted(),
                  resolver.unfound(),
                  resolver.checksum(entry.checksum()));
            },
            resolved -> {
              context.tally().progress("grouping", Kind.TIERS, Kind.TIERS + 1);
              MappedRecords.Entry entry = resolved.entry();
              mapped
                  .asserted()
                  .resolve(
                      entry.from(),
                      entry.to(),
                      resolved.nodes(),
                      resolved.outvoted(),
                      resolved.unfound());
              RecordTable.saveChecksum(context.packer(), entry.key(), resolved.checksum());
              if (entry.edited()
                  || former.map(table -> table.checksum(entry.key())).orElse(0L)
                      != resolved.checksum()) {
                changed.add(entry.key());
              }
            });
    mapped.records().clear();
    groups.clear();
    return changed;
  }
}

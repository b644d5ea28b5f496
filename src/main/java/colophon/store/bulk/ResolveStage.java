package colophon.store.bulk;

import colophon.model.Kind;
import colophon.store.ledger.RecordTable;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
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
  static LongList run(RebuildContext context, MapStage.Result mapped, BulkGroups groups) {
    context.tally().progress("grouping", Kind.TIERS, Kind.TIERS + 1);
    Optional<RecordTable> former = context.formerLedger().map(RecordTable::new);
    LongList changed = new LongArrayList();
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
    return changed;
  }
}

package colophon.spark.stage;

import colophon.cluster.vote.GroupingInput;
import colophon.model.Description;
import colophon.model.Iris;
import colophon.model.SourceRecord;
import colophon.spark.graph.RankedUnit;
import colophon.store.built.LedgerBatch;
import colophon.store.built.NodeCodec;
import colophon.store.group.MentionResolver;
import colophon.store.group.ThingCodec;
import colophon.store.ledger.RecordTable;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;

/** A record that waits in its partition for grouping to give its things IRIs. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MappedRecord(RankedUnit unit, String source, MentionResolver resolver, byte[] rest) {
  static byte[] encode(Iris iris, RankedUnit unit, SourceRecord record, Description description) {
    BlobEncoder rest = new BlobEncoder().number(description.triples().size());
    description.triples().forEach(new NodeCodec.Writer(iris, rest)::triple);
    try (LedgerBatch rows = new LedgerBatch(rest::bytes)) {
      rows.put(LedgerTable.RECORD, RecordTable.keyOf(record), 0, RecordTable.encode(record));
      RecordTable.saveNumber(rows, record);
    }
    BlobEncoder out = unit.write(new BlobEncoder()).text(record.source()).text(record.id());
    ThingCodec.write(GroupingInput.of(description), out);
    return out.bytes(rest.toBytes()).toBytes();
  }

  static MappedRecord read(BlobDecoder in) {
    RankedUnit unit = RankedUnit.read(in);
    String source = in.text();
    return new MappedRecord(
        unit, source, new MentionResolver(source, in.text(), ThingCodec.readInput(in)), in.bytes());
  }

  /**
   * Writes the record's own rows of the ledger, and returns its quads. All tiers must be placed.
   */
  Set<Quad> resolve(Iris iris, LedgerWriter rows) {
    BlobDecoder in = new BlobDecoder(rest);
    List<Triple> triples = in.list(new NodeCodec.Reader(iris, in)::triple);
    LedgerBatch.replay(in.bytes(), rows);
    RecordTable.saveChecksum(
        rows, unit.staged().record(), resolver.checksum(MentionResolver.checksumOf(triples)));
    return resolver.quads(iris, triples);
  }

  /** What it looked for in vain, such as the manifestation of a holdings record. */
  List<Node> unfound(Iris iris) {
    BitSet unfound = resolver.unfound();
    return unfound.isEmpty()
        ? List.of()
        : unfound.stream().mapToObj(resolver.nodes(iris)::get).toList();
  }
}

package colophon.store.ledger;

import colophon.model.Iris;
import colophon.store.Statistics;
import colophon.store.StoreException;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.jena.graph.Node;

/** The store's counters. A write changes its own copy, and saves that with its commit. */
public final class StoreCounters {
  public String epoch = UUID.randomUUID().toString();

  /** The {@link StoreSchema#fingerprint()} that the public graphs were made under. */
  public String fingerprint = "";

  public long position;
  public long recordPosition;
  public long modified;

  /** The size and the content when the generation was packed. */
  public long packedBytes;

  public long packedQuads;

  public final Map<Node, Long> graphs = new HashMap<>();
  public final Map<Node, Long> properties = new HashMap<>();
  public final Map<Node, Long> classes = new HashMap<>();
  public final Map<String, Long> sources = new HashMap<>();

  /** By graph, the quads that users wrote. */
  public final Map<Node, Long> written = new HashMap<>();

  public static StoreCounters read(Ledger ledger) {
    BlobDecoder in =
        ledger
            .read(LedgerTable.HEAD, 0, 0)
            .orElseThrow(() -> new StoreException("the store is damaged: its ledger has no head"));
    StoreCounters counters = new StoreCounters();
    counters.epoch = in.text();
    counters.fingerprint = in.text();
    counters.position = in.number();
    counters.recordPosition = in.number();
    counters.modified = in.number();
    counters.packedBytes = in.number();
    counters.packedQuads = in.number();
    for (Map<Node, Long> counts : counters.countsByNode()) {
      in.list(() -> Map.entry(in.node(), in.number()))
          .forEach(e -> counts.put(e.getKey(), e.getValue()));
    }
    in.list(() -> Map.entry(in.text(), in.number()))
        .forEach(e -> counters.sources.put(e.getKey(), e.getValue()));
    return counters;
  }

  public void save(LedgerWriter rows) {
    BlobEncoder out = new BlobEncoder().text(epoch).text(fingerprint);
    out.number(position)
        .number(recordPosition)
        .number(modified)
        .number(packedBytes)
        .number(packedQuads);
    for (Map<Node, Long> counts : countsByNode()) {
      out.number(counts.size());
      counts.forEach((node, count) -> out.node(node).number(count));
    }
    out.number(sources.size());
    sources.forEach((source, count) -> out.text(source).number(count));
    rows.put(LedgerTable.HEAD, 0, 0, out.toBytes());
  }

  /** Sets the time of the coming commit, which never goes back, even if the clock does. */
  public void touch() {
    modified = Math.max(modified, System.currentTimeMillis());
  }

  public void clearCounts() {
    countsByNode().forEach(Map::clear);
    sources.clear();
  }

  public long quads() {
    return graphs.values().stream().mapToLong(Long::longValue).sum();
  }

  public Statistics statistics() {
    return new Statistics(
        Map.copyOf(graphs), Map.copyOf(properties), Map.copyOf(classes), Map.copyOf(sources));
  }

  /** The source whose records the graph holds, if any. */
  public Optional<String> recordSourceOf(Node graph, Iris iris) {
    return sources.keySet().stream().filter(source -> iris.graph(source).equals(graph)).findAny();
  }

  public static <K> void count(Map<K, Long> counts, K key, long change) {
    counts.merge(key, change, (old, more) -> old + more == 0 ? null : old + more);
  }

  private List<Map<Node, Long>> countsByNode() {
    return List.of(graphs, properties, classes, written);
  }
}

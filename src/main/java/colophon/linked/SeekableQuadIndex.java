package colophon.linked;

import colophon.model.Ids;
import colophon.store.Snapshot;
import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.Disk;
import colophon.store.tdb.QuadIndexes;
import colophon.store.tdb.QuadScan;
import colophon.store.tdb.QuadTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.dboe.sys.Names;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.tdb2.sys.TDBInternal;

/**
 * One of the store's indexes, read from any point. {@code Graph.find} can only start at the
 * beginning of a list, and reads the terms of everything that is skipped.
 */
public final class SeekableQuadIndex {
  private static final int GRAPH_COLUMN = 3;

  /** The order of the terms in a key. The graph comes last, so copies of a triple are adjacent. */
  public enum Order {
    SPOG,
    POSG,
    OSPG
  }

  /** A triple as the numbers of its terms, in the order of the index. */
  public record Row(long first, long second, long third) {}

  private final DatasetGraph dataset;
  private final Order order;
  private final QuadIndexes indexes;
  private final QuadTree tree;

  public SeekableQuadIndex(Snapshot snapshot, Order order) {
    this.dataset = snapshot.dataset();
    this.order = order;
    this.indexes = QuadIndexes.of(dataset);
    this.tree = indexes.tree(BTreeFile.valueOf(order.name()));
  }

  /** Every quad, lazily. */
  public Stream<Quad> quads() {
    return read(
        tree.scan(), at -> Quad.create(indexes.term(at.column(GRAPH_COLUMN)), triple(rowOf(at))));
  }

  /** The distinct triples that start with the two terms. */
  public Stream<Row> startingWith(Node first, Node second) {
    return rows(tree.scan(indexes.number(first), indexes.number(second)));
  }

  public Triple triple(Row row) {
    Node first = indexes.term(row.first());
    Node second = indexes.term(row.second());
    Node third = indexes.term(row.third());
    return switch (order) {
      case SPOG -> Triple.create(first, second, third);
      case POSG -> Triple.create(third, first, second);
      case OSPG -> Triple.create(second, third, first);
    };
  }

  /** Empty if the store has never had the term. */
  public Optional<Long> number(Node term) {
    return Optional.of(indexes.number(term)).filter(number -> number != QuadIndexes.ABSENT);
  }

  /** The rows from this one on that share its first term. */
  Stream<Row> from(Row start) {
    return rows(tree.scan(start.first()).from(start.first(), start.second(), start.third()));
  }

  /** The rows from this one on that share its first two terms. */
  Stream<Row> run(Row start) {
    return rows(
        tree.scan(start.first(), start.second())
            .from(start.first(), start.second(), start.third()));
  }

  /** The first row of each run that starts with the term, found by a seek each. */
  List<Row> runs(long first) {
    List<Row> heads = new ArrayList<>();
    for (QuadScan scan = tree.scan(first); scan.next(); scan.after(first, scan.column(1))) {
      heads.add(rowOf(scan));
    }
    return heads;
  }

  /**
   * Changes whenever terms may have been given other numbers, as they are by a compaction. A
   * replica or a restored store may have the same path, so the time when the generation was made
   * counts too.
   */
  String numbering() {
    String folder = TDBInternal.requireStorage(dataset).getLocation().getDirectoryPath();
    FileTime made =
        Disk.get(() -> Files.getLastModifiedTime(Path.of(folder, Names.TDB_CONFIG_FILE)));
    return Ids.of(folder, made.toString()).substring(0, 6);
  }

  private static Stream<Row> rows(QuadScan scan) {
    return Iter.asStream(Iter.distinctAdjacent(read(scan, SeekableQuadIndex::rowOf).iterator()));
  }

  private static <T> Stream<T> read(QuadScan scan, Function<QuadScan, T> reader) {
    return Stream.iterate(scan, QuadScan::next, same -> same).map(reader);
  }

  private static Row rowOf(QuadScan at) {
    return new Row(at.column(0), at.column(1), at.column(2));
  }
}

package colophon.query.index;

import static colophon.query.index.TermIds.ANY;

import it.unimi.dsi.fastutil.longs.LongSet;
import org.jspecify.annotations.Nullable;

/** What the indexes hold for some graphs, or for all. */
public final class StoredTriples implements TripleSource {
  private final QuadIndexChooser indexes;
  private final @Nullable LongSet graphs;
  private final long onlyGraph;
  private final long onlyGraphSize;

  /** Null stands for every graph. */
  public StoredTriples(QuadIndexChooser indexes, @Nullable LongSet graphs) {
    this.indexes = indexes;
    this.graphs = graphs;
    this.onlyGraph = graphs != null && graphs.size() == 1 ? graphs.iterator().nextLong() : ANY;
    this.onlyGraphSize = onlyGraph == ANY ? Long.MAX_VALUE : indexes.inGraph(onlyGraph).size();
  }

  @Override
  public IdCursor find(long subject, long property, long object) {
    QuadIndexReader.Range range = indexes.matching(subject, property, object);
    if (subject == ANY && onlyGraph != ANY && onlyGraphSize < range.size()) {
      return indexes
          .inGraph(onlyGraph)
          .filter(
              quad ->
                  (property == ANY || quad.property == property)
                      && (object == ANY || quad.object == object));
    }
    return triplesOf(range);
  }

  @Override
  public long estimate(long subject, long property, long object) {
    return Math.min(onlyGraphSize, indexes.matching(subject, property, object).size());
  }

  /** Other graphs' quads are as good a guide to the data's shape, and quicker to find. */
  @Override
  public IdCursor sample(long subject, long property, long object, int size) {
    QuadIndexReader.Range range = indexes.matching(subject, property, object);
    if (range.size() <= size) {
      return range;
    }
    return new IdCursor() {
      private int tries;

      @Override
      public boolean next() {
        while (tries++ < 2 * size) {
          if (range.pick()) {
            return set(range);
          }
        }
        return false;
      }
    }.limit(size);
  }

  @Override
  public IdCursor nodes() {
    return find(ANY, ANY, ANY)
        .oncePerSubject()
        .then(
            () ->
                triplesOf(indexes.inOrderOfObject())
                    .reversed()
                    .oncePerSubject()
                    .filter(node -> !find(node.subject, ANY, ANY).next()));
  }

  private IdCursor triplesOf(QuadIndexReader.Range quads) {
    return new IdCursor() {
      @Override
      public boolean next() {
        while (quads.next()) {
          boolean repeated =
              quads.object == object && quads.subject == subject && quads.property == property;
          if (!repeated && (graphs == null || graphs.contains(quads.graph()))) {
            return set(quads);
          }
        }
        return false;
      }
    };
  }
}

package colophon.store.tdb;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.NiceIterator;

/**
 * All the graphs as one, read-only. The indexes that it reads end with the graph, so the copies of
 * a triple are neighbours, and it needs no memory to give each once.
 */
final class UnionGraph extends GraphBase {
  private static final int GRAPH = 3;

  private final QuadIndexes indexes;

  UnionGraph(QuadIndexes indexes) {
    this.indexes = indexes;
  }

  List<Node> graphsOf(Triple triple) {
    List<Node> graphs = new ArrayList<>(1);
    for (QuadScan scan = scan(treeFor(triple), triple); scan.next(); ) {
      graphs.add(indexes.term(scan.column(GRAPH)));
    }
    return graphs;
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    return new Matches(pattern);
  }

  @Override
  protected boolean graphBaseContains(Triple pattern) {
    return scan(treeFor(pattern), pattern).next();
  }

  /** The index in which the pattern's terms come first. */
  private QuadTree treeFor(Triple pattern) {
    if (pattern.getPredicate().isConcrete() && !pattern.getSubject().isConcrete()) {
      return indexes.tree(BTreeFile.POSG);
    }
    boolean byObject = pattern.getObject().isConcrete() && !pattern.getPredicate().isConcrete();
    return indexes.tree(byObject ? BTreeFile.OSPG : BTreeFile.SPOG);
  }

  private QuadScan scan(QuadTree tree, Triple pattern) {
    long[] prefix = new long[GRAPH];
    int length =
        bind(prefix, tree.columnOf('S'), pattern.getSubject())
            + bind(prefix, tree.columnOf('P'), pattern.getPredicate())
            + bind(prefix, tree.columnOf('O'), pattern.getObject());
    return new QuadScan(tree, tree.root(), prefix, length);
  }

  private int bind(long[] prefix, int column, Node term) {
    if (!term.isConcrete()) {
      return 0;
    }
    prefix[column] = indexes.number(term);
    return 1;
  }

  private final class Matches extends NiceIterator<Triple> {
    private final Triple pattern;
    private final QuadTree tree;
    private QuadScan scan;
    private long version = indexes.version();
    private final long[] found = {QuadIndexes.ABSENT, 0, 0};
    private boolean ready;

    Matches(Triple pattern) {
      this.pattern = pattern;
      this.tree = treeFor(pattern);
      this.scan = scan(tree, pattern);
    }

    @Override
    public boolean hasNext() {
      if (!ready && version >= 0 && version != indexes.version()) {
        // The write has changed pages under the scan, so it finds its place again from the root.
        version = indexes.version();
        scan = scan(tree, pattern);
        if (found[0] != QuadIndexes.ABSENT) {
          scan.after(found);
        }
      }
      while (!ready && scan.next()) {
        for (int column = 0; column < found.length; column++) {
          ready |= found[column] != scan.column(column);
          found[column] = scan.column(column);
        }
      }
      return ready;
    }

    @Override
    public Triple next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      ready = false;
      return Triple.create(
          term(pattern.getSubject(), 'S'),
          term(pattern.getPredicate(), 'P'),
          term(pattern.getObject(), 'O'));
    }

    private Node term(Node asked, char role) {
      return asked.isConcrete() ? asked : indexes.term(found[tree.columnOf(role)]);
    }
  }
}

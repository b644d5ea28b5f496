package colophon.query.index;

import static colophon.query.index.TermIds.ANY;

import colophon.query.limit.QueryBudget;
import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.QuadIndexes;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;

/** The store's four quad indexes, and which of them answers a pattern. */
public final class QuadIndexChooser {
  private final QuadIndexReader bySubject;
  private final QuadIndexReader byProperty;
  private final QuadIndexReader byObject;
  private final QuadIndexReader byGraph;

  public QuadIndexChooser(QuadIndexes quads, QueryBudget budget) {
    this.bySubject = new QuadIndexReader(quads.tree(BTreeFile.SPOG), budget);
    this.byProperty = new QuadIndexReader(quads.tree(BTreeFile.POSG), budget);
    this.byObject = new QuadIndexReader(quads.tree(BTreeFile.OSPG), budget);
    this.byGraph = new QuadIndexReader(quads.tree(BTreeFile.GSPO), budget);
  }

  /** Exactly the matching quads. Those of one triple come together. */
  QuadIndexReader.Range matching(long subject, long property, long object) {
    if (subject == ANY && property != ANY) {
      return byProperty.range(property, object);
    }
    if (object != ANY && property == ANY) {
      return byObject.range(object, subject);
    }
    return bySubject.range(subject, property, object);
  }

  QuadIndexReader.Range inGraph(long graph) {
    return byGraph.range(graph);
  }

  QuadIndexReader.Range inOrderOfObject() {
    return byObject.range();
  }

  public LongList graphs() {
    LongList graphs = new LongArrayList();
    QuadIndexReader.Range all = byGraph.range();
    while (all.next()) {
      graphs.add(all.graph());
      all.skip(all.graph());
    }
    return graphs;
  }
}

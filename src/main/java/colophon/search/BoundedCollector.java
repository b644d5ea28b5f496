package colophon.search;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;

/**
 * Gathers a bounded number of matches, so that a common word costs no more in a large catalogue.
 */
final class BoundedCollector {
  private static final int END = DocIdSetIterator.NO_MORE_DOCS;

  private final IndexSearcher searcher;
  private final boolean byWork;
  private final List<Match> matches = new ArrayList<>();

  BoundedCollector(IndexSearcher searcher, boolean byWork) {
    this.searcher = searcher;
    this.byWork = byWork;
  }

  List<Match> all() {
    return matches;
  }

  /**
   * Takes up to the limit. If more match, it also takes from each narrower query, where the best
   * matches are, and returns false.
   */
  boolean gather(Query query, List<Query> narrower, int limit) throws IOException {
    int rest = gather(query, 0, IntSet.of(), limit);
    if (rest == END) {
      return true;
    }
    IntSet taken = new IntOpenHashSet();
    for (Query filter : narrower) {
      int before = matches.size();
      gather(SearchQueryBuilder.within(query, filter), rest, taken, limit / 4);
      matches.subList(before, matches.size()).forEach(match -> taken.add(match.document()));
    }
    return false;
  }

  /** Goes on from a document, and returns the first match that it had no room for, or the end. */
  private int gather(Query query, int from, IntSet taken, int limit) throws IOException {
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE, 1);
    int full = matches.size() + limit;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      int start = Math.max(0, from - leaf.docBase);
      Scorer scorer = start < leaf.reader().maxDoc() ? weight.scorer(leaf) : null;
      if (scorer == null) {
        continue;
      }
      Bits live = leaf.reader().getLiveDocs();
      BinaryDocValues summaries = DocValues.getBinary(leaf.reader(), DocumentFields.SUMMARY);
      DocIdSetIterator found = scorer.iterator();
      for (int at = found.advance(start); at != END; at = found.nextDoc()) {
        int document = leaf.docBase + at;
        if ((live != null && !live.get(at)) || taken.contains(document)) {
          continue;
        }
        if (matches.size() == full) {
          return document;
        }
        if (!summaries.advanceExact(at)) {
          throw new IOException("an entry has no summary");
        }
        matches.add(Match.of(document, scorer.score(), summaries.binaryValue(), byWork));
      }
    }
    return END;
  }

  /** Whoever asks for editions or copies wants to see each of them, and not their works. */
  static boolean listsSingly(String type) {
    return EntityType.withKey(type).filter(EntityType::belongsToWork).isPresent();
  }
}

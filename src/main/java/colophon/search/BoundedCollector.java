package colophon.search;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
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
  private static final List<EntityType> TYPES = List.of(EntityType.values());

  /**
   * One matching entry.
   *
   * @param group the same for a work and all that is listed under it
   * @param family the same for all that a search shows as one result
   * @param adapted whether its work was made from another
   */
  record Match(
      int document, float score, long group, long family, boolean adapted, EntityType type) {}

  private final IndexSearcher searcher;
  private final boolean byWork;
  private final List<Match> matches = new ArrayList<>();
  private final IntSet seen = new IntOpenHashSet();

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
    if (gather(query, limit)) {
      return true;
    }
    for (Query filter : narrower) {
      gather(SearchQueryBuilder.within(query, filter), limit / 4);
    }
    return false;
  }

  private boolean gather(Query query, int limit) throws IOException {
    Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE, 1);
    int end = matches.size() + limit;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      Scorer scorer = weight.scorer(leaf);
      if (scorer == null) {
        continue;
      }
      Bits live = leaf.reader().getLiveDocs();
      NumericDocValues groups = DocValues.getNumeric(leaf.reader(), DocumentFields.GROUP);
      NumericDocValues families = DocValues.getNumeric(leaf.reader(), DocumentFields.FAMILY);
      NumericDocValues adapted = DocValues.getNumeric(leaf.reader(), DocumentFields.ADAPTED);
      NumericDocValues types = DocValues.getNumeric(leaf.reader(), DocumentFields.TYPE);
      DocIdSetIterator found = scorer.iterator();
      for (int at = found.nextDoc(); at != DocIdSetIterator.NO_MORE_DOCS; at = found.nextDoc()) {
        int document = leaf.docBase + at;
        if ((live != null && !live.get(at)) || seen.contains(document)) {
          continue;
        }
        if (matches.size() == end) {
          return false;
        }
        seen.add(document);
        long group = byWork && groups.advanceExact(at) ? groups.longValue() : document;
        long family = byWork && families.advanceExact(at) ? families.longValue() : group;
        types.advanceExact(at);
        matches.add(
            new Match(
                document,
                scorer.score(),
                group,
                family,
                adapted.advanceExact(at),
                TYPES.get((int) types.longValue())));
      }
    }
    return true;
  }

  /** For each value of each facet, the number of results that have it. */
  Map<Facet, List<SearchResults.Count>> facets() throws IOException {
    List<Match> inOrder =
        matches.stream().sorted(Comparator.comparingInt(Match::document)).toList();
    Map<String, LongSet> results = new HashMap<>();
    int next = 0;
    for (LeafReaderContext leaf : searcher.getLeafContexts()) {
      SortedSetDocValues values = DocValues.getSortedSet(leaf.reader(), DocumentFields.FACET);
      Int2ObjectMap<List<Match>> byValue = new Int2ObjectAVLTreeMap<>();
      int end = leaf.docBase + leaf.reader().maxDoc();
      for (; next < inOrder.size() && inOrder.get(next).document() < end; next++) {
        Match match = inOrder.get(next);
        int count =
            values.advanceExact(match.document() - leaf.docBase) ? values.docValueCount() : 0;
        for (int i = 0; i < count; i++) {
          byValue.computeIfAbsent((int) values.nextOrd(), unused -> new ArrayList<>()).add(match);
        }
      }
      for (Int2ObjectMap.Entry<List<Match>> value : byValue.int2ObjectEntrySet()) {
        String term = values.lookupOrd(value.getIntKey()).utf8ToString();
        boolean singly = Facet.ofTerm(term) == Facet.TYPE && listsSingly(term.substring(1));
        LongSet having = results.computeIfAbsent(term, unused -> new LongOpenHashSet(2));
        value.getValue().forEach(match -> having.add(singly ? match.document() : match.family()));
      }
    }
    return counts(results);
  }

  /** Whoever asks for editions or copies wants to see each of them, and not their works. */
  static boolean listsSingly(String type) {
    return EntityType.withKey(type).filter(EntityType::belongsToWork).isPresent();
  }

  private static Map<Facet, List<SearchResults.Count>> counts(Map<String, LongSet> results) {
    Map<Facet, List<SearchResults.Count>> facets = new EnumMap<>(Facet.class);
    results.forEach(
        (term, having) ->
            facets
                .computeIfAbsent(Facet.ofTerm(term), unused -> new ArrayList<>())
                .add(new SearchResults.Count(term.substring(1), having.size())));
    Comparator<SearchResults.Count> commonest =
        Comparator.comparingInt(SearchResults.Count::results)
            .reversed()
            .thenComparing(SearchResults.Count::value);
    facets.values().forEach(counts -> counts.sort(commonest));
    return facets;
  }
}

package colophon.search;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;

/** Counts, for each value of each facet, the results that have it. */
final class FacetCounter {
  private static final int NONE = -1;

  /** The types whose every entity is a result, once the type is chosen. */
  private static final LongSet LISTED_SINGLY =
      LongOpenHashSet.toSet(
          Stream.of(EntityType.values())
              .filter(EntityType::belongsToWork)
              .mapToLong(type -> FacetValue.of(type).id()));

  /** The count of one value. The commonest sort first. */
  private static final class Tally implements Comparable<Tally> {
    private final long id;
    private final int document;
    private final boolean singly;
    private int results;
    private int lastResult = NONE;

    Tally(long id, int document) {
      this.id = id;
      this.document = document;
      singly = FacetValue.facetOf(id) == Facet.TYPE && LISTED_SINGLY.contains(id);
    }

    @Override
    public int compareTo(Tally other) {
      return results == other.results
          ? Long.compare(id, other.id)
          : Integer.compare(other.results, results);
    }
  }

  private final List<LeafReaderContext> segments;
  private final Long2ObjectMap<Tally> tallies;

  /** Visits the matches result by result, so that a value need only remember its last result. */
  FacetCounter(List<Match> matches, List<LeafReaderContext> segments) {
    this.segments = segments;
    tallies = new Long2ObjectOpenHashMap<>(matches.size());
    Long2IntMap lastOfResult = new Long2IntOpenHashMap(matches.size());
    lastOfResult.defaultReturnValue(NONE);
    int[] previous = new int[matches.size()];
    for (int i = 0; i < previous.length; i++) {
      previous[i] = lastOfResult.put(matches.get(i).family(), i);
    }
    for (int result : lastOfResult.values().toIntArray()) {
      for (int i = result; i != NONE; i = previous[i]) {
        count(matches.get(i), result);
      }
    }
  }

  /** The commonest values of each facet, but all of the dates, which are shown in their order. */
  Map<Facet, List<SearchResults.Count>> commonest(int most) throws IOException {
    Map<Facet, List<Tally>> byFacet = new EnumMap<>(Facet.class);
    for (Tally tally : tallies.values()) {
      byFacet.computeIfAbsent(FacetValue.facetOf(tally.id), unused -> new ArrayList<>()).add(tally);
    }
    Map<Facet, List<SearchResults.Count>> facets = new EnumMap<>(Facet.class);
    for (Map.Entry<Facet, List<Tally>> facet : byFacet.entrySet()) {
      int limit = facet.getKey() == Facet.DATE ? Integer.MAX_VALUE : most;
      facets.put(facet.getKey(), named(new PriorityQueue<>(facet.getValue()), limit));
    }
    return facets;
  }

  private void count(Match match, int result) {
    for (long id : match.facets()) {
      Tally tally = tallies.get(id);
      if (tally == null) {
        tally = new Tally(id, match.document());
        tallies.put(id, tally);
      }
      if (tally.singly || tally.lastResult != result) {
        tally.lastResult = result;
        tally.results++;
      }
    }
  }

  private List<SearchResults.Count> named(PriorityQueue<Tally> values, int limit)
      throws IOException {
    List<SearchResults.Count> counts = new ArrayList<>();
    TermsEnum[] terms = new TermsEnum[segments.size()];
    while (counts.size() < limit && !values.isEmpty()) {
      Tally tally = values.remove();
      int segment = ReaderUtil.subIndex(tally.document, segments);
      if (terms[segment] == null) {
        terms[segment] =
            Terms.getTerms(segments.get(segment).reader(), DocumentFields.FACET).iterator();
      }
      counts.add(
          new SearchResults.Count(FacetValue.textOf(tally.id, terms[segment]), tally.results));
    }
    counts.sort(
        Comparator.comparingInt(SearchResults.Count::results)
            .reversed()
            .thenComparing(SearchResults.Count::value));
    return counts;
  }
}

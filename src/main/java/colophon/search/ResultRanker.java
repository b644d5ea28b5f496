package colophon.search;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.StoredFields;

/** Gathers matches into results, and puts the results in order. */
final class ResultRanker {
  private static final int EDITIONS_SHOWN = 3;
  private static final int RELATIVES_SHOWN = 3;

  /** The matches of one work or other entity, the best first. */
  private record Ranked(List<Match> matches, double score, long group)
      implements Comparable<Ranked> {
    @Override
    public int compareTo(Ranked other) {
      return score == other.score
          ? Long.compare(group, other.group)
          : Double.compare(other.score, score);
    }

    Match best() {
      return matches.getFirst();
    }

    boolean isExact() {
      return best().score() >= SearchQueryBuilder.EXACT;
    }
  }

  /** In no order, since only the best few need one. */
  private final List<Ranked> ranked;

  private final StoredFields stored;
  private final boolean byWork;

  ResultRanker(List<Match> matches, StoredFields stored, boolean byWork) {
    this.stored = stored;
    this.byWork = byWork;
    Long2ObjectMap<List<Match>> groups = new Long2ObjectOpenHashMap<>(matches.size());
    for (Match match : matches) {
      groups.computeIfAbsent(match.group(), unused -> new ArrayList<>(2)).add(match);
    }
    ranked = groups.values().stream().map(ResultRanker::rank).toList();
  }

  /** The number of results, in which a family counts once. */
  int size() {
    LongSet families = new LongOpenHashSet(ranked.size());
    ranked.forEach(each -> families.add(each.best().family()));
    return families.size();
  }

  List<SearchResults.Group> groups(int offset, int limit) throws IOException {
    List<SearchResults.Group> page = new ArrayList<>();
    for (List<Ranked> members : families(offset, limit)) {
      members.sort(Comparator.naturalOrder());
      members.sort(ResultRanker::compareMembers);
      Ranked lead = members.getFirst();
      List<Match> editions =
          lead.matches().stream()
              .filter(match -> byWork && match.type() == EntityType.MANIFESTATION)
              .toList();
      List<Node> shown = new ArrayList<>();
      for (Match edition : editions.subList(0, Math.min(EDITIONS_SHOWN, editions.size()))) {
        shown.add(
            NodeFactory.createURI(stored.document(edition.document()).get(DocumentFields.IRI)));
      }
      SearchHit head = hit(lead);
      page.add(
          new SearchResults.Group(
              head.entity(), head.type(), shown, editions.size(), family(members)));
    }
    return page;
  }

  /** The members of each family on a page. A family stands where its best member would. */
  private Collection<List<Ranked>> families(int offset, int limit) {
    Long2ObjectMap<List<Ranked>> page = new Long2ObjectLinkedOpenHashMap<>();
    LongSet passed = new LongOpenHashSet();
    PriorityQueue<Ranked> rest = new PriorityQueue<>(ranked);
    while (page.size() < limit && !rest.isEmpty()) {
      long family = rest.remove().best().family();
      if (passed.add(family) && passed.size() > offset) {
        page.put(family, new ArrayList<>(1));
      }
    }
    for (Ranked each : ranked) {
      List<Ranked> members = page.get(each.best().family());
      if (members != null) {
        members.add(each);
      }
    }
    return page.values();
  }

  private Optional<SearchResults.FamilyMatch> family(List<Ranked> members) throws IOException {
    String iri =
        stored.document(members.getFirst().best().document()).get(DocumentFields.FAMILY_IRI);
    if (!byWork || iri == null) {
      return Optional.empty();
    }
    List<Node> others = new ArrayList<>();
    for (Ranked other : members.subList(1, Math.min(1 + RELATIVES_SHOWN, members.size()))) {
      others.add(hit(other).entity());
    }
    return Optional.of(
        new SearchResults.FamilyMatch(NodeFactory.createURI(iri), others, members.size() - 1));
  }

  /**
   * Of the members that have the very title, the most published leads, and a source before its
   * adaptation. The others keep their order.
   */
  private static int compareMembers(Ranked one, Ranked other) {
    if (!one.isExact() || !other.isExact()) {
      return Boolean.compare(other.isExact(), one.isExact());
    }
    int published = Long.compare(editionsIn(other), editionsIn(one));
    return published != 0
        ? published
        : Boolean.compare(one.best().adapted(), other.best().adapted());
  }

  private static long editionsIn(Ranked work) {
    return work.matches().stream()
        .filter(match -> match.type() == EntityType.MANIFESTATION)
        .count();
  }

  List<SearchHit> hits(int limit) throws IOException {
    List<SearchHit> hits = new ArrayList<>();
    PriorityQueue<Ranked> rest = new PriorityQueue<>(ranked);
    while (hits.size() < limit && !rest.isEmpty()) {
      hits.add(hit(rest.remove()));
    }
    return hits;
  }

  private SearchHit hit(Ranked result) throws IOException {
    Match best = result.matches().getFirst();
    Document document = stored.document(best.document());
    String work = byWork ? document.get(DocumentFields.GROUP_IRI) : null;
    return new SearchHit(
        NodeFactory.createURI(work == null ? document.get(DocumentFields.IRI) : work),
        work == null ? best.type() : EntityType.WORK,
        (float) result.score(),
        result.isExact());
  }

  /**
   * A work with many matching editions is more likely the one that is meant, and a person or a
   * subject more likely than a book that has the name in its title.
   */
  private static Ranked rank(List<Match> matches) {
    matches.sort(Comparator.comparingDouble(Match::score).reversed());
    Match best = matches.getFirst();
    double exact = best.score() >= SearchQueryBuilder.EXACT ? SearchQueryBuilder.EXACT : 0;
    double weight =
        switch (best.type()) {
          case AGENT, CONCEPT, PLACE -> 1.6;
          default -> 1 + Math.log(matches.size()) / 5;
        };
    return new Ranked(matches, exact + (best.score() - exact + 1) * weight, best.group());
  }
}

package colophon.cluster.group;

import colophon.cluster.evidence.OtherTitles;
import colophon.cluster.evidence.Reason;
import colophon.cluster.evidence.Spelling;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.Observation;
import colophon.cluster.key.VariantKeys;
import colophon.model.Key;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the candidates for a join of works: every way in which one title leads to another. */
final class WorkLinks {
  /** A key that more works than this have proposes nothing. */
  private static final int MOST_WORKS = 8;

  /**
   * One reason to think that two works are one.
   *
   * @param from for what a record says, the mention that says it; for two spellings, the longer
   */
  record Link(Cluster from, Cluster to, Reason reason) {}

  private final List<Cluster> clusters;
  private final Map<Key.Role, Map<String, List<Cluster>>> holders = new EnumMap<>(Key.Role.class);
  private final Map<List<Object>, List<Cluster>> works = new HashMap<>();
  private final List<Link> links = new ArrayList<>();

  WorkLinks(List<Cluster> clusters) {
    this.clusters = clusters;
    for (Cluster cluster : clusters) {
      for (Key key : keysOf(cluster)) {
        holders(key.role()).computeIfAbsent(key.id(), unused -> new ArrayList<>()).add(cluster);
      }
    }
  }

  /** The editions of the work whose title is the mention's subtitle, if there is such a work. */
  List<Cluster> namedBySubtitle(Cluster cluster) {
    return cluster.mention().keys().stream()
        .filter(
            key ->
                key.role() == Key.Role.REFERENCE
                    && OtherTitles.reasonOf(key) == Reason.SUBTITLE_IS_TITLE)
        .flatMap(
            key ->
                Stream.of(Key.Role.NAME, Key.Role.ALIAS)
                    .flatMap(role -> holders(role).getOrDefault(key.id(), List.of()).stream()))
        .filter(other -> other.isEdition() && !other.title().equals(cluster.title()))
        .toList();
  }

  /** Call it once equal keys are joined. */
  List<Link> find(Collection<Grouper.Pair> alikeSpellings) {
    holders(Key.Role.IDENTITY).keySet().forEach(this::addSharedIdentifier);
    for (String id : holders(Key.Role.NAME).keySet()) {
      addAmong(titled(Key.Role.NAME, id), Reason.SAME_TITLE);
    }
    for (String id : holders(Key.Role.ALIAS).keySet()) {
      addAmong(titled(Key.Role.ALIAS, id), Reason.SAME_TITLE_PAGE);
    }
    for (Cluster cluster : clusters) {
      addAliases(cluster);
      addReferences(cluster);
    }
    alikeSpellings.forEach(this::addLikeness);
    return links;
  }

  /** A follower's titles are other titles of its edition, unless a user has parted the edition. */
  private static List<Key> keysOf(Cluster cluster) {
    List<Key> keys = cluster.mention().keys();
    if (!cluster.isFollower()) {
      return keys;
    }
    Mention leader = cluster.leader().mention();
    if (cluster.isMistaken() || Observation.KEPT_APART.isIn(leader)) {
      return List.of();
    }
    List<Key> others = new ArrayList<>(VariantKeys.of(cluster.mention()));
    keys.stream().filter(key -> key.role() == Key.Role.ALIAS).forEach(others::add);
    others.removeIf(key -> leader.keys().stream().anyMatch(own -> own.id().equals(key.id())));
    return others;
  }

  private void addSharedIdentifier(String id) {
    List<Cluster> sharing = works(Key.Role.IDENTITY, id);
    if (sharing.size() <= MOST_WORKS) {
      addAmong(sharing, Reason.IDENTIFIER);
    } else if (titled(Key.Role.IDENTITY, id).isEmpty()) {
      // A series is cited in many forms. So many books of one person share no work's number.
      sharing.forEach(work -> links.add(new Link(work, sharing.getFirst(), Reason.IDENTIFIER)));
    }
  }

  private void addAmong(List<Cluster> sharing, Reason reason) {
    for (int i = 1; i < sharing.size() && sharing.size() <= MOST_WORKS; i++) {
      for (int j = 0; j < i; j++) {
        links.add(new Link(sharing.get(i), sharing.get(j), reason));
      }
    }
  }

  private void addAliases(Cluster cluster) {
    for (Key key : keysOf(cluster)) {
      if (key.role() == Key.Role.ALIAS) {
        Reason reason =
            cluster.mention().rank() >= MentionRank.REFERRED
                ? Reason.AUTHORITY_VARIANT
                : Reason.TITLE_PAGE;
        for (Cluster named : works(Key.Role.NAME, key.id())) {
          if (VariantKeys.isPartial(key)) {
            named.markAmbiguous();
          } else if (named.rank() < cluster.root().rank()
              || (reason == Reason.TITLE_PAGE && cluster.has(Key.Role.SPELLING))) {
            links.add(new Link(cluster, named, reason));
          }
        }
        for (Cluster numbered : works(Key.Role.IDENTITY, key.id())) {
          if (numbered.rank() < cluster.root().rank()) {
            links.add(new Link(cluster, numbered, Reason.CITED_NUMBER));
          }
        }
      }
    }
  }

  /**
   * A record that points to two other works is of an omnibus, and is neither. A named volume is the
   * exception: it points to its set as well.
   */
  private void addReferences(Cluster cluster) {
    List<Link> found = new ArrayList<>();
    Set<Cluster> titles = new HashSet<>();
    for (Key key : keysOf(cluster)) {
      if (key.role() == Key.Role.REFERENCE) {
        List<Cluster> targets =
            Stream.of(Key.Role.IDENTITY, Key.Role.NAME, Key.Role.ALIAS)
                .flatMap(role -> works(role, key.id()).stream())
                .filter(target -> !target.equals(cluster.root()))
                .filter(
                    target ->
                        target.isEstablished()
                            || target.members().stream().anyMatch(Cluster::isEdition))
                .distinct()
                .toList();
        if (!targets.isEmpty() && targets.size() <= MOST_WORKS) {
          if (OtherTitles.isOfTitle(OtherTitles.reasonOf(key))) {
            titles.add(targets.getFirst());
          }
          targets.forEach(target -> found.add(new Link(cluster, target, reasonOf(key, target))));
        }
      }
    }
    boolean volume = found.stream().anyMatch(link -> link.reason() == Reason.NAMED_VOLUME);
    if (titles.size() > 1 && !volume) {
      found.replaceAll(
          link ->
              !OtherTitles.isOfTitle(link.reason())
                  ? link
                  : new Link(cluster, link.to(), Reason.OMNIBUS));
    } else {
      found.removeIf(link -> link.reason() == Reason.OMNIBUS);
    }
    links.addAll(found);
  }

  /** Only an authority record shows that the number on a name and title is not the person's. */
  private static Reason reasonOf(Key reference, Cluster target) {
    Reason reason = OtherTitles.reasonOf(reference);
    return reason == Reason.CITED_NUMBER && !target.isEstablished() ? Reason.RELATED_ENTRY : reason;
  }

  private void addLikeness(Grouper.Pair pair) {
    Optional<Reason> likeness = Spelling.parse(pair.one()).likeness(Spelling.parse(pair.other()));
    List<Cluster> ones = works(Key.Role.SPELLING, Spelling.keyOf(pair.one()).id());
    List<Cluster> others = works(Key.Role.SPELLING, Spelling.keyOf(pair.other()).id());
    if (ones.size() <= MOST_WORKS && others.size() <= MOST_WORKS) {
      for (Cluster one : ones) {
        for (Cluster other : others) {
          boolean longer = pair.one().length() >= pair.other().length();
          links.add(new Link(longer ? one : other, longer ? other : one, likeness.orElseThrow()));
        }
      }
    }
  }

  /** The works of persons that have the key. The titles of bodies are too alike to be weighed. */
  private List<Cluster> titled(Key.Role role, String id) {
    return works(role, id).stream().filter(work -> work.has(Key.Role.SPELLING)).toList();
  }

  private List<Cluster> works(Key.Role role, String id) {
    return works.computeIfAbsent(
        List.of(role, id),
        unused ->
            holders(role).getOrDefault(id, List.of()).stream()
                .map(Cluster::root)
                .distinct()
                .toList());
  }

  private Map<String, List<Cluster>> holders(Key.Role role) {
    return holders.computeIfAbsent(role, unused -> new TreeMap<>());
  }
}

package colophon.cluster.group;

import colophon.cluster.key.Traits;
import colophon.cluster.key.VariantKeys;
import colophon.model.Key;
import colophon.model.Key.Role;
import colophon.model.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Joins clusters by their keys, from the surest sort of key to the weakest. */
final class KeyJoiner {
  private final Map<Role, Map<String, List<Cluster>>> holders = new EnumMap<>(Role.class);

  /** The variants that a thesaurus marks as standing for more than one thing. */
  private final Set<String> partial = new HashSet<>();

  KeyJoiner(List<Cluster> clusters) {
    for (Cluster cluster : clusters) {
      for (Key key : cluster.mention().keys()) {
        holders(key.role()).computeIfAbsent(key.id(), id -> new ArrayList<>()).add(cluster);
        if (VariantKeys.isPartial(key)) {
          partial.add(key.id());
        }
      }
    }
  }

  /** Only equal names. The caller weighs the other keys. */
  void joinNames() {
    joinHolders(Role.NAME, NamesakeResolver.BY_ALL_TRAITS);
  }

  void join() {
    join(Role.IDENTITY, NamesakeResolver.BY_BINDING_TRAITS);
    holders(Role.REFERENCE).forEach(this::followReference);
    join(Role.NAME, NamesakeResolver.BY_ALL_TRAITS);
    holders(Role.NAME).values().forEach(KeyJoiner::markOtherVocabularies);
  }

  /**
   * The number on a subdivided heading is often that of its main term. It leads only to an
   * authority record with as many subdivisions.
   */
  private void followReference(String id, List<Cluster> referring) {
    List<Cluster> records =
        Stream.of(Role.IDENTITY, Role.ALIAS)
            .flatMap(role -> holders(role).getOrDefault(id, List.of()).stream())
            .filter(cluster -> cluster.mention().established())
            .toList();
    if (roots(records).size() == 1) {
      referring.stream()
          .filter(cluster -> subdivisions(cluster) == subdivisions(records.getFirst()))
          .forEach(records.getFirst()::absorb);
    }
  }

  private static int subdivisions(Cluster cluster) {
    return StringUtils.countMatches(cluster.mention().accessPoint(), "--");
  }

  /** A term that misses an authority record only by its $2 may well have the wrong code. */
  private static void markOtherVocabularies(List<Cluster> namesakes) {
    if (namesakes.size() > 1
        && namesakes.getFirst().mention().kind() == Kind.CONCEPT
        && roots(namesakes).stream().anyMatch(Cluster::isEstablished)) {
      namesakes.stream()
          .filter(cluster -> cluster.mention().traits().containsKey(Traits.SCHEME))
          .forEach(Cluster::markAmbiguous);
    }
  }

  /**
   * Rare keys go first, so that "Smith, John, 1900-" is settled before "Smith, John" is weighed.
   */
  private void joinHolders(Role role, NamesakeResolver namesakes) {
    holders(role).values().stream()
        .filter(sharing -> sharing.size() > 1)
        .sorted(Comparator.comparingInt(List::size))
        .forEach(namesakes::resolve);
  }

  private void join(Role role, NamesakeResolver namesakes) {
    joinHolders(role, namesakes);
    // A reference may lead to a variant, and must be settled before the headings that follow it.
    holders(role).values().stream()
        .flatMap(List::stream)
        .map(cluster -> cluster.root().rank())
        .distinct()
        .sorted(Comparator.reverseOrder())
        .toList()
        .forEach(rank -> followAliases(role, namesakes, rank));
  }

  /** A cluster goes to the one better-known thing that has any of its keys as an alias. */
  private void followAliases(Role role, NamesakeResolver namesakes, int rank) {
    Map<Cluster, Set<Cluster>> targets = new LinkedHashMap<>();
    Set<Cluster> uncertain = new HashSet<>();
    holders(Role.ALIAS)
        .forEach(
            (id, known) -> {
              List<Cluster> seeking =
                  roots(holders(role).getOrDefault(id, List.of())).stream()
                      .filter(cluster -> cluster.rank() == rank)
                      .toList();
              if (seeking.isEmpty()) {
                return;
              }
              CandidateIndex candidates = namesakes.candidates();
              roots(known).stream().filter(it -> it.rank() > rank).forEach(candidates::add);
              for (Cluster cluster : seeking) {
                for (Cluster target : candidates.fitting(cluster)) {
                  targets.computeIfAbsent(cluster, unused -> new LinkedHashSet<>()).add(target);
                  if (partial.contains(id)) {
                    uncertain.add(cluster);
                  }
                }
              }
            });
    Map<Cluster, List<Cluster>> applicants = new LinkedHashMap<>();
    targets.forEach(
        (cluster, found) -> {
          if (found.size() > 1 || uncertain.contains(cluster)) {
            cluster.markAmbiguous();
          } else if (!cluster.isAmbiguous()) {
            Cluster target = found.iterator().next();
            applicants.computeIfAbsent(target, unused -> new ArrayList<>()).add(cluster);
          }
        });
    applicants.forEach(
        (target, waiting) -> namesakes.admit(target, waiting).forEach(Cluster::markAmbiguous));
  }

  private Map<String, List<Cluster>> holders(Role role) {
    return holders.computeIfAbsent(role, unused -> new TreeMap<>());
  }

  private static List<Cluster> roots(List<Cluster> clusters) {
    return clusters.stream().map(Cluster::root).distinct().toList();
  }
}

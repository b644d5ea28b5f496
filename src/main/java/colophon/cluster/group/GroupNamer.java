package colophon.cluster.group;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.Observation;
import colophon.cluster.key.PersonalName;
import colophon.model.Ids;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives each cluster its id: the first key of its most trusted mention. Namesakes that would share
 * an id each fall back on a key that is theirs alone.
 */
final class GroupNamer {
  private static final Pattern ODD_CASE =
      Pattern.compile("^\\p{Ll}| \\p{Ll}{4}|[\\p{L}.]\\p{Lu}\\p{Ll}{2}");

  private final Map<Cluster, List<Mention>> members = new LinkedHashMap<>();
  private final Map<String, Set<Cluster>> holders = new HashMap<>();
  private final Map<String, List<Cluster>> claimants = new HashMap<>();
  private final Map<String, Cluster> byId = new LinkedHashMap<>();

  /** Takes a cluster for each mention, with the most trusted mention first. */
  GroupNamer(List<Cluster> clusters, UnaryOperator<List<Mention>> namingOrder) {
    for (Cluster cluster : clusters) {
      Cluster root = cluster.root();
      members.computeIfAbsent(root, unused -> new ArrayList<>()).add(cluster.mention());
      ownKeys(cluster.mention())
          .forEach(id -> holders.computeIfAbsent(id, unused -> new LinkedHashSet<>()).add(root));
    }
    members.replaceAll((root, mentions) -> namingOrder.apply(mentions));
    members.forEach(
        (root, mentions) ->
            claimants.computeIfAbsent(firstKey(mentions), unused -> new ArrayList<>()).add(root));
    claimants.replaceAll(GroupNamer::rightful);
    members.forEach((root, mentions) -> byId.put(idOf(root, mentions), root));
  }

  /** The cluster that has this id, or that had it before it joined a better-known one. */
  Optional<Cluster> find(String id) {
    Set<Cluster> holding = holders.getOrDefault(id, Set.of());
    return Optional.ofNullable(byId.get(id))
        .or(() -> holding.size() == 1 ? holding.stream().findFirst() : Optional.empty());
  }

  Map<Cluster, Group> groups() {
    Map<Cluster, Group> groups = new LinkedHashMap<>();
    byId.forEach(
        (id, root) ->
            groups.put(root, group(id, members.getOrDefault(root, List.of()), root.isAmbiguous())));
    return groups;
  }

  /** A work or an expression is labelled in the form that names it, and never by a slip. */
  private static Group group(String id, List<Mention> mentions, boolean ambiguous) {
    List<Mention> forms =
        mentions.stream()
            .filter(
                mention ->
                    mention.kind().tier() == 0 || firstKey(mention).equals(firstKey(mentions)))
            .toList();
    return Group.of(
        id, Collections.min(forms, bestLabelFirst(forms)), List.copyOf(mentions), ambiguous);
  }

  private String idOf(Cluster root, List<Mention> mentions) {
    String first = firstKey(mentions);
    if (List.of(root).equals(claimants.get(first))) {
      return first;
    }
    return mentions.stream()
        .flatMap(GroupNamer::ownKeys)
        .filter(id -> Set.of(root).equals(holders.get(id)))
        .findFirst()
        .orElseGet(() -> Ids.of(Grouper.fingerprint(mentions.get(0))));
  }

  /**
   * A shared key stays with the side that a user named by it, or with the one that says no more.
   */
  private static List<Cluster> rightful(String id, List<Cluster> claimants) {
    if (claimants.size() == 1) {
      return claimants;
    }
    List<Cluster> named = claimants.stream().filter(root -> root.traits().isOnSide(id)).toList();
    List<Cluster> novels = claimants.stream().filter(PlaySorter::isProse).toList();
    if (named.size() == 1 || novels.size() == 1) {
      return named.size() == 1 ? named : novels;
    }
    return claimants.stream().filter(Cluster::isAmbiguous).toList();
  }

  private static String firstKey(List<Mention> mentions) {
    return firstKey(mentions.getFirst());
  }

  static Stream<String> ownKeys(Mention mention) {
    Key first = mention.keys().get(0);
    return mention.keys().stream()
        .filter(key -> key.role().names() || key.equals(first))
        .map(Key::id);
  }

  private static boolean beginsInLowerCase(String text) {
    return !text.isEmpty() && Character.isLowerCase(text.charAt(0));
  }

  private static boolean hasLowerCase(String text) {
    return text.chars().anyMatch(Character::isLowerCase);
  }

  /** Of equally trusted forms the fullest, the commonest, not in capitals, and with its accents. */
  private static Comparator<Mention> bestLabelFirst(List<Mention> mentions) {
    Map<String, Long> uses =
        mentions.stream()
            .filter(Observation.EMBODIED::isIn)
            .collect(Collectors.groupingBy(Mention::label, Collectors.counting()));
    return Comparator.comparing((Mention mention) -> !mention.established())
        .thenComparingInt(mention -> -mention.rank())
        .thenComparing(mention -> !hasLowerCase(mention.label()))
        .thenComparing(mention -> !mention.traits().containsKey(PersonalName.BORN))
        .thenComparing(mention -> !mention.traits().containsKey(PersonalName.DIED))
        .thenComparing(mention -> mention.kind() == Kind.WORK && beginsInLowerCase(mention.label()))
        .thenComparingLong(mention -> -uses.getOrDefault(mention.label(), 0L))
        .thenComparingLong(mention -> -mention.label().chars().filter(c -> c > 127).count())
        .thenComparingLong(GroupNamer::typingSlips)
        .thenComparing(Mention::accessPoint, Comparator.reverseOrder());
  }

  /** Publishers' names are typed anew in each record: "U.S.Dept.", "supt. of Docs.". */
  private static long typingSlips(Mention mention) {
    return mention.kind() == Kind.AGENT && !NameMentions.isPerson(mention)
        ? ODD_CASE.matcher(mention.label()).results().count()
        : 0;
  }

  /**
   * Puts first the mentions whose first key has the most weight. A thing's own record, and a record
   * that a user has taken out of a group, come before those.
   */
  static List<Mention> byWeightOfFirstKey(List<Mention> mentions, ToIntFunction<Mention> weight) {
    Map<String, Integer> weights =
        mentions.stream()
            .collect(Collectors.groupingBy(GroupNamer::firstKey, Collectors.summingInt(weight)));
    return mentions.stream()
        .sorted(
            Comparator.comparing((Mention mention) -> !mention.established())
                .thenComparing(mention -> !Observation.KEPT_APART.isIn(mention))
                .thenComparingInt(mention -> -weights.getOrDefault(firstKey(mention), 0))
                .thenComparingInt(mention -> mention.keys().getFirst().text().length()))
        .toList();
  }

  /** Of equally trusted mentions, "London" comes before "London (England)". */
  static List<Mention> shortestKeyFirst(List<Mention> mentions) {
    return mentions.stream()
        .sorted(
            Comparator.comparing((Mention mention) -> !mention.established())
                .thenComparingInt(mention -> -mention.rank())
                .thenComparingInt(mention -> mention.keys().getFirst().text().length()))
        .toList();
  }

  private static String firstKey(Mention mention) {
    return mention.keys().getFirst().id();
  }
}

package colophon.cluster.group;

import colophon.cluster.key.PersonalName;
import colophon.cluster.key.Traits;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Sorts mentions into groups. The result depends on the set of mentions, never on their order. */
public final class Grouper {
  private static final Comparator<Entry> MOST_TRUSTED_FIRST =
      Comparator.comparing((Entry entry) -> !entry.mention().established())
          .thenComparingInt(entry -> -entry.mention().rank())
          .thenComparing(entry -> !entry.mention().traits().containsKey(PersonalName.BORN))
          .thenComparing(Entry::fingerprint);

  private record Entry(Mention mention, String fingerprint, Map<String, String> traits) {}

  private Grouper() {}

  /**
   * Groups one component.
   *
   * @param mentions distinct, of one kind, with bound keys, and connected through shared key ids
   * @param same pairs of key ids that a user declared to be one thing; the second keeps its id
   * @param different pairs of key ids that a user declared to be two things
   * @param alike pairs of the mentions' spellings that have a {@linkplain Spelling#likeness
   *     likeness}
   * @return groups with distinct ids, which together hold every mention once
   */
  public static List<Group> group(
      Collection<Mention> mentions,
      Collection<Pair> same,
      Collection<Pair> different,
      Collection<Pair> alike) {
    if (mentions.size() == 1) {
      Mention only = mentions.iterator().next();
      String id = only.keys().get(0).id();
      return List.of(Group.of(id, only, List.of(only), false).settled(List.of()));
    }
    List<Entry> entries =
        mentions.stream()
            .map(mention -> new Entry(mention, fingerprint(mention), traitsOf(mention)))
            .sorted(MOST_TRUSTED_FIRST)
            .toList();
    takeSides(entries, different);
    List<Cluster> clusters = new ArrayList<>();
    for (Entry entry : entries) {
      clusters.add(new Cluster(entry.mention(), clusters.size(), Traits.of(entry.traits())));
    }
    Kind kind = entries.getFirst().mention().kind();
    List<WeighedPair> weighed = join(kind, clusters, alike.stream().sorted(Pair.ORDER).toList());
    Map<Cluster, Group> groups = unite(new GroupNamer(clusters, namingOrder(kind)), same);
    Map<Cluster, List<Group.Verdict>> verdicts = Verdicts.byGroup(weighed, groups);
    return groups.entrySet().stream()
        .map(group -> group.getValue().settled(verdicts.getOrDefault(group.getKey(), List.of())))
        .toList();
  }

  private static List<WeighedPair> join(Kind kind, List<Cluster> clusters, List<Pair> alike) {
    return switch (kind) {
      case WORK -> WorkJoiner.join(clusters, alike);
      case EXPRESSION -> ExpressionJoiner.join(clusters);
      default -> {
        List<WeighedPair> editions =
            kind == Kind.MANIFESTATION ? EditionJoiner.join(clusters) : List.of();
        new KeyJoiner(clusters).join();
        yield editions;
      }
    };
  }

  private static UnaryOperator<List<Mention>> namingOrder(Kind kind) {
    return switch (kind) {
      case WORK -> WorkJoiner::namingOrder;
      case EXPRESSION -> ExpressionJoiner::namingOrder;
      case FAMILY -> mentions -> GroupNamer.byWeightOfFirstKey(mentions, Mention::rank);
      case PLACE -> GroupNamer::shortestKeyFirst;
      default -> UnaryOperator.identity();
    };
  }

  /**
   * The group that a same-as points to keeps its id and label, unless only another has a record.
   */
  private static Map<Cluster, Group> unite(GroupNamer naming, Collection<Pair> same) {
    Map<Cluster, Group> groups = naming.groups();
    Set<Cluster> yielding = new HashSet<>();
    for (Pair pair : same.stream().sorted(Pair.ORDER).toList()) {
      Cluster one = naming.find(pair.one()).orElse(null);
      Cluster other = naming.find(pair.other()).orElse(null);
      if (one != null && other != null && !one.equals(other)) {
        other.absorb(one);
        yielding.add(one);
      }
    }
    Map<Cluster, Group> united = new LinkedHashMap<>();
    groups.entrySet().stream()
        .sorted(
            Comparator.comparing(
                    (Map.Entry<Cluster, Group> it) -> !it.getValue().members().get(0).established())
                .thenComparing(it -> yielding.contains(it.getKey())))
        .forEach(it -> united.merge(it.getKey().root(), it.getValue(), Grouper::plus));
    return united;
  }

  private static Group plus(Group kept, Group joined) {
    List<Mention> members =
        Stream.concat(kept.members().stream(), joined.members().stream()).toList();
    return new Group(
        kept.id(), kept.label(), kept.accessPoint(), members, false, Set.of(), List.of());
  }

  /** Everything that the mention says, in a form that is the same on every run. */
  static String fingerprint(Mention mention) {
    StringBuilder text = new StringBuilder();
    for (Key key : mention.keys()) {
      text.append(key.id()).append(key.role()).append(key.text()).append('\t');
    }
    text.append(Traits.describe(mention.traits())).append(mention.rank());
    return text + mention.label() + '\t' + mention.accessPoint() + mention.established();
  }

  /** Its own traits, and those that keep records and the expressions of different works apart. */
  private static Map<String, String> traitsOf(Mention mention) {
    Map<String, String> traits = new HashMap<>(mention.traits());
    Key first = mention.keys().get(0);
    if (mention.established()) {
      traits.put(Traits.RECORD, first.id());
    }
    if (mention.kind() == Kind.EXPRESSION) {
      // A bound key begins with the path of its scope.
      traits.put(Traits.WORK, first.text().split(" ", 2)[0]);
    }
    return traits;
  }

  /**
   * Puts the holders of each pair's keys on opposite sides. A mention that holds both, as a dated
   * name holds the undated one, belongs to the rarer.
   */
  private static void takeSides(List<Entry> entries, Collection<Pair> different) {
    if (different.isEmpty()) {
      return;
    }
    Map<String, List<Entry>> holders = new HashMap<>();
    for (Entry entry : entries) {
      GroupNamer.ownKeys(entry.mention())
          .forEach(id -> holders.computeIfAbsent(id, unused -> new ArrayList<>()).add(entry));
    }
    Comparator<String> commonFirst =
        Comparator.comparingInt((String id) -> -holders.getOrDefault(id, List.of()).size())
            .thenComparing(Comparator.naturalOrder());
    for (Pair pair : different) {
      List<String> sides = List.of(pair.one(), pair.other()).stream().sorted(commonFirst).toList();
      for (String id : holders.keySet().containsAll(sides) ? sides : List.<String>of()) {
        holders
            .getOrDefault(id, List.of())
            .forEach(entry -> entry.traits().put(Traits.APART + sides, id));
      }
    }
  }

  /** The last segments of two IRIs of one kind, or the text of two spellings. */
  public record Pair(String one, String other) {
    public static final Comparator<Pair> ORDER =
        Comparator.comparing(Pair::one).thenComparing(Pair::other);
  }
}

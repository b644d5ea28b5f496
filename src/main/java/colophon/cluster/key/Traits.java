package colophon.cluster.key;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What is known of a thing. A trait has several values once an identifier has joined mentions that
 * disagree on it.
 */
public record Traits(SortedMap<String, SortedSet<String>> values) {
  /** Person or collective agent. */
  static final String SORT = "sort";

  /** The work of an expression. */
  public static final String WORK = "work";

  /** The vocabulary of a concept. */
  public static final String SCHEME = "scheme";

  /** The record that establishes a thing. */
  public static final String RECORD = "record";

  /** Begins the name of a trait whose values are the two sides of a different-from statement. */
  public static final String APART = "apart ";

  /** Begins the name of a trait whose value is the thing's number in one system. */
  public static final String NUMBER = "number in ";

  /** Begins the name of a trait that carries a record's vote. */
  public static final String VOTE = "vote ";

  /**
   * Whether two mentions of one thing must agree on the trait, as votes and observations need not.
   */
  public static boolean isFact(String trait) {
    return !trait.startsWith(VOTE) && !trait.startsWith(Observation.PREFIX);
  }

  /** The facts among a mention's traits. */
  public static Traits of(Map<String, String> traits) {
    SortedMap<String, SortedSet<String>> values = new TreeMap<>();
    traits.forEach(
        (trait, value) -> {
          if (isFact(trait)) {
            values.put(trait, new TreeSet<>(Set.of(value)));
          }
        });
    return new Traits(values);
  }

  /** The traits in words, for a key that tells namesakes apart. */
  public static String describe(Map<String, String> traits) {
    StringJoiner words = new StringJoiner("; ", " (", ")");
    new TreeMap<>(traits).forEach((trait, value) -> words.add(trait + " " + value));
    return words.toString();
  }

  /** Those that neither an identifier nor a same-as statement overrules. */
  public Traits binding() {
    SortedMap<String, SortedSet<String>> binding = new TreeMap<>(values);
    binding.keySet().removeIf(t -> !t.equals(SORT) && !t.equals(WORK) && !t.startsWith(APART));
    return new Traits(binding);
  }

  public boolean agreeWith(Traits other) {
    for (Map.Entry<String, SortedSet<String>> trait : values.entrySet()) {
      Set<String> theirs = other.values.get(trait.getKey());
      if (theirs != null && Collections.disjoint(trait.getValue(), theirs)) {
        return false;
      }
    }
    return !LifeDateConflicts.contradict(values, other.values);
  }

  /** The traits that both have, with no value in common. */
  public List<String> differences(Traits other) {
    return values.keySet().stream()
        .filter(trait -> other.values.containsKey(trait) && !share(trait, other))
        .toList();
  }

  public boolean share(String trait, Traits other) {
    Set<String> own = values.get(trait);
    Set<String> theirs = other.values.get(trait);
    return own != null && theirs != null && !Collections.disjoint(own, theirs);
  }

  /** The least of the trait's values; empty if it has none. */
  public String first(String trait) {
    SortedSet<String> known = values.get(trait);
    return known == null ? "" : known.first();
  }

  /** Whether a different-from statement calls the thing by this id. */
  public boolean isOnSide(String id) {
    return values.entrySet().stream()
        .anyMatch(trait -> trait.getKey().startsWith(APART) && trait.getValue().contains(id));
  }

  public boolean addNothingTo(Traits other) {
    return other.values.keySet().containsAll(values.keySet());
  }

  public Traits plus(Traits other) {
    SortedMap<String, SortedSet<String>> sum = new TreeMap<>(values);
    other.values.forEach((trait, theirs) -> sum.merge(trait, theirs, Traits::union));
    return new Traits(sum);
  }

  private static SortedSet<String> union(SortedSet<String> one, SortedSet<String> other) {
    if (one.containsAll(other)) {
      return one;
    }
    SortedSet<String> union = new TreeSet<>(one);
    union.addAll(other);
    return union;
  }
}

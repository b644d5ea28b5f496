package colophon.spark.graph;

import colophon.spark.flow.Row;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepTask;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.collections4.map.LRUMap;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.WrappedIterator;
import org.jspecify.annotations.Nullable;

/**
 * The catalogue as one task knows it: the nodes of its own partition, and what it has fetched of
 * others. Where it is asked for more, it answers with nothing and notes what was missing.
 */
final class PartitionGraph extends GraphBase {
  /** The values of one property at one thing and its nomens. */
  record Lookup(long home, int property) {}

  private static final int MOST_CACHED = 4096;

  private final BuildRules rules;
  private final ReadProperties reads;
  private final StepTask task;
  private final Long2ObjectMap<List<byte[]>> own = new Long2ObjectOpenHashMap<>();
  private final Map<Lookup, byte[]> fetched = new HashMap<>();
  private final Map<Long, Adjacency> decodedOwn = new LRUMap<>(MOST_CACHED);
  private final Map<Lookup, Adjacency> decodedFetched = new LRUMap<>(MOST_CACHED);
  private final Map<Node, Long> homes = new LRUMap<>(MOST_CACHED);
  private final Set<Lookup> missing = new HashSet<>();
  private long misses;

  PartitionGraph(BuildRules rules, StepTask task, List<RowFiles> nodes, List<RowFiles> answers) {
    this.rules = rules;
    this.reads = rules.reads();
    this.task = task;
    task.readOwn(
        nodes, row -> own.computeIfAbsent(row.key(), none -> new ArrayList<>(2)).add(row.value()));
    task.readOwn(answers, this::learn);
  }

  /** Takes another partition's {@link #answer}. */
  void learn(Row answer) {
    BlobDecoder in = answer.decoder();
    fetched.put(new Lookup(answer.key(), in.count()), in.bytes());
  }

  byte[] answer(Adjacency known, int property) {
    return new BlobEncoder()
        .number(property)
        .bytes(known.encode(rules.iris(), each -> each == property))
        .toBytes();
  }

  void forEachSubject(Consumer<Node> action) {
    own.keySet().forEach(home -> ownAt(home).subjects(reads).forEach(action));
  }

  /** What it has for the look-up, or null if that is elsewhere and was never fetched. */
  @Nullable Adjacency known(Lookup lookup) {
    if (Row.partitionOf(lookup.home(), task.partitions()) == task.index()) {
      return ownAt(lookup.home());
    }
    byte[] bytes = fetched.get(lookup);
    return bytes == null
        ? null
        : decodedFetched.computeIfAbsent(
            lookup, none -> new Adjacency().addAll(rules.iris(), new BlobDecoder(bytes)));
  }

  /** Rises whenever an answer was not to be trusted. */
  long misses() {
    return misses;
  }

  Set<Lookup> missing() {
    return missing;
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    Node subject = pattern.getSubject();
    Node property = pattern.getPredicate();
    Node object = pattern.getObject();
    if (subject.isConcrete() && object.isConcrete()) {
      return WrappedIterator.create(
          graphBaseContains(pattern) ? List.of(pattern).iterator() : Collections.emptyIterator());
    }
    boolean forward = subject.isConcrete();
    return WrappedIterator.create(values(forward ? subject : object, property, forward).iterator())
        .mapWith(
            value -> Triple.create(forward ? subject : value, property, forward ? value : object));
  }

  @Override
  protected boolean graphBaseContains(Triple pattern) {
    if (!pattern.getSubject().isConcrete() || !pattern.getObject().isConcrete()) {
      return graphBaseFind(pattern).hasNext();
    }
    int number = reads.numberOf(pattern.getPredicate(), true);
    return (number != ReadProperties.UNREAD && reads.needsValues(number))
        ? values(pattern.getSubject(), pattern.getPredicate(), true).contains(pattern.getObject())
        : values(pattern.getObject(), pattern.getPredicate(), false).contains(pattern.getSubject());
  }

  private Set<Node> values(Node node, Node property, boolean forward) {
    int number = reads.numberOf(property, forward);
    if (number == ReadProperties.UNREAD || !node.isConcrete()) {
      throw new IllegalStateException(
          "a shortcut or shape reads " + property + " at " + node + ", which it does not declare");
    }
    Lookup lookup = new Lookup(homes.computeIfAbsent(node, rules::homeOf), number);
    Adjacency known = known(lookup);
    if (known == null) {
      missing.add(lookup);
      misses++;
      return Set.of();
    }
    return known.values(node, number);
  }

  private Adjacency ownAt(long home) {
    return decodedOwn.computeIfAbsent(
        home,
        none -> {
          Adjacency all = new Adjacency();
          own.getOrDefault(home, List.of())
              .forEach(bytes -> all.addAll(rules.iris(), new BlobDecoder(bytes)));
          return all;
        });
  }
}

package colophon.spark.graph;

import colophon.infer.Entailments;
import colophon.model.Iris;
import colophon.spark.flow.StepTask;
import colophon.store.built.NodeCodec;
import colophon.store.tdb.BlobEncoder;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDFS;

/**
 * Takes the statements of one task, adds what each entails, and writes them to where they are
 * needed. It merges repeats first, so a task says little of London however often it is told.
 */
public final class StatementRouter implements AutoCloseable {
  /** {@link QuadTally} rows, under keys that bring all copies of a triple together. */
  public static final String QUADS = "quads";

  /** {@link UnitStatements}, which stay in the task's partition. */
  public static final String ASSERTED = "asserted";

  /** By a node's home, the partitions whose {@link #ASSERTED} speak of it. */
  public static final String SPOKEN_OF = "spoken-of";

  /** By a node's home, its {@link Adjacency}. */
  static final String LINKS = "links";

  /** Stands for every value of a property of which only the presence is read. */
  private static final Node SOME_VALUE = NodeFactory.createLiteralString("");

  private static final int MOST_TRIPLES = 100_000;

  private final BuildRules rules;
  private final Iris iris;
  private final Entailments entailments;
  private final ReadProperties reads;
  private final StepTask task;
  private final Object2LongMap<Node> homes = new Object2LongOpenHashMap<>();
  private final LongSet spokenOf = new LongOpenHashSet();
  private QuadTally tally = new QuadTally();

  public StatementRouter(BuildRules rules, StepTask task) {
    this.rules = rules;
    this.iris = rules.iris();
    this.entailments = rules.schema().rules().entailments();
    this.reads = rules.reads();
    this.task = task;
  }

  public void addAsserted(UnitStatements statements) {
    boolean written = statements.unit().filter(unit -> unit.staged().isRdf()).isPresent();
    task.put(ASSERTED, 0, statements.encode(iris));
    for (Quad quad : statements.quads()) {
      Triple triple = quad.asTriple();
      if (tally.addAsserted(triple, quad.getGraph(), written ? 0 : 1, written)) {
        entailments.apply(triple, tally::addDerived);
        noteSpokenOf(triple.getSubject());
        noteSpokenOf(triple.getObject());
      }
    }
    flushIfFull();
  }

  /**
   * Lets a warning about the node be laid on a unit whose statements about it were left out. The
   * quad that stands for them is never published, and no shape reads it.
   */
  public void addSought(RankedUnit unit, Node node) {
    Quad standIn = Quad.create(iris.localGraph(), node, RDFS.Nodes.seeAlso, node);
    task.put(ASSERTED, 0, new UnitStatements(Optional.of(unit), List.of(standIn)).encode(iris));
    noteSpokenOf(node);
  }

  public void addShortcut(Triple triple) {
    tally.addDerived(triple);
    entailments.apply(triple, tally::addDerived);
    flushIfFull();
  }

  @Override
  public void close() {
    flush();
  }

  private void noteSpokenOf(Node node) {
    if (Entailments.isResource(node) && spokenOf.add(homeOf(node))) {
      task.put(SPOKEN_OF, homeOf(node), new BlobEncoder().number(task.index()).toBytes());
    }
  }

  private void flushIfFull() {
    if (tally.triples().size() >= MOST_TRIPLES) {
      flush();
    }
  }

  private void flush() {
    Long2ObjectMap<List<Triple>> byKey = new Long2ObjectOpenHashMap<>();
    Long2ObjectMap<Adjacency> links = new Long2ObjectOpenHashMap<>();
    for (Triple triple : tally.triples()) {
      byKey.computeIfAbsent(keyOf(triple), none -> new ArrayList<>()).add(triple);
      link(
          links,
          triple.getSubject(),
          reads.numberOf(triple.getPredicate(), true),
          triple.getObject());
      link(
          links,
          triple.getObject(),
          reads.numberOf(triple.getPredicate(), false),
          triple.getSubject());
    }
    byKey.forEach((key, triples) -> task.put(QUADS, key, tally.encode(iris, triples)));
    links.forEach((home, adjacency) -> task.put(LINKS, home, adjacency.encode(iris)));
    tally = new QuadTally();
    homes.clear();
  }

  private void link(Long2ObjectMap<Adjacency> links, Node node, int property, Node value) {
    if (property != ReadProperties.UNREAD) {
      links
          .computeIfAbsent(homeOf(node), none -> new Adjacency())
          .add(node, property, reads.needsValues(property) ? value : SOME_VALUE);
    }
  }

  /** A link between two things has the key of the pair, so a hub's links spread evenly. */
  private long keyOf(Triple triple) {
    Node subject = triple.getSubject();
    Node object = triple.getObject();
    if (!Entailments.isResource(object) || NodeCodec.isVocabulary(object)) {
      return homeOf(subject);
    }
    return NodeCodec.isVocabulary(subject) || homeOf(subject) == homeOf(object)
        ? homeOf(object)
        : homeOf(subject) + homeOf(object);
  }

  private long homeOf(Node node) {
    return homes.computeIfAbsent(node, (Node absent) -> rules.homeOf(absent));
  }
}

package colophon.spark.graph;

import colophon.infer.Entailments;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.Row;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;

/**
 * Runs code that reads a graph at every subject of the catalogue. Where the code asks for something
 * of another partition, its result is thrown away, that is fetched, and the code runs again. A
 * partition asks only once for each thing, so a hub answers once for each partition.
 */
public final class NeighbourhoodJoin {
  /** What is done at the subjects of one task. */
  public interface Visitor {
    /** Reads the graph, and returns what is to be done if all that it read was there. */
    Runnable visit(Graph graph, Node subject);

    default void finish() {}
  }

  /** Makes a task's visitor. */
  @FunctionalInterface
  public interface Visitors extends Serializable {
    Visitor of(StepTask task);
  }

  private record Reply(int partition, PartitionGraph.Lookup lookup) {}

  private static final String NODES = "nodes";
  private static final String WAITING = "waiting";
  private static final String QUESTIONS = "questions";
  private static final String ANSWERS = "answers";

  private NeighbourhoodJoin() {}

  /** Brings the links that these steps wrote to the partitions of their nodes. */
  public static RowFiles gather(Dataflow flow, BuildRules rules, List<StepResult> steps) {
    return flow.shuffle(
            "gathering each node's links",
            StepResult.rowsOf(steps, StatementRouter.LINKS),
            task ->
                task.forEachKey(
                    home -> {
                      Adjacency all = new Adjacency();
                      home.rows().forEach(row -> all.addAll(rules.iris(), row.decoder()));
                      task.put(NODES, home.key(), all.encode(rules.iris()));
                    }))
        .rows(NODES);
  }

  /** Returns the steps in which the visitors ran. */
  public static List<StepResult> run(
      Dataflow flow, BuildRules rules, List<RowFiles> nodes, Visitors visitors) {
    List<StepResult> rounds = new ArrayList<>();
    rounds.add(
        flow.run(
            "visiting each node",
            flow.partitions(),
            task -> {
              PartitionGraph graph = new PartitionGraph(rules, task, nodes, List.of());
              visit(task, graph, visitors.of(task), graph::forEachSubject);
            }));
    while (!rounds.getLast().rows(WAITING).isEmpty()) {
      List<RowFiles> learnt = StepResult.rowsOf(rounds, ANSWERS);
      List<RowFiles> waiting = List.of(rounds.getLast().rows(WAITING));
      StepResult answered =
          flow.shuffle(
              "fetching neighbours",
              List.of(rounds.getLast().rows(QUESTIONS)),
              task -> {
                if (task.received().hasNext()) {
                  answer(task, rules, new PartitionGraph(rules, task, nodes, learnt));
                }
              });
      rounds.add(
          flow.shuffle(
              "visiting the nodes that waited",
              List.of(answered.rows(ANSWERS)),
              task -> {
                if (task.received().hasNext()) {
                  PartitionGraph graph = new PartitionGraph(rules, task, nodes, learnt);
                  task.received()
                      .forEachRemaining(
                          answer -> {
                            graph.learn(answer);
                            task.put(ANSWERS, answer.key(), answer.value());
                          });
                  visit(
                      task,
                      graph,
                      visitors.of(task),
                      action -> task.readOwn(waiting, row -> action.accept(row.decoder().node())));
                }
              }));
      flow.discard(waiting);
    }
    flow.discard(StepResult.rowsOf(rounds, ANSWERS));
    return rounds;
  }

  private static void visit(
      StepTask task, PartitionGraph graph, Visitor visitor, Consumer<Consumer<Node>> subjects) {
    subjects.accept(
        subject -> {
          long misses = graph.misses();
          Runnable result = visitor.visit(graph, subject);
          if (graph.misses() == misses) {
            result.run();
          } else {
            task.put(WAITING, 0, new BlobEncoder().node(subject).toBytes());
          }
        });
    visitor.finish();
    for (PartitionGraph.Lookup lookup : graph.missing()) {
      task.put(
          QUESTIONS,
          lookup.home(),
          new BlobEncoder().number(task.index()).number(lookup.property()).toBytes());
    }
  }

  /**
   * With an answer goes all that this partition knows of where the same property leads next. A walk
   * up a hierarchy thus doubles its reach in each round.
   */
  private static void answer(StepTask task, BuildRules rules, PartitionGraph graph) {
    Set<Reply> sent = new HashSet<>();
    Deque<PartitionGraph.Lookup> open = new ArrayDeque<>();
    while (task.received().hasNext()) {
      Row question = task.received().next();
      BlobDecoder in = question.decoder();
      int asker = in.count();
      int property = in.count();
      PartitionGraph.Lookup asked = new PartitionGraph.Lookup(question.key(), property);
      for (PartitionGraph.Lookup next = asked; next != null; next = open.poll()) {
        Adjacency known = graph.known(next);
        List<Node> values = known == null ? List.of() : known.values(property);
        if (known != null
            && (next.equals(asked) || !values.isEmpty())
            && sent.add(new Reply(asker, next))) {
          task.send(ANSWERS, asker, next.home(), graph.answer(known, property));
          values.stream()
              .filter(Entailments::isResource)
              .forEach(value -> open.add(new PartitionGraph.Lookup(rules.homeOf(value), property)));
        }
      }
    }
  }
}

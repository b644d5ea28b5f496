package colophon.spark.stage;

import colophon.infer.Shortcut;
import colophon.infer.StatementPath;
import colophon.model.Finding;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import colophon.spark.graph.BuildRules;
import colophon.spark.graph.NeighbourhoodJoin;
import colophon.spark.graph.StatementRouter;
import colophon.store.ledger.FindingTable;
import colophon.validate.Validator;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Runs the shortcuts at every subject, and then the shapes, which read the shortcuts too. */
final class InferenceStage {
  /** By the home of their focus, one node's findings as the ledger keeps them. */
  static final String FINDINGS = "findings";

  private InferenceStage() {}

  /** Returns the steps that have the shortcuts and the findings. */
  static List<StepResult> run(Dataflow flow, BuildRules rules, List<StepResult> asserting) {
    flow.beginStage("derive");
    RowFiles entailed = NeighbourhoodJoin.gather(flow, rules, asserting);
    List<StepResult> steps =
        new ArrayList<>(
            NeighbourhoodJoin.run(flow, rules, List.of(entailed), task -> shortcuts(task, rules)));

    flow.beginStage("validate");
    List<RowFiles> all = List.of(entailed, NeighbourhoodJoin.gather(flow, rules, steps));
    steps.addAll(NeighbourhoodJoin.run(flow, rules, all, task -> shapes(task, rules)));
    flow.discard(all);
    return steps;
  }

  private static NeighbourhoodJoin.Visitor shortcuts(StepTask task, BuildRules rules) {
    StatementRouter statements = new StatementRouter(rules, task);
    List<Shortcut> shortcuts = rules.schema().rules().shortcuts();
    return new NeighbourhoodJoin.Visitor() {
      @Override
      public Runnable visit(Graph graph, Node subject) {
        List<Triple> found = new ArrayList<>();
        for (Shortcut shortcut : shortcuts) {
          for (StatementPath route : shortcut.routes(graph, subject)) {
            found.add(Triple.create(subject, shortcut.property(), route.end()));
          }
        }
        return () -> found.forEach(statements::addShortcut);
      }

      @Override
      public void finish() {
        statements.close();
      }
    };
  }

  private static NeighbourhoodJoin.Visitor shapes(StepTask task, BuildRules rules) {
    Validator validator = rules.schema().validator();
    return (graph, subject) -> {
      List<Finding> found = validator.check(graph, subject);
      return () -> {
        if (!found.isEmpty()) {
          task.put(FINDINGS, rules.homeOf(subject), FindingTable.encode(found));
        }
      };
    };
  }
}

package colophon.spark.stage;

import colophon.model.Finding;
import colophon.model.Iris;
import colophon.spark.flow.ConnectedComponents;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.KeyedRows;
import colophon.spark.flow.Row;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import colophon.spark.graph.BuildRules;
import colophon.spark.graph.RankedUnit;
import colophon.spark.graph.StatementRouter;
import colophon.spark.graph.UnitStatements;
import colophon.store.built.LedgerBatch;
import colophon.store.ledger.FindingTable;
import colophon.store.load.LoadCommitter;
import colophon.store.load.WriteOutcome;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.LedgerWriter;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/**
 * Finds the units that speak of each finding's node and of each ambiguous heading. A warning needs
 * only the first of them. A violation needs them all, and violations that share a unit are brought
 * together as one {@link BlameCase}.
 */
final class BlameStage {
  /** By the home of a node, the {@link UnitStatements} about it. */
  static final String SPEAKERS = "speakers";

  private static final String WANTED = "wanted";

  private BlameStage() {}

  /** Returns the steps that have the ledger's rows and, in the last, what the cases gave. */
  static List<StepResult> run(
      Dataflow flow, BuildRules rules, InputOrder order, List<StepResult> steps) {
    StepResult asked =
        flow.shuffle(
            "collecting the findings",
            Stream.of(
                    InferenceStage.FINDINGS,
                    GroupingStage.AMBIGUOUS,
                    UserRdfStage.MERGED,
                    StatementRouter.SPOKEN_OF)
                .flatMap(channel -> StepResult.rowsOf(steps, channel).stream())
                .toList(),
            task -> {
              try (LedgerBatch ledger = LedgerChannel.open(task)) {
                task.forEachKey(home -> ask(task, rules.iris(), home, ledger));
              }
            });
    List<RowFiles> asserted = StepResult.rowsOf(steps, StatementRouter.ASSERTED);
    StepResult found =
        flow.shuffleIfAny(
            "finding who speaks of them",
            List.of(asked.rows(WANTED)),
            task -> findSpeakers(task, rules, asserted));
    flow.discard(asserted);
    List<RowFiles> cases =
        ConnectedComponents.gather(
            flow,
            List.of(found.rows(ConnectedComponents.EDGES)),
            List.of(
                asked.rows(InferenceStage.FINDINGS),
                asked.rows(GroupingStage.AMBIGUOUS),
                found.rows(SPEAKERS)));
    return List.of(
        asked,
        flow.shuffleIfAny("laying them on units", cases, task -> settle(task, rules, order)));
  }

  /** Warnings do not bear on one another, so many of them make one case. */
  private static void settle(StepTask task, BuildRules rules, InputOrder order) {
    List<Row> warnings = new ArrayList<>();
    task.forEachKey(
        rows -> {
          if (rows.of(InferenceStage.FINDINGS).stream()
              .flatMap(in -> FindingTable.decode(in).stream())
              .anyMatch(WriteOutcome::mayRefuse)) {
            new BlameCase(rules, rows).settle(task, order);
          } else {
            warnings.addAll(rows.rows());
          }
        });
    new BlameCase(rules, new KeyedRows(0, warnings)).settle(task, order);
  }

  private static void ask(StepTask task, Iris iris, KeyedRows home, LedgerWriter ledger) {
    List<Node> merged = home.of(UserRdfStage.MERGED).stream().map(BlobDecoder::node).toList();
    Set<Node> wanted = new HashSet<>();
    boolean all = false;
    for (Row row : home.rows()) {
      if (row.channel().equals(GroupingStage.AMBIGUOUS)) {
        wanted.add(iris.resolve(BlameCase.memberIn(row.decoder()).path()));
        task.put(row.channel(), home.key(), row.value());
      } else if (row.channel().equals(InferenceStage.FINDINGS)) {
        List<Finding> findings = FindingTable.decode(row.decoder());
        Node focus = findings.getFirst().focus();
        if (!merged.contains(focus)) {
          FindingTable.save(ledger, findings);
          Collections.addAll(wanted, focus, iris.ownerOf(focus));
          all |= findings.stream().anyMatch(WriteOutcome::mayRefuse);
          task.put(row.channel(), home.key(), row.value());
        }
      }
    }
    if (!wanted.isEmpty()) {
      BlobEncoder out = new BlobEncoder().flag(all).number(wanted.size());
      wanted.forEach(out::node);
      home.of(StatementRouter.SPOKEN_OF).stream()
          .map(BlobDecoder::count)
          .distinct()
          .forEach(partition -> task.send(WANTED, partition, home.key(), out.toBytes()));
    }
  }

  private static void findSpeakers(StepTask task, BuildRules rules, List<RowFiles> asserted) {
    Iris iris = rules.iris();
    Map<Node, Boolean> wantsAll = new HashMap<>();
    task.received()
        .forEachRemaining(
            row -> {
              BlobDecoder in = row.decoder();
              boolean all = in.flag();
              in.list(in::node).forEach(node -> wantsAll.put(node, all));
            });
    Map<Node, UnitStatements> first = new HashMap<>();
    BiConsumer<Node, UnitStatements> send =
        (node, said) -> task.put(SPEAKERS, rules.homeOf(node), said.encode(iris));
    task.readOwn(
        wantsAll.isEmpty() ? List.of() : asserted,
        row -> {
          UnitStatements statements = UnitStatements.read(iris, row.decoder());
          Optional<RankedUnit> unit = statements.unit();
          about(statements, wantsAll.keySet())
              .forEach(
                  (node, quads) -> {
                    UnitStatements one = new UnitStatements(unit, List.of(quads.getFirst()));
                    if (wantsAll.getOrDefault(node, false)) {
                      send.accept(node, new UnitStatements(unit, quads));
                      unit.map(each -> HashCommon.mix(each.rank()))
                          .ifPresent(
                              id -> ConnectedComponents.connect(task, rules.homeOf(node), id));
                    } else if (unit.filter(each -> describes(iris, each, node)).isPresent()) {
                      send.accept(node, one);
                    } else if (unit.isPresent()) {
                      first.merge(node, one, BlameStage::earlier);
                    }
                  });
        });
    first.forEach(send);
  }

  private static Map<Node, List<Quad>> about(UnitStatements statements, Set<Node> nodes) {
    Map<Node, List<Quad>> about = new HashMap<>();
    for (Quad quad : statements.quads()) {
      for (Node node : List.of(quad.getSubject(), quad.getObject())) {
        if (nodes.contains(node)) {
          about.computeIfAbsent(node, none -> new ArrayList<>()).add(quad);
        }
      }
    }
    return about;
  }

  private static boolean describes(Iris iris, RankedUnit unit, Node node) {
    return LoadCommitter.describerOf(iris, node).equals(Optional.of(unit.staged().record()));
  }

  private static UnitStatements earlier(UnitStatements one, UnitStatements other) {
    return RankedUnit.AS_BLAMED.compare(one.unit().orElseThrow(), other.unit().orElseThrow()) <= 0
        ? one
        : other;
  }
}

package colophon.spark.stage;

import colophon.model.Iris;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.KeyedRows;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import colophon.spark.graph.BuildRules;
import colophon.spark.graph.StatementRouter;
import colophon.spark.graph.UnitStatements;
import colophon.store.built.LedgerBatch;
import colophon.store.group.Forwarding;
import colophon.store.group.GroupMember;
import colophon.store.group.Overrules;
import colophon.store.ledger.LedgerHash;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/**
 * What users' statements about minted IRIs bring about: {@link Overrules} before grouping, and the
 * copies of {@link Forwarding} after it.
 */
final class UserRdfStage {
  /** By their homes, the IRIs that users speak of and that have been merged into others. */
  static final String MERGED = "merged";

  private static final String STATEMENTS = "statements";
  private static final String OVERRULES = "overrules";
  private static final String SPOKEN_PATHS = "spoken-paths";
  private static final String GROUP_PATHS = "group-paths";
  private static final String SUCCESSORS = "successors";

  private final Dataflow flow;
  private final BuildRules rules;
  private final StepResult distinct;

  private UserRdfStage(Dataflow flow, BuildRules rules, StepResult distinct) {
    this.flow = flow;
    this.rules = rules;
    this.distinct = distinct;
  }

  static UserRdfStage begin(Dataflow flow, AcceptedUnits units) {
    BuildRules rules = units.rules();
    flow.beginStage("group");
    StepResult found =
        flow.run(
            "finding statements about minted IRIs",
            units.rdf().isEmpty() ? 0 : flow.partitions(),
            task ->
                units.forEachPortionOfRdf(
                    task,
                    portion -> portion.quads().forEach(quad -> select(task, rules.iris(), quad))));
    return new UserRdfStage(
        flow,
        rules,
        flow.shuffleIfAny(
            "finding overrules",
            List.of(found.rows(STATEMENTS)),
            task -> sortOut(task, rules.iris())));
  }

  RowFiles overrules() {
    return distinct.rows(OVERRULES);
  }

  /** Whether grouping has to {@link #listPaths}. */
  boolean needsPaths() {
    return !distinct.rows(SPOKEN_PATHS).isEmpty();
  }

  static void listPaths(StepTask task, GroupMember member) {
    byte[] group = new BlobEncoder().text(member.path()).toBytes();
    Forwarding.pathsOf(member)
        .distinct()
        .forEach(path -> task.put(GROUP_PATHS, LedgerHash.of(path), group));
  }

  /** Returns the steps that have the copies, the merged IRIs and the ledger's rows. */
  List<StepResult> finish(List<StepResult> grouping) {
    BuildRules sent = rules;
    List<RowFiles> paths = new ArrayList<>(StepResult.rowsOf(grouping, GROUP_PATHS));
    paths.add(distinct.rows(SPOKEN_PATHS));
    StepResult followed =
        flow.shuffleIfAny(
            "following merged IRIs",
            paths,
            task -> task.forEachKey(path -> follow(task, sent, path)));
    StepResult copied =
        flow.shuffleIfAny(
            "copying statements about merged IRIs",
            List.of(distinct.rows(STATEMENTS), followed.rows(SUCCESSORS)),
            task -> copy(task, sent));
    return List.of(distinct, followed, copied);
  }

  /** The overrules all go to one partition, so that every later task finds them in one file. */
  private static void select(StepTask task, Iris iris, Quad quad) {
    boolean overrule = Overrules.isOverrule(iris, quad.asTriple());
    if (overrule || !Forwarding.pathsIn(iris, quad).isEmpty()) {
      long key = LedgerHash.of(quad).first();
      task.send(STATEMENTS, overrule ? 0 : key, key, new BlobEncoder().quad(quad).toBytes());
    }
  }

  /** A partition asks only once about a path, however many of its statements have it. */
  private static void sortOut(StepTask task, Iris iris) {
    Set<String> asked = new HashSet<>();
    try (LedgerBatch ledger = LedgerChannel.open(task)) {
      task.forEachKey(
          copies -> {
            for (Quad quad :
                copies.of(STATEMENTS).stream().map(BlobDecoder::quad).distinct().toList()) {
              boolean overrule = Overrules.isOverrule(iris, quad.asTriple());
              task.put(
                  overrule ? OVERRULES : STATEMENTS,
                  copies.key(),
                  new BlobEncoder().quad(quad).toBytes());
              if (overrule) {
                Overrules.save(ledger, quad);
              }
              Forwarding.pathsIn(iris, quad).stream()
                  .filter(asked::add)
                  .forEach(
                      path ->
                          task.put(
                              SPOKEN_PATHS,
                              LedgerHash.of(path),
                              new BlobEncoder().text(path).number(task.index()).toBytes()));
            }
          });
    }
  }

  private static void follow(StepTask task, BuildRules rules, KeyedRows rows) {
    Set<String> groups =
        rows.of(GROUP_PATHS).stream().map(BlobDecoder::text).collect(Collectors.toSet());
    for (BlobDecoder in : rows.of(SPOKEN_PATHS)) {
      String path = in.text();
      int asker = in.count();
      Forwarding.successor(path, groups)
          .ifPresent(
              successor -> {
                Node merged = rules.iris().resolve(path);
                task.put(MERGED, rules.homeOf(merged), new BlobEncoder().node(merged).toBytes());
                // The least key, so that it comes before the partition's statements.
                task.send(
                    SUCCESSORS,
                    asker,
                    Long.MIN_VALUE,
                    new BlobEncoder().text(path).text(successor).toBytes());
              });
    }
  }

  private static void copy(StepTask task, BuildRules rules) {
    Iris iris = rules.iris();
    Map<String, String> successors = new HashMap<>();
    try (LedgerBatch ledger = LedgerChannel.open(task);
        StatementRouter statements = new StatementRouter(rules, task)) {
      task.forEachKey(
          rows -> {
            rows.of(SUCCESSORS).forEach(in -> successors.put(in.text(), in.text()));
            for (BlobDecoder in : rows.of(STATEMENTS)) {
              Quad quad = in.quad();
              Optional<Quad> copy =
                  Forwarding.copy(iris, quad, path -> Optional.ofNullable(successors.get(path)));
              Forwarding.save(ledger, iris, quad, copy);
              copy.ifPresent(
                  made ->
                      statements.addAsserted(new UnitStatements(Optional.empty(), List.of(made))));
            }
          });
    }
  }
}

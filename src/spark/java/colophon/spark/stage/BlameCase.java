package colophon.spark.stage;

import colophon.model.Finding;
import colophon.model.Problem;
import colophon.spark.flow.KeyedRows;
import colophon.spark.flow.StepTask;
import colophon.spark.graph.BuildRules;
import colophon.spark.graph.RankedUnit;
import colophon.spark.graph.UnitStatements;
import colophon.store.LoadListener;
import colophon.store.WriteRefused;
import colophon.store.group.GroupMember;
import colophon.store.ledger.FindingTable;
import colophon.store.load.PartialCommit;
import colophon.store.load.StagedUnit;
import colophon.store.load.WriteOutcome;
import colophon.store.tdb.BlobDecoder;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphFactory;

/**
 * Some findings, and what each unit says of their nodes. A load narrows a violation down by trying
 * fewer units. Here those tries run on these statements alone, and not on the whole catalogue.
 */
final class BlameCase implements PartialCommit.Trial {
  /** The reasons for this round's refusals. */
  static final String VIOLATIONS = "violations";

  /** They hold only if the round refuses nothing. */
  static final String WARNINGS = "warnings";

  /** The ranks of the refused units, sent to the partitions that hold them. */
  static final String REFUSED = "refused";

  /** By a hash of their ranks, the units that had no warning before. */
  static final String WARNED = "warned";

  private final BuildRules rules;
  private final List<Finding> findings = new ArrayList<>();
  private final List<GroupMember> ambiguous;
  private final Map<RankedUnit, List<Triple>> said = new TreeMap<>(RankedUnit.AS_LOADED);
  private final IdentityHashMap<StagedUnit, RankedUnit> units = new IdentityHashMap<>();
  private final List<Triple> unclaimed = new ArrayList<>();
  private final Set<Node> doubted = new HashSet<>();

  /** What the kept units say, and those that are being tried. */
  private final Graph graph = GraphFactory.createDefaultGraph();

  private final List<Triple> added = new ArrayList<>();
  private final Map<Node, List<Finding>> known = new HashMap<>();
  private final Map<Node, List<Finding>> checked = new HashMap<>();
  private final Map<Node, Set<RankedUnit>> speakers = new HashMap<>();
  private boolean started;

  BlameCase(BuildRules rules, KeyedRows rows) {
    this.rules = rules;
    this.ambiguous = rows.of(GroupingStage.AMBIGUOUS).stream().map(BlameCase::memberIn).toList();
    rows.of(InferenceStage.FINDINGS).forEach(in -> findings.addAll(FindingTable.decode(in)));
    findings.stream().filter(WriteOutcome::mayRefuse).map(Finding::focus).forEach(doubted::add);
    for (BlobDecoder in : rows.of(BlameStage.SPEAKERS)) {
      UnitStatements statements = UnitStatements.read(rules.iris(), in);
      statements
          .unit()
          .map(unit -> said.computeIfAbsent(unit, none -> new ArrayList<>()))
          .orElse(unclaimed)
          .addAll(statements.quads().stream().map(Quad::asTriple).toList());
    }
    said.keySet().forEach(unit -> units.put(unit.staged(), unit));
  }

  static GroupMember memberIn(BlobDecoder in) {
    return GroupMember.read(in.number(), new BlobDecoder(in.bytes()));
  }

  void settle(StepTask task, InputOrder order) {
    List<StagedUnit> all = said.keySet().stream().map(RankedUnit::staged).toList();
    if (all.isEmpty()) {
      findings.forEach(finding -> reportUnclaimed(task, order, finding.toProblem()));
      ambiguous.forEach(member -> reportUnclaimed(task, order, member.ambiguity()));
      return;
    }
    Map<String, Long> ranks = new HashMap<>();
    said.keySet().forEach(unit -> ranks.put(unit.staged().place(), unit.rank()));
    LoadListener listener =
        new LoadListener() {
          @Override
          public void problem(Problem problem) {
            String channel = problem.refuses() ? VIOLATIONS : WARNINGS;
            order.report(task, channel, ranks.getOrDefault(problem.place(), 0L), problem);
          }
        };
    PartialCommit.Fates fates = PartialCommit.run(rules.iris(), all, ambiguous, this, listener);
    List<StagedUnit> refused = fates.refused();
    if (refused.isEmpty() && findings.stream().anyMatch(Finding::isViolation)) {
      // The tries lack the shortcuts, and so cannot show a violation that needs one.
      refused = List.of(all.getLast());
      findings.stream()
          .filter(Finding::isViolation)
          .forEach(finding -> listener.problem(finding.toProblem().at(all.getLast().place())));
    }
    refused.forEach(unit -> refuse(task, rankedOf(unit)));
    for (StagedUnit unit : fates.warned()) {
      task.put(WARNED, HashCommon.mix(rankedOf(unit).rank()), new byte[0]);
    }
  }

  /** The first attempt is of all the units, and the build has shown what that gives. */
  @Override
  public List<Finding> attempt(List<StagedUnit> tried) {
    speakers.clear();
    for (StagedUnit staged : tried) {
      for (Triple triple : triplesOf(staged)) {
        for (Node node : List.of(triple.getSubject(), triple.getObject())) {
          speakers
              .computeIfAbsent(node, none -> new TreeSet<>(RankedUnit.AS_BLAMED))
              .add(rankedOf(staged));
        }
      }
    }
    if (!started) {
      started = true;
      if (!doubted.isEmpty()) {
        unclaimed.forEach(this::add);
        doubted.forEach(focus -> known.put(focus, check(focus)));
        added.clear();
      }
      return findings;
    }
    tried.forEach(unit -> triplesOf(unit).forEach(this::add));
    List<Finding> fresh = new ArrayList<>();
    for (Node focus : speakers.keySet()) {
      if (doubted.contains(focus)) {
        List<Finding> found = check(focus);
        checked.put(focus, found);
        FindingTable.fresh(found, known.getOrDefault(focus, List.of())).forEach(fresh::add);
      }
    }
    return fresh;
  }

  @Override
  public List<StagedUnit> speakers(Node node) {
    return speakers.getOrDefault(node, Set.of()).stream().map(RankedUnit::staged).toList();
  }

  @Override
  public void end(boolean keep) {
    if (keep) {
      known.putAll(checked);
    } else {
      added.forEach(graph::delete);
    }
    checked.clear();
    added.clear();
  }

  private static void refuse(StepTask task, RankedUnit unit) {
    LoadCounts.addRefusal(task, unit.staged());
    IntStream holders =
        unit.staged().isRdf()
            ? IntStream.range(0, task.partitions())
            : IntStream.of(unit.partition());
    holders.forEach(partition -> task.send(REFUSED, partition, unit.rank(), new byte[0]));
  }

  private static void reportUnclaimed(StepTask task, InputOrder order, Problem unplaced) {
    Problem problem = unplaced.at("the catalogue");
    if (problem.refuses()) {
      throw new WriteRefused("no unit is to blame for a violation: " + problem.message());
    }
    order.report(task, WARNINGS, 0, problem);
  }

  private List<Finding> check(Node focus) {
    return rules.schema().validator().check(graph, focus).stream()
        .filter(WriteOutcome::mayRefuse)
        .toList();
  }

  private void add(Triple statement) {
    Consumer<Triple> addNew =
        triple -> {
          if (!graph.contains(triple)) {
            graph.add(triple);
            added.add(triple);
          }
        };
    addNew.accept(statement);
    rules.schema().rules().entailments().apply(statement, addNew);
  }

  private RankedUnit rankedOf(StagedUnit unit) {
    return Objects.requireNonNull(units.get(unit));
  }

  private List<Triple> triplesOf(StagedUnit unit) {
    return said.getOrDefault(rankedOf(unit), List.of());
  }
}

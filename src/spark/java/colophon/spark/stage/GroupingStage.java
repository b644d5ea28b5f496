package colophon.spark.stage;

import colophon.model.Iris;
import colophon.model.Kind;
import colophon.spark.flow.ConnectedComponents;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.Row;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import colophon.spark.graph.BuildRules;
import colophon.spark.graph.StatementRouter;
import colophon.spark.graph.UnitStatements;
import colophon.store.built.LedgerBatch;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.group.Overrules;
import colophon.store.ledger.StoreSchema;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.LedgerTable;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.sparql.core.Quad;

/**
 * Groups the mentions, one tier after another, and then puts the groups' IRIs into the records'
 * quads. The records never move. Each partition sends a claim once, however many of its records
 * make it, and is told once where it was placed.
 */
final class GroupingStage {
  /** By the home of their groups, the members whose headings fit several things. */
  static final String AMBIGUOUS = "ambiguous";

  private static final String CLAIMS = "claims";
  private static final String PLACEMENTS = "placements";

  private GroupingStage() {}

  /** Returns the steps that have statements, ambiguous members or rows for the ledger. */
  static List<StepResult> run(Dataflow flow, AcceptedUnits units, boolean listsPaths) {
    List<StepResult> steps = new ArrayList<>();
    List<StepResult> claiming = new ArrayList<>();
    List<RowFiles> sent = List.of();
    flow.beginStage("group");
    for (int tier = 0; tier < Kind.TIERS; tier++) {
      int current = tier;
      List<RowFiles> kept = StepResult.rowsOf(claiming, PLACEMENTS);
      claiming.add(
          flow.shuffle(
              "making the claims of tier " + (tier + 1),
              sent,
              task -> claim(task, units, current, placements(task, kept, true))));
      steps.addAll(groupTier(flow, units, tier, claiming.getLast().rows(CLAIMS), listsPaths));
      sent = List.of(steps.getLast().rows(PLACEMENTS));
    }
    steps.addAll(claiming);

    flow.beginStage("resolve");
    List<RowFiles> kept = StepResult.rowsOf(claiming, PLACEMENTS);
    steps.add(
        flow.shuffle(
            "putting IRIs into the quads",
            sent,
            task -> resolve(task, units, placements(task, kept, false))));
    flow.discard(kept);
    return steps;
  }

  private static List<StepResult> groupTier(
      Dataflow flow, AcceptedUnits units, int tier, RowFiles claims, boolean listsPaths) {
    StepResult distinct =
        flow.shuffle("merging equal claims", List.of(claims), task -> merge(task, units, tier));
    List<StepResult> steps =
        new ArrayList<>(ClaimLinker.run(flow, distinct.rows(ClaimLinker.KEYS)));
    List<RowFiles> components =
        ConnectedComponents.gather(
            flow,
            StepResult.rowsOf(steps, ConnectedComponents.EDGES),
            List.of(distinct.rows(CLAIMS), steps.getLast().rows(ClaimLinker.ALIKE)));
    steps.add(distinct);
    steps.add(flow.shuffle("grouping", components, task -> group(task, units, listsPaths)));
    return steps;
  }

  /** Those of the earlier tiers, and those that have just come, which may be kept for later. */
  private static Long2ObjectMap<GroupMember.Placement> placements(
      StepTask task, List<RowFiles> kept, boolean keep) {
    Long2ObjectMap<GroupMember.Placement> placements = new Long2ObjectOpenHashMap<>();
    Consumer<Row> add =
        row -> {
          BlobDecoder in = row.decoder();
          placements.put(row.key(), new GroupMember.Placement(in.text(), in.list(in::text)));
        };
    task.readOwn(kept, add);
    task.received()
        .forEachRemaining(
            keep ? add.andThen(row -> task.put(PLACEMENTS, row.key(), row.value())) : add);
    return placements;
  }

  private static void claim(
      StepTask task, AcceptedUnits units, int tier, Long2ObjectMap<GroupMember.Placement> placed) {
    Overrules overrules = units.readOverrules(task);
    LongSet sent = new LongOpenHashSet();
    try (LedgerBatch ledger = LedgerChannel.open(task)) {
      units.forEachRecord(
          task,
          record -> {
            record.resolver().settleBefore(tier, overrules, placed).claim(tier, overrules);
            for (MentionClaim claim : record.resolver().claims(tier).values()) {
              ledger.put(LedgerTable.USE, claim.id(), record.unit().staged().record(), 0);
              if (sent.add(claim.id())) {
                BlobEncoder out = new BlobEncoder().number(task.index());
                task.put(CLAIMS, claim.id(), out.bytes(claim.encode().toBytes()).toBytes());
              }
            }
          });
    }
  }

  /** Keeps one of each claim, with the partitions that make it. */
  private static void merge(StepTask task, AcceptedUnits units, int tier) {
    try (LedgerBatch ledger = LedgerChannel.open(task)) {
      task.forEachKey(
          copies -> {
            List<BlobDecoder> all = copies.of(CLAIMS);
            BlobEncoder out = new BlobEncoder().number(copies.key()).number(all.size());
            all.forEach(copy -> out.number(copy.number()));
            byte[] bytes = all.getFirst().bytes();
            task.put(CLAIMS, copies.key(), out.bytes(bytes).toBytes());
            MentionClaim claim = MentionClaim.read(copies.key(), new BlobDecoder(bytes));
            ClaimLinker.addKeys(task, claim);
            for (long key : claim.keyNumbers()) {
              ledger.put(LedgerTable.KEY, key, claim.id(), 0);
            }
          });
    }
    if (task.index() == 0) {
      units
          .readOverrules(task)
          .links()
          .filter(link -> link.kind().tier() == tier)
          .forEach(link -> ClaimLinker.addKeys(task, link));
    }
  }

  private static void group(StepTask task, AcceptedUnits units, boolean listsPaths) {
    BuildRules rules = units.rules();
    Overrules overrules = units.readOverrules(task);
    try (LedgerBatch ledger = LedgerChannel.open(task);
        StatementRouter statements = new StatementRouter(rules, task)) {
      task.forEachKey(
          component -> {
            ComponentIndex index = new ComponentIndex();
            Long2ObjectMap<List<Integer>> makers = new Long2ObjectOpenHashMap<>(2);
            for (BlobDecoder in : component.of(CLAIMS)) {
              long id = in.number();
              makers.put(id, in.list(in::count));
              index.add(MentionClaim.read(id, new BlobDecoder(in.bytes())));
            }
            component
                .of(ClaimLinker.ALIKE)
                .forEach(in -> index.addSpelling(in.number(), in.text()));
            for (GroupMember member : index.group(overrules)) {
              member.save(ledger);
              statements.addAsserted(
                  new UnitStatements(Optional.empty(), member.quads(rules.iris())));
              place(task, member, makers.get(member.claim().id()));
              if (member.ambiguous()) {
                task.put(
                    AMBIGUOUS,
                    rules.homeOf(rules.iris().resolve(member.path())),
                    new BlobEncoder().number(member.claim().id()).bytes(member.encode()).toBytes());
              }
              if (listsPaths) {
                UserRdfStage.listPaths(task, member);
              }
            }
          });
    }
  }

  private static void place(StepTask task, GroupMember member, List<Integer> partitions) {
    BlobEncoder out = new BlobEncoder().text(member.path()).number(member.lostVotes().size());
    member.lostVotes().forEach(out::text);
    byte[] placement = out.toBytes();
    partitions.forEach(each -> task.send(PLACEMENTS, each, member.claim().id(), placement));
  }

  private static void resolve(
      StepTask task, AcceptedUnits units, Long2ObjectMap<GroupMember.Placement> placed) {
    Iris iris = units.rules().iris();
    Overrules overrules = units.readOverrules(task);
    try (LedgerBatch ledger = LedgerChannel.open(task);
        StatementRouter statements = new StatementRouter(units.rules(), task)) {
      units.forEachRecord(
          task,
          record -> {
            record.resolver().settleBefore(Kind.TIERS, overrules, placed);
            statements.addAsserted(
                new UnitStatements(Optional.of(record.unit()), record.resolve(iris, ledger)));
            record.unfound(iris).forEach(node -> statements.addSought(record.unit(), node));
            task.count(LoadCounts.RECORDS_OF + record.source(), 1);
          });
      units.forEachPortionOfRdf(task, statements::addAsserted);
      if (task.index() == 0) {
        StoreSchema schema = units.rules().schema();
        schema.save(ledger);
        statements.addAsserted(
            new UnitStatements(
                Optional.empty(),
                schema.ontology().graph().stream()
                    .map(triple -> Quad.create(iris.ontologyGraph(), triple))
                    .toList()));
      }
    }
  }
}

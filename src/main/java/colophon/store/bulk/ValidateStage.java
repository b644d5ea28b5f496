package colophon.store.bulk;

import colophon.model.Finding;
import colophon.model.Iris;
import colophon.store.group.GroupMember;
import colophon.store.ledger.FindingTable;
import colophon.store.load.LoadSpool;
import colophon.store.load.WriteOutcome;
import colophon.store.pack.BitArray;
import colophon.store.pack.Parallel;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.ScratchBlobs;
import colophon.store.pack.ScratchMultimap;
import colophon.store.pack.TermNumbering;
import colophon.validate.Validator;
import it.unimi.dsi.fastutil.longs.LongPredicate;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * The fifth stage of a rebuild. It runs the shapes at every subject, and finds the steps of the
 * load that are to blame for each new finding.
 */
final class ValidateStage {
  private static final int BATCH = 2048;

  private ValidateStage() {}

  /** What the outcome reads is kept in the spool's scratch space. */
  static WriteOutcome run(
      RebuildContext context,
      RowGraph graph,
      MapStage.Result mapped,
      Iterable<GroupMember> ambiguous,
      LoadSpool spool) {
    ScratchBlobs fresh = new ScratchBlobs(spool.scratch());
    validate(
        context,
        graph,
        mapped.forwarding()::isMerged,
        finding -> fresh.add(FindingTable.encode(List.of(finding))));
    Iterable<Finding> findings =
        () -> fresh.stream().map(in -> FindingTable.decode(in).getFirst()).iterator();
    return blame(context, mapped.asserted(), findings, ambiguous, spool);
  }

  private static void validate(
      RebuildContext context, RowGraph graph, Predicate<Node> isMerged, Consumer<Finding> fresh) {
    TermNumbering terms = context.packer().terms();
    Validator validator = context.schema().validator();
    QuadRows rows = graph.bySubject();
    LongPredicate isSubject = term -> rows.start(term) < rows.start(term + 1);
    Stream<Node> others =
        validator.targetsBesideSubjects(graph).stream()
            .filter(node -> !isSubject.test(terms.find(node)));
    Consumer<List<Finding>> keep =
        found -> {
          if (!found.isEmpty() && !isMerged.test(found.getFirst().focus())) {
            FindingTable.save(context.packer(), found);
            Node focus = found.getFirst().focus();
            List<Finding> known =
                context.formerLedger().map(old -> FindingTable.at(old, focus)).orElse(List.of());
            FindingTable.fresh(found, known).forEach(fresh);
          }
        };
    Parallel.map(
        rows.keys()
            .peek(
                term ->
                    context
                        .tally()
                        .progress("validating", rows.start(term) - rows.first(), rows.size()))
            .iterator(),
        BATCH,
        term -> validator.check(graph, terms.node(term)),
        keep);
    others.map(node -> validator.check(graph, node)).forEach(keep);
  }

  private static WriteOutcome blame(
      RebuildContext context,
      AssertedQuads asserted,
      Iterable<Finding> findings,
      Iterable<GroupMember> ambiguous,
      LoadSpool spool) {
    TermNumbering terms = context.packer().terms();
    Iris iris = context.iris();
    BitArray wanted = new BitArray(context.packer().scratch());
    BitArray violated = new BitArray(context.packer().scratch());
    BiConsumer<BitArray, Node> include =
        (set, node) -> {
          long term = terms.find(node);
          if (term != TermNumbering.ABSENT) {
            set.set(term);
          }
        };
    for (Finding finding : findings) {
      for (Node node : List.of(finding.focus(), iris.ownerOf(finding.focus()))) {
        include.accept(wanted, node);
        if (WriteOutcome.mayRefuse(finding)) {
          include.accept(violated, node);
        }
      }
    }
    ambiguous.forEach(member -> include.accept(wanted, iris.resolve(member.path())));
    ScratchMultimap speakers = new ScratchMultimap(spool.scratch());
    asserted.findSpeakers(wanted, violated, speakers);
    return WriteOutcome.of(
        iris,
        findings,
        ambiguous,
        node -> () -> speakers.get(TermNumbering.hashOf(node)).mapToObj(spool::step).iterator());
  }
}

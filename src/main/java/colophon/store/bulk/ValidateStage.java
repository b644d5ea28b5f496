package colophon.store.bulk;

import colophon.model.Finding;
import colophon.model.Iris;
import colophon.store.group.GroupMember;
import colophon.store.ledger.FindingTable;
import colophon.store.load.LoadStep;
import colophon.store.load.WriteOutcome;
import colophon.store.pack.Parallel;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.TermNumbering;
import colophon.validate.Validator;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * The fifth stage of a rebuild. It runs the shapes at every subject, and finds the steps of the
 * load that are to blame for each new finding.
 */
final class ValidateStage {
  private static final int BATCH = 2048;

  private ValidateStage() {}

  static WriteOutcome run(
      RebuildContext context,
      RowGraph graph,
      AssertedQuads asserted,
      List<GroupMember> ambiguous,
      Predicate<Node> isMerged) {
    List<GroupMember> newlyAmbiguous =
        ambiguous.stream().filter(member -> !wasAmbiguous(context, member)).toList();
    return blame(context, asserted, newFindings(context, graph, isMerged), newlyAmbiguous);
  }

  private static List<Finding> newFindings(
      RebuildContext context, RowGraph graph, Predicate<Node> isMerged) {
    TermNumbering terms = context.packer().terms();
    Validator validator = context.schema().validator();
    QuadRows bySubject = graph.bySubject();
    List<Finding> fresh = new ArrayList<>();
    IntPredicate isSubject = term -> bySubject.start(term) < bySubject.start(term + 1);
    Stream<Node> others =
        validator.targetsBesideSubjects(graph).stream()
            .filter(
                node ->
                    terms.find(node) == TermNumbering.ABSENT || !isSubject.test(terms.find(node)));
    Consumer<List<Finding>> keep =
        found -> {
          if (!found.isEmpty() && !isMerged.test(found.getFirst().focus())) {
            FindingTable.save(context.packer(), found);
            Node focus = found.getFirst().focus();
            List<Finding> known =
                context.formerLedger().map(old -> FindingTable.at(old, focus)).orElse(List.of());
            FindingTable.fresh(found, known).forEach(fresh::add);
          }
        };
    Parallel.map(
        IntStream.range(0, terms.size())
            .peek(term -> context.tally().progress("validating", term, terms.size()))
            .filter(isSubject)
            .iterator(),
        BATCH,
        term -> validator.check(graph, terms.node(term)),
        keep);
    others.map(node -> validator.check(graph, node)).forEach(keep);
    return fresh;
  }

  private static boolean wasAmbiguous(RebuildContext context, GroupMember member) {
    return context
        .formerLedger()
        .flatMap(old -> GroupMember.find(old, member.claim().id()))
        .filter(GroupMember::ambiguous)
        .isPresent();
  }

  private static WriteOutcome blame(
      RebuildContext context,
      AssertedQuads asserted,
      List<Finding> findings,
      List<GroupMember> ambiguous) {
    TermNumbering terms = context.packer().terms();
    Iris iris = context.iris();
    BitSet wanted = new BitSet();
    BitSet violated = new BitSet();
    for (Finding finding : findings) {
      for (Node node : List.of(finding.focus(), iris.ownerOf(finding.focus()))) {
        int term = Math.max(0, terms.find(node));
        wanted.set(term);
        violated.set(term, violated.get(term) || finding.isViolation());
      }
    }
    ambiguous.forEach(member -> wanted.set(terms.find(iris.resolve(member.path()))));
    Int2ObjectMap<List<LoadStep>> speakers = asserted.speakers(wanted, violated);
    return WriteOutcome.of(
        iris, findings, ambiguous, node -> speakers.getOrDefault(terms.find(node), List.of()));
  }
}

package colophon.query.exec;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.IdRelation;
import colophon.query.index.IdRow;
import colophon.query.index.PropertyPathRelations;
import colophon.query.index.TermIds;
import colophon.query.index.TripleSource;
import colophon.query.limit.QueryBudget;
import colophon.query.plan.ExpressionAnalysis;
import colophon.query.plan.JoinFilter;
import colophon.query.plan.JoinPlanner;
import colophon.query.plan.JoinStep;
import colophon.query.plan.OpConjunction;
import colophon.query.plan.SameTermFilter;
import colophon.query.plan.ValueListFilter;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVars;

/** A conjunction made ready to run on one graph, once for each solution that comes into it. */
final class PreparedJoin {
  /** The first solution may be a freak, so the order is chosen again when this many have come. */
  private static final int SOLUTIONS_TO_REPLAN = 8;

  /** What is known for the solutions that bind the same variables. */
  private static final class Case {
    final List<long[]> seen = new ArrayList<>();
    final Object2IntMap<Var> ownSlots = new Object2IntLinkedOpenHashMap<>();
    List<JoinPlanner.Stage> stages = List.of();
  }

  private final TermIds terms;
  private final Object2IntMap<Var> slots = new Object2IntLinkedOpenHashMap<>();

  /** The variables that a filter equates with one of ours, and that must come from outside. */
  private final List<SameTermFilter> required = new ArrayList<>();

  private final BitSet variableSlots = new BitSet();
  private final LongList start = new LongArrayList(new long[] {ANY});
  private final List<JoinStep> steps = new ArrayList<>();
  private final List<JoinFilter> tests = new ArrayList<>();
  private final Map<BitSet, Case> cases = new HashMap<>();

  /**
   * Prepares the steps.
   *
   * @param substitutes whether the values that come in stand in for their variables, as in EXISTS
   */
  PreparedJoin(
      OpConjunction conjunction,
      boolean substitutes,
      TripleSource graph,
      TermIds terms,
      QueryBudget budget,
      Function<Expr, Predicate<Binding>> filters) {
    this.terms = terms;
    PropertyPathRelations paths = new PropertyPathRelations(graph, terms, budget);
    List<Expr> others = new ArrayList<>();
    for (Expr filter : conjunction.filters()) {
      if (SameTermFilter.of(filter, conjunction)
          .filter(same -> unify(same, conjunction))
          .isEmpty()) {
        others.add(filter);
      }
    }
    for (TriplePath pattern : conjunction.patterns()) {
      IdRelation relation = graph;
      if (!pattern.isTriple()) {
        relation =
            substitutes || isAnchored(pattern, conjunction)
                ? paths.of(pattern.getPath())
                : paths.betweenNodes(pattern.getPath());
      }
      steps.add(
          new JoinStep(
              relation,
              slotOf(pattern.getSubject()),
              pattern.isTriple() ? slotOf(pattern.getPredicate()) : JoinStep.UNUSED,
              slotOf(pattern.getObject())));
    }
    for (Expr filter : others) {
      Optional<ValueListFilter> choice =
          ValueListFilter.of(filter).filter(it -> slots.containsKey(it.variable()));
      if (choice.isPresent()) {
        int slot = slotOf(choice.get().variable());
        steps.add(
            new JoinStep(choice.get().relation(terms), JoinStep.UNUSED, JoinStep.UNUSED, slot));
      } else {
        tests.add(testOf(filter, filters.apply(filter)));
      }
    }
  }

  Iterator<Binding> matches(Binding input) {
    long[] row = start.toLongArray();
    BitSet given = new BitSet();
    BitSet inherited = new BitSet();
    int position = 0;
    for (Object2IntMap.Entry<Var> slot : slots.object2IntEntrySet()) {
      long id = IdRow.idOf(input, slot.getKey(), terms);
      inherited.set(position++, id != ANY);
      if (id != ANY && !give(slot.getIntValue(), id, row, given)) {
        return Iter.empty();
      }
    }
    for (SameTermFilter same : required) {
      long id = IdRow.idOf(input, same.other(), terms);
      if (id == ANY || !give(slots.getInt(same.own()), id, row, given)) {
        return Iter.empty();
      }
    }
    Case known = cases.computeIfAbsent(inherited, unused -> caseOf(input));
    Function<long[], Binding> view = ids -> new IdRow(input, known.ownSlots, ids, terms);
    if (known.seen.size() < SOLUTIONS_TO_REPLAN) {
      known.seen.add(row.clone());
      if (known.seen.size() == 1 || known.seen.size() == SOLUTIONS_TO_REPLAN) {
        known.stages = new JoinPlanner(steps, tests, variableSlots, view).plan(given, known.seen);
      }
    }
    return new NestedLoopJoin(known.stages, row, view);
  }

  /** Gives the two variables one slot, unless each has its own already. */
  private boolean unify(SameTermFilter same, OpConjunction conjunction) {
    if (!conjunction.variables().contains(same.other())) {
      slotOf(same.own());
      return required.add(same);
    }
    if (slots.containsKey(same.own()) && slots.containsKey(same.other())) {
      return false;
    }
    int slot = slotOf(slots.containsKey(same.other()) ? same.other() : same.own());
    slots.put(same.own(), slot);
    slots.put(same.other(), slot);
    return true;
  }

  /** False if the slot has another value already. */
  private static boolean give(int slot, long id, long[] row, BitSet given) {
    boolean fits = row[slot] == ANY || row[slot] == id;
    row[slot] = id;
    given.set(slot);
    return fits;
  }

  /** Whether an end of the path is a constant, or is sure to be a node of the graph. */
  private static boolean isAnchored(TriplePath path, OpConjunction conjunction) {
    List<Node> ends = List.of(path.getSubject(), path.getObject());
    return !ends.stream().allMatch(Var::isVar)
        || conjunction.patterns().stream()
            .filter(TriplePath::isTriple)
            .anyMatch(
                other -> ends.contains(other.getSubject()) || ends.contains(other.getObject()));
  }

  private JoinFilter testOf(Expr filter, Predicate<Binding> passes) {
    if (!ExpressionAnalysis.isPlain(filter)) {
      return new JoinFilter(variableSlots, passes, false);
    }
    List<Var> read = List.copyOf(ExprVars.getVarsMentioned(filter));
    BitSet needed = new BitSet();
    read.stream().filter(slots::containsKey).forEach(each -> needed.set(slots.getInt(each)));
    boolean readsOneOfOurs = read.size() == 1 && !needed.isEmpty();
    return new JoinFilter(
        needed, readsOneOfOurs ? new FilterCache(read.getFirst(), passes, terms) : passes, true);
  }

  private Case caseOf(Binding input) {
    Case fresh = new Case();
    fresh.ownSlots.putAll(slots);
    fresh.ownSlots.keySet().removeIf(input::contains);
    return fresh;
  }

  private int slotOf(Node node) {
    if (!Var.isVar(node)) {
      start.add(terms.id(node));
      return start.size() - 1;
    }
    Var variable = Var.alloc(node);
    if (!slots.containsKey(variable)) {
      slots.put(variable, start.size());
      variableSlots.set(start.size());
      start.add(ANY);
    }
    return slots.getInt(variable);
  }
}

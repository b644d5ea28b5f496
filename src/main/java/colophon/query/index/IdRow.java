package colophon.query.index;

import static colophon.query.index.TermIds.ANY;

import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBase;
import org.jspecify.annotations.Nullable;

/** A solution as ids. A term is decoded only if something asks for it. */
public final class IdRow extends BindingBase {
  private static final int ROW_BYTES = 80;

  private final Object2IntMap<Var> slots;
  private final long[] ids;
  private final TermIds terms;

  /** The slots are those of the variables that the parent leaves unbound. */
  public IdRow(@Nullable Binding parent, Object2IntMap<Var> slots, long[] ids, TermIds terms) {
    super(parent);
    this.slots = slots;
    this.ids = ids;
    this.terms = terms;
  }

  /** The position of each variable that the parent leaves unbound. */
  public static Object2IntMap<Var> slotsOf(List<Var> variables, Binding parent) {
    Object2IntMap<Var> slots = new Object2IntLinkedOpenHashMap<>();
    for (int slot = 0; slot < variables.size(); slot++) {
      if (!parent.contains(variables.get(slot))) {
        slots.put(variables.get(slot), slot);
      }
    }
    return slots;
  }

  /** The id of a variable's value in any solution, or {@link TermIds#ANY}. */
  public static long idOf(Binding solution, Var variable, TermIds terms) {
    Binding rest = solution;
    while (rest instanceof IdRow row) {
      long id = row.ownId(variable);
      if (id != ANY) {
        return id;
      }
      rest = row.parent;
    }
    Node node = rest == null ? null : rest.get(variable);
    return node == null ? ANY : terms.id(node);
  }

  public static long[] idsOf(Binding solution, List<Var> variables, TermIds terms) {
    long[] ids = new long[variables.size()];
    for (int slot = 0; slot < ids.length; slot++) {
      ids[slot] = idOf(solution, variables.get(slot), terms);
    }
    return ids;
  }

  /** Roughly what it costs to keep a solution. */
  public static long bytesOf(@Nullable Binding solution) {
    if (solution instanceof IdRow row) {
      return ROW_BYTES + (long) Long.BYTES * row.ids.length + bytesOf(row.parent);
    }
    long[] bytes = {0};
    if (solution != null) {
      solution.forEach((variable, node) -> bytes[0] += QueryBudget.bytesOf(node));
    }
    return bytes[0];
  }

  private long ownId(Var variable) {
    int slot = slots.getOrDefault(variable, -1);
    return slot < 0 ? ANY : ids[slot];
  }

  @Override
  protected Iterator<Var> vars1() {
    return Iter.filter(slots.keySet().iterator(), this::contains1);
  }

  @Override
  protected int size1() {
    return (int) Iter.count(vars1());
  }

  @Override
  protected boolean isEmpty1() {
    return !vars1().hasNext();
  }

  @Override
  protected boolean contains1(Var variable) {
    return ownId(variable) != ANY;
  }

  @Override
  protected @Nullable Node get1(Var variable) {
    long id = ownId(variable);
    return id == ANY ? null : terms.node(id);
  }

  @Override
  protected Binding detachWithNewParent(Binding newParent) {
    return new IdRow(newParent, slots, ids, terms);
  }
}

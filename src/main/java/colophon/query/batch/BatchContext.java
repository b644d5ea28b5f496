package colophon.query.batch;

import colophon.query.index.TermIds;
import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/** What the operators of one query share. It gives each variable its slot in the batches. */
public final class BatchContext {
  private static final int MOST_ROWS = 1024;
  private static final int FIRST_ROWS = 8;

  /** Each operator may hold a batch, and a huge query gets smaller ones to stay within this. */
  private static final long MOST_CELLS = 1 << 21;

  /** A part of a query is planned again for each named graph, so plans can outgrow its text. */
  private static final int OPERATOR_BYTES = 512;

  private static final long BYTES_FOR_CACHES = 32 << 20;

  private final TermIds terms;
  private final QueryBudget budget;
  private final FunctionEnv environment;
  private final Object2IntMap<Var> slots = new Object2IntOpenHashMap<>();
  private final List<Var> variables = new ArrayList<>();
  private final QueryBudget.MemoryAccount planMemory;
  private long operators;
  private long cacheBytes;

  public BatchContext(TermIds terms, QueryBudget budget, FunctionEnv environment) {
    this.terms = terms;
    this.budget = budget;
    this.environment = environment;
    this.planMemory = budget.account();
  }

  public TermIds terms() {
    return terms;
  }

  public QueryBudget budget() {
    return budget;
  }

  public FunctionEnv environment() {
    return environment;
  }

  public int slotOf(Var variable) {
    if (!slots.containsKey(variable)) {
      slots.put(variable, variables.size());
      variables.add(variable);
    }
    return slots.getInt(variable);
  }

  public int[] slotsOf(Collection<Var> some) {
    return some.stream().mapToInt(this::slotOf).toArray();
  }

  public BitSet slotSetOf(Collection<Var> some) {
    BitSet set = new BitSet();
    some.forEach(variable -> set.set(slotOf(variable)));
    return set;
  }

  /** A variable that no query can name, for a value that an operator needs. */
  public Var newVariable() {
    Var variable = Var.alloc(ARQConstants.allocVarMarker + "value" + variables.size());
    slotOf(variable);
    return variable;
  }

  /** A slot for {@link Batch#numbered} or {@link RowWeights}. It is no part of any solution. */
  public int newPrivateSlot() {
    int slot = slotOf(newVariable());
    slots.removeInt(variables.get(slot));
    return slot;
  }

  public void addOperator() {
    planMemory.add(OPERATOR_BYTES);
    operators++;
  }

  /** Whether there is room for another cache of at most this size. A huge query does without. */
  public boolean reserveCache(long bytes) {
    cacheBytes += bytes;
    return cacheBytes <= BYTES_FOR_CACHES;
  }

  public int largestBatch() {
    return Math.clamp(MOST_CELLS / (1 + operators * variables.size()), 1, MOST_ROWS);
  }

  /** Batches start small, so that LIMIT, ASK and EXISTS do little work that they do not need. */
  public int firstBatch(int inputRows) {
    return Math.min(largestBatch(), Math.max(FIRST_ROWS, 2 * inputRows));
  }

  public int batchAfter(int rows) {
    return Math.min(largestBatch(), 4 * rows);
  }

  /** Bindings as a batch. */
  public Batch batchOf(List<Binding> rows) {
    Map<Var, @Nullable Node[]> columns = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      int at = row;
      rows.get(row)
          .forEach(
              (variable, value) ->
                  columns.computeIfAbsent(variable, any -> new Node[rows.size()])[at] = value);
    }
    Batch batch = Batch.ofSize(rows.size());
    for (Map.Entry<Var, @Nullable Node[]> column : columns.entrySet()) {
      batch = batch.with(slotOf(column.getKey()), new TermColumn(column.getValue()));
    }
    return batch;
  }

  /** The variable's slot, or one that no batch has. */
  int findSlot(Var variable) {
    return slots.getOrDefault(variable, Integer.MAX_VALUE);
  }

  Var variableOf(int slot) {
    return variables.get(slot);
  }
}

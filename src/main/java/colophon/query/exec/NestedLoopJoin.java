package colophon.query.exec;

import colophon.query.index.IdCursor;
import colophon.query.index.TermIds;
import colophon.query.plan.JoinPlanner;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.sparql.engine.binding.Binding;

/** Runs a planned join as nested loops over one row of ids, which is copied only for a solution. */
final class NestedLoopJoin implements Iterator<Binding> {
  private final List<JoinPlanner.Stage> stages;
  private final long[] row;
  private final Function<long[], Binding> view;
  private final IdCursor[] cursors;
  private int depth;
  private boolean found;

  NestedLoopJoin(List<JoinPlanner.Stage> stages, long[] row, Function<long[], Binding> view) {
    this.stages = stages;
    this.row = row;
    this.view = view;
    this.cursors = new IdCursor[stages.size()];
    cursors[0] = stages.getFirst().step().find(row);
  }

  @Override
  public boolean hasNext() {
    while (!found && depth >= 0) {
      JoinPlanner.Stage stage = stages.get(depth);
      unbind(stage.binds());
      if (!cursors[depth].next()) {
        depth--;
      } else if (stage.step().bind(cursors[depth], row) && passes(stage.filters())) {
        found = depth == cursors.length - 1;
        if (!found) {
          depth++;
          cursors[depth] = stages.get(depth).step().find(row);
        }
      }
    }
    return found;
  }

  @Override
  public Binding next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    found = false;
    return view.apply(row.clone());
  }

  private void unbind(IntList slots) {
    for (int i = 0; i < slots.size(); i++) {
      row[slots.getInt(i)] = TermIds.ANY;
    }
  }

  private boolean passes(List<Predicate<Binding>> filters) {
    for (int i = 0; i < filters.size(); i++) {
      if (!filters.get(i).test(view.apply(row))) {
        return false;
      }
    }
    return true;
  }
}

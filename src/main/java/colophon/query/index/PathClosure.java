package colophon.query.index;

import static colophon.query.index.TermIds.ANY;

import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.function.LongFunction;

/** A path with {@code ?}, {@code *} or {@code +}, walked breadth first without recursion. */
final class PathClosure implements IdRelation {
  private static final int BYTES_PER_NODE = 40;

  private final IdRelation step;
  private final boolean includesStart;
  private final boolean repeats;
  private final TripleSource graph;
  private final QueryBudget budget;
  private final QueryBudget.MemoryAccount walked;
  private final QueryBudget.MemoryAccount started;

  PathClosure(
      IdRelation step,
      boolean includesStart,
      boolean repeats,
      TripleSource graph,
      QueryBudget budget) {
    this.step = step;
    this.includesStart = includesStart;
    this.repeats = repeats;
    this.graph = graph;
    this.budget = budget;
    this.walked = budget.account();
    this.started = budget.account();
  }

  @Override
  public IdCursor find(long subject, long property, long object) {
    if (subject == ANY && object == ANY) {
      return starts().flatMap(start -> forwards(start.subject));
    }
    if (subject == ANY || object == ANY) {
      return subject == ANY ? backwards(object) : forwards(subject);
    }
    // Between a term and one of its ancestors, the walk up is far shorter than the walk down.
    return step.estimate(subject, ANY, ANY) <= step.estimate(ANY, ANY, object)
        ? forwards(subject).filter(end -> end.object == object).limit(1)
        : backwards(object).filter(end -> end.subject == subject).limit(1);
  }

  @Override
  public long estimate(long subject, long property, long object) {
    if (subject != ANY || object != ANY) {
      return IdRelation.super.estimate(subject, property, object);
    }
    return 2 * (includesStart ? graph : step).estimate(ANY, ANY, ANY);
  }

  private IdCursor starts() {
    if (includesStart) {
      return graph.nodes();
    }
    // A step serves one search at a time, so the starts are gathered before the first walk.
    started.release();
    LongSet starts = new LongOpenHashSet();
    for (IdCursor links = step.find(ANY, ANY, ANY); links.next(); ) {
      if (starts.add(links.subject)) {
        started.add(BYTES_PER_NODE);
      }
    }
    return IdCursor.of(ANY, ANY, starts.iterator()).reversed();
  }

  private IdCursor forwards(long start) {
    return new Walk(start, node -> step.find(node, ANY, ANY));
  }

  private IdCursor backwards(long start) {
    return new Walk(start, node -> step.find(ANY, ANY, node).reversed()).reversed();
  }

  private final class Walk extends IdCursor {
    private final long start;
    private final LongFunction<IdCursor> neighbours;
    private final LongSet reached = new LongOpenHashSet();
    private final LongArrayFIFOQueue open = new LongArrayFIFOQueue();
    private IdCursor current = IdCursor.empty();

    Walk(long start, LongFunction<IdCursor> neighbours) {
      this.start = start;
      this.neighbours = neighbours;
      walked.release();
      open.enqueue(start);
    }

    @Override
    public boolean next() {
      budget.tick();
      if (includesStart && reached.isEmpty()) {
        return reached.add(start) && set(start, ANY, start);
      }
      while (true) {
        while (current.next()) {
          if (reached.add(current.object)) {
            walked.add(BYTES_PER_NODE);
            if (repeats) {
              open.enqueue(current.object);
            }
            return set(start, ANY, current.object);
          }
        }
        if (open.isEmpty()) {
          return false;
        }
        current = neighbours.apply(open.dequeueLong());
      }
    }
  }
}

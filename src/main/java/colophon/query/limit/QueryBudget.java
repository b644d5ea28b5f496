package colophon.query.limit;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.atlas.lib.Alarm;
import org.apache.jena.atlas.lib.AlarmClock;
import org.apache.jena.graph.Node;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.sparql.engine.binding.Binding;
import org.jspecify.annotations.Nullable;

/**
 * The time and memory left to one request. It stops work with ARQ's own cancellation, the one
 * exception that ARQ never takes for a mere failed expression, and remembers the reason.
 */
public final class QueryBudget implements AutoCloseable {
  /** What a hash table or a list needs for each entry, beside the entry. */
  public static final int ENTRY_BYTES = 48;

  private static final long NODE_BYTES = 96;

  private final Limits limits;
  private final Duration time;
  private final long memory;
  private final AtomicBoolean cancelled = new AtomicBoolean();
  private final Alarm alarm;
  private long held;
  private @Nullable LimitExceeded exceeded;

  public QueryBudget(Limits limits, Duration time) {
    this.limits = limits;
    this.time = time;
    this.memory = limits.of(Limit.QUERY_MEMORY_BYTES);
    this.alarm = AlarmClock.get().add(() -> cancelled.set(true), time.toMillis());
  }

  /** Roughly what a decoded term takes on the heap. */
  public static long bytesOf(Node node) {
    if (node.isLiteral()) {
      return NODE_BYTES + 2L * node.getLiteralLexicalForm().length();
    }
    return NODE_BYTES + (node.isURI() ? node.getURI().length() : 0);
  }

  /** Roughly what it costs to keep a solution with its terms. */
  public static long bytesOf(Binding solution) {
    long[] bytes = {ENTRY_BYTES};
    solution.forEach((variable, node) -> bytes[0] += bytesOf(node));
    return bytes[0];
  }

  public AtomicBoolean cancelSignal() {
    return cancelled;
  }

  /** Every loop that can run long calls this. */
  public void tick() {
    if (cancelled.get() || Thread.currentThread().isInterrupted()) {
      throw new QueryCancelledException();
    }
  }

  public Limits limits() {
    return limits;
  }

  /** Cancels the work if a value from outside is larger than one that a function may build. */
  public void checkSize(Node value) {
    if (value.isLiteral()) {
      String text = value.getLiteralLexicalForm();
      boolean isText = Util.isSimpleString(value) || Util.isLangString(value);
      check(Limit.VALUE_CHARACTERS, text.length());
      check(Limit.OPERAND_CHARACTERS, isText ? 0 : SizeMeasure.digits(text));
    }
  }

  /** Cancels the work if the amount is past the limit. */
  public void check(Limit limit, long amount) {
    if (amount > limits.of(limit)) {
      exceeded = new LimitExceeded(limit, limits.of(limit));
      cancelled.set(true);
    }
    tick();
  }

  /** Why the work was cancelled. */
  public LimitExceeded reason() {
    return exceeded != null
        ? exceeded
        : new LimitExceeded(Limit.QUERY_SECONDS, BigDecimal.valueOf(time.toMillis(), 3));
  }

  public MemoryAccount account() {
    return new MemoryAccount();
  }

  @Override
  public void close() {
    AlarmClock.get().cancel(alarm);
  }

  /** The memory that one operator holds. */
  public final class MemoryAccount {
    private long bytes;

    public void add(long more) {
      bytes += more;
      held += more;
      if (held > memory) {
        check(Limit.QUERY_MEMORY_BYTES, held);
      }
    }

    public void release() {
      add(-bytes);
    }
  }
}

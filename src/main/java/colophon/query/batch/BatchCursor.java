package colophon.query.batch;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives solutions a batch at a time, as they are asked for. */
@FunctionalInterface
public interface BatchCursor {
  /** A batch, which may be empty, or null from the end on. */
  @Nullable Batch next();

  static BatchCursor empty() {
    return () -> null;
  }

  static BatchCursor of(Batch batch) {
    return inParts(batch, from -> batch.size());
  }

  /** The batch in consecutive parts. The function tells where a part ends, given its first row. */
  static BatchCursor inParts(Batch batch, IntUnaryOperator end) {
    return new BatchCursor() {
      private int from;

      @Override
      public @Nullable Batch next() {
        if (from == batch.size()) {
          return null;
        }
        int start = from;
        from = Math.min(batch.size(), end.applyAsInt(start));
        return batch.slice(start, from);
      }
    };
  }

  /** The batch in runs of rows that bind the same of these slots. */
  static BatchCursor inRuns(Batch batch, int[] slots) {
    return inParts(batch, from -> batch.endOfRun(from, slots));
  }

  static BatchCursor rowByRow(Batch batch) {
    return inParts(batch, from -> from + 1);
  }

  default BatchCursor map(UnaryOperator<Batch> change) {
    return () -> {
      Batch batch = next();
      return batch == null ? null : change.apply(batch);
    };
  }

  default BatchCursor flatMap(Function<Batch, BatchCursor> expand) {
    BatchCursor source = this;
    return new BatchCursor() {
      private BatchCursor current = empty();

      @Override
      public @Nullable Batch next() {
        Batch result = current.next();
        while (result == null) {
          Batch input = source.next();
          if (input == null) {
            return null;
          }
          current = expand.apply(input);
          result = current.next();
        }
        return result;
      }
    };
  }

  default void forEach(Consumer<Batch> action) {
    for (Batch batch = next(); batch != null; batch = next()) {
      action.accept(batch);
    }
  }
}

package colophon.query.expr;

import colophon.query.batch.Batch;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Something that is worked out for one row of a batch. Null is no value, or no quick answer. */
@FunctionalInterface
public interface RowFunction<T> {
  @Nullable T apply(Batch batch, int row);

  default <R> RowFunction<R> map(Function<T, R> change) {
    return (batch, row) -> {
      T value = apply(batch, row);
      return value == null ? null : change.apply(value);
    };
  }

  default RowFunction<T> orElse(RowFunction<T> other) {
    return (batch, row) -> {
      T value = apply(batch, row);
      return value == null ? other.apply(batch, row) : value;
    };
  }
}

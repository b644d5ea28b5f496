package colophon.query.batch;

/**
 * How many alike rows each row stands for, where only their number matters. The weights are in a
 * slot of their own, and a batch without that column has weights of one.
 */
public final class RowWeights {
  /** A slot that no batch has. */
  public static final int NONE = Integer.MAX_VALUE;

  /**
   * Weights and their sums stop growing here, which is past the greatest count that an id holds.
   */
  private static final long TOO_MANY = 1L << 56;

  private RowWeights() {}

  /** The array becomes the batch's column. */
  public static Batch multiply(Batch batch, int slot, long[] factors) {
    if (batch.column(slot) instanceof IdColumn before) {
      for (int row = 0; row < batch.size(); row++) {
        boolean fits = (double) factors[row] * (double) before.ids[row] < (double) TOO_MANY;
        factors[row] = fits ? factors[row] * before.ids[row] : TOO_MANY;
      }
    }
    return batch.with(slot, new IdColumn(factors));
  }

  public static long add(long sum, long weight) {
    return Math.min(TOO_MANY, sum + weight);
  }
}

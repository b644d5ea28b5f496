package colophon.spark.stage;

import colophon.model.Problem;
import colophon.spark.flow.StepTask;
import colophon.store.tdb.BlobEncoder;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives each unit a rank, which is its position in the whole input.
 *
 * @param sources in the order of the input
 * @param ends for each source, the number of pieces up to its last
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record InputOrder(List<String> sources, int[] ends) implements Serializable {
  private static final int UNIT_BITS = 36;

  /** The pieces of one source must stand together. */
  static InputOrder of(List<InputPiece> pieces) {
    Map<String, Integer> ends = new LinkedHashMap<>();
    for (int piece = 0; piece < pieces.size(); piece++) {
      ends.put(pieces.get(piece).source(), piece + 1);
    }
    return new InputOrder(
        List.copyOf(ends.keySet()), ends.values().stream().mapToInt(end -> end).toArray());
  }

  static long firstRankOf(int piece) {
    return (long) piece << UNIT_BITS;
  }

  /** The position of the unit's source. */
  int sourceOf(long rank) {
    int found = Arrays.binarySearch(ends, (int) (rank >>> UNIT_BITS));
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Writes a problem so that a shuffle puts it in the order of the input. */
  void report(StepTask task, String channel, long rank, Problem problem) {
    long partition = (rank >>> UNIT_BITS) * task.partitions() / ends[ends.length - 1];
    task.send(channel, partition, rank, UnitCodec.write(problem, new BlobEncoder()).toBytes());
  }
}

package colophon.spark.flow;

import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/**
 * The checkpoint of one channel of one step: a file for each task that wrote to it. Each attempt at
 * a task has files of its own, and only those of the attempt that Spark accepted are listed here.
 *
 * @param attempts for each task, the attempt that wrote its file, or {@link #NONE}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RowFiles(String folder, String channel, long[] attempts, long rows, long bytes)
    implements Serializable {
  static final long NONE = -1;

  public boolean isEmpty() {
    return rows == 0;
  }

  public boolean hasFileOf(int task) {
    return task < attempts.length && attempts[task] != NONE;
  }

  public Path fileOf(int task) {
    return file(folder, channel, attempts[task]);
  }

  static Path file(String folder, String channel, long attempt) {
    return new Path(new Path(folder, channel), Long.toString(attempt));
  }
}

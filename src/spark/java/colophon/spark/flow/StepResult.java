package colophon.spark.flow;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Where the tasks of a finished step left their rows, and the sums of what they counted. */
public final class StepResult {
  private final String folder;
  private final List<StepTask.Summary> tasks;

  StepResult(String folder, List<StepTask.Summary> tasks) {
    this.folder = folder;
    this.tasks = tasks;
  }

  /** One channel of each of several steps. */
  public static List<RowFiles> rowsOf(List<StepResult> steps, String channel) {
    return steps.stream().map(step -> step.rows(channel)).toList();
  }

  public RowFiles rows(String channel) {
    long[] attempts = new long[tasks.size()];
    long rows = 0;
    long bytes = 0;
    for (int task = 0; task < attempts.length; task++) {
      StepTask.Written written = tasks.get(task).channels().get(channel);
      attempts[task] = written == null ? RowFiles.NONE : tasks.get(task).attempt();
      rows += written == null ? 0 : written.rows();
      bytes += written == null ? 0 : written.bytes();
    }
    return new RowFiles(folder, channel, attempts, rows, bytes);
  }

  public long count(String name) {
    return tasks.stream().mapToLong(task -> task.counts().getOrDefault(name, 0L)).sum();
  }

  /** The sums whose names begin with the prefix, by the rest of their names. */
  public Map<String, Long> counts(String prefix) {
    Map<String, Long> sums = new TreeMap<>();
    tasks.stream()
        .flatMap(task -> task.counts().entrySet().stream())
        .filter(count -> count.getKey().startsWith(prefix))
        .forEach(
            count ->
                sums.merge(count.getKey().substring(prefix.length()), count.getValue(), Long::sum));
    return sums;
  }

  long bytes() {
    return tasks.stream()
        .flatMap(task -> task.channels().values().stream())
        .mapToLong(StepTask.Written::bytes)
        .sum();
  }
}

package colophon.spark.flow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/**
 * Adds up what Spark tells of each stage of a build. The figures are whole once Spark has stopped.
 */
public final class StageMeter extends SparkListener {
  static final String STAGE = "colophon.stage";

  private static final String COLUMNS = "%-9s %6s %8s %12s %11s %21s %15s";

  private static final class Figures {
    private int steps;
    private long milliseconds;
    private long processorNanos;
    private long shuffled;
    private long largestPartition;
    private long longestTask;
  }

  private final Map<String, Figures> stages = new LinkedHashMap<>();
  private final Consumer<String> messages;

  /** The jobs of a build run one after another. */
  private Figures current = new Figures();

  private long started;

  /** Tells of each executor that is lost. */
  public StageMeter(Consumer<String> messages) {
    this.messages = messages;
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart job) {
    current =
        stages.computeIfAbsent(job.properties().getProperty(STAGE, ""), name -> new Figures());
    current.steps++;
    started = job.time();
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd job) {
    current.milliseconds += job.time() - started;
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
    TaskMetrics metrics = task.taskMetrics();
    if (metrics != null) {
      current.processorNanos += metrics.executorCpuTime() + metrics.executorDeserializeCpuTime();
      current.shuffled += metrics.shuffleWriteMetrics().bytesWritten();
      current.largestPartition =
          Math.max(current.largestPartition, metrics.shuffleReadMetrics().totalBytesRead());
      current.longestTask = Math.max(current.longestTask, metrics.executorRunTime());
    }
  }

  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved executor) {
    messages.accept("executor " + executor.executorId() + " has gone; others take over its tasks");
  }

  /** A line for each stage, under a heading. */
  public synchronized List<String> table() {
    List<String> lines = new ArrayList<>();
    lines.add(
        COLUMNS.formatted(
            "stage",
            "steps",
            "seconds",
            "processor s",
            "shuffle MB",
            "largest partition MB",
            "longest task s"));
    stages.forEach(
        (name, stage) ->
            lines.add(
                COLUMNS.formatted(
                    name,
                    stage.steps,
                    tenths(stage.milliseconds / 1e3),
                    tenths(stage.processorNanos / 1e9),
                    tenths(stage.shuffled / 1e6),
                    tenths(stage.largestPartition / 1e6),
                    tenths(stage.longestTask / 1e3))));
    return lines;
  }

  private static String tenths(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}

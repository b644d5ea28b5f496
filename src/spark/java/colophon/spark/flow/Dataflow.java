package colophon.spark.flow;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * Runs steps on Spark. A step's tasks write their rows to checkpoints in a folder that all machines
 * share, so a lost executor costs only part of the step that is under way.
 */
public final class Dataflow {
  /** What each task of a step does. */
  @FunctionalInterface
  public interface Work extends Serializable {
    void run(StepTask task) throws IOException;
  }

  /** What a task makes of one item. */
  @FunctionalInterface
  public interface Survey<T, R> extends Serializable {
    R of(T item, Configuration hadoop) throws IOException;
  }

  private static final int ROUTE = 0;
  private static final int KEY = 1;
  private static final int INPUT = 2;

  private final JavaSparkContext spark;
  private final Configuration hadoop;
  private final Broadcast<SerializableConfiguration> shared;
  private final Path folder;
  private final Consumer<String> progress;
  private String stage = "";
  private int partitions = 1;
  private int steps;
  private long bytes;
  private long mostBytes;

  /** Keeps its checkpoints in the folder, and tells of each step as it begins. */
  public Dataflow(
      JavaSparkContext spark, Configuration hadoop, Path folder, Consumer<String> progress) {
    this.spark = spark;
    this.hadoop = hadoop;
    this.shared = spark.broadcast(new SerializableConfiguration(hadoop));
    this.folder = folder;
    this.progress = progress;
  }

  /** Names the stage that the coming steps count towards. */
  public void beginStage(String name) {
    stage = name;
    spark.setLocalProperty(StageMeter.STAGE, name);
  }

  /** Set once, before the first shuffle, since later steps read what earlier ones left in place. */
  public void setPartitions(int count) {
    partitions = count;
  }

  public int partitions() {
    return partitions;
  }

  /** The greatest size that the checkpoints have had. */
  public long mostBytes() {
    return mostBytes;
  }

  /** Runs a task for each item, and gives the driver their results. */
  public <T, R> List<R> survey(String name, List<T> items, Survey<T, R> survey) {
    Broadcast<SerializableConfiguration> configuration = shared;
    announce(name);
    return spark
        .parallelize(items, items.size())
        .map(item -> survey.of(item, configuration.value().value()))
        .collect();
  }

  /** Runs so many tasks, which are sent nothing. */
  public StepResult run(String name, int tasks, Work work) {
    return tasks == 0
        ? new StepResult(folder.toString(), List.of())
        : collect(name, indexes(tasks).mapPartitions(none -> Collections.emptyIterator()), work);
  }

  /** Sends each row to its partition, runs a task for each partition, and deletes the inputs. */
  public StepResult shuffle(String name, List<RowFiles> inputs, Work work) {
    List<RowFiles> filled = inputs.stream().filter(input -> !input.isEmpty()).toList();
    if (filled.isEmpty()) {
      return run(name, partitions, work);
    }
    Broadcast<SerializableConfiguration> configuration = shared;
    List<String> channels = filled.stream().map(RowFiles::channel).toList();
    JavaPairRDD<long[], byte[]> sorted =
        indexes(filled.stream().mapToInt(input -> input.attempts().length).max().orElseThrow())
            .flatMapToPair(task -> pairs(filled, task, configuration.value().value()))
            .repartitionAndSortWithinPartitions(
                new ByRoute(partitions),
                (Comparator<long[]> & Serializable) (a, b) -> Long.compare(a[KEY], b[KEY]));
    StepResult result =
        collect(
            name,
            sorted.map(
                pair ->
                    new Row(
                        channels.get((int) pair._1()[INPUT]),
                        pair._1()[ROUTE],
                        pair._1()[KEY],
                        pair._2())),
            work);
    sorted.rdd().cleanShuffleDependencies(false);
    discard(filled);
    return result;
  }

  /** Runs a shuffle, unless it has no rows. */
  public StepResult shuffleIfAny(String name, List<RowFiles> inputs, Work work) {
    return inputs.stream().allMatch(RowFiles::isEmpty)
        ? run(name, 0, work)
        : shuffle(name, inputs, work);
  }

  /** Takes rows to their partitions, and leaves them there in order. */
  public RowFiles deliver(String name, List<RowFiles> rows) {
    String channel = "delivered";
    return shuffleIfAny(
            name,
            rows,
            task ->
                task.received().forEachRemaining(row -> task.put(channel, row.key(), row.value())))
        .rows(channel);
  }

  /** Streams a checkpoint through the driver, in the order of its tasks. */
  public void read(RowFiles checkpoint, Consumer<Row> action) {
    for (int task = 0; task < checkpoint.attempts().length; task++) {
      StepTask.read(checkpoint, task, hadoop, action);
    }
  }

  /** Deletes checkpoints that no step will read again. */
  public void discard(List<RowFiles> checkpoints) {
    try {
      for (RowFiles checkpoint : checkpoints) {
        Path files = new Path(checkpoint.folder(), checkpoint.channel());
        if (checkpoint.bytes() > 0 && files.getFileSystem(hadoop).delete(files, true)) {
          bytes -= checkpoint.bytes();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JavaRDD<Integer> indexes(int tasks) {
    return spark.parallelize(IntStream.range(0, tasks).boxed().toList(), tasks);
  }

  private void announce(String name) {
    spark.setJobDescription(stage + ": " + name);
    progress.accept(stage + ": " + name);
  }

  private StepResult collect(String name, JavaRDD<Row> rows, Work work) {
    String step = new Path(folder, "step-" + steps++).toString();
    Broadcast<SerializableConfiguration> configuration = shared;
    int count = partitions;
    announce(name);
    StepResult result =
        new StepResult(
            step,
            rows.mapPartitions(
                    received -> {
                      try (StepTask task =
                          new StepTask(step, count, configuration.value().value(), received)) {
                        work.run(task);
                        return List.of(task.finish()).iterator();
                      }
                    })
                .collect());
    bytes += result.bytes();
    mostBytes = Math.max(mostBytes, bytes);
    return result;
  }

  private static Iterator<Tuple2<long[], byte[]>> pairs(
      List<RowFiles> inputs, int task, Configuration hadoop) {
    return Iter.flatMap(
        IntStream.range(0, inputs.size()).filter(i -> inputs.get(i).hasFileOf(task)).iterator(),
        input -> {
          RowReader rows = Uncheck.get(() -> new RowReader(inputs.get(input), task, hadoop));
          TaskContext.get()
              .addTaskCompletionListener((TaskCompletionListener) done -> rows.close());
          return Iter.map(
              rows, row -> new Tuple2<>(new long[] {row.route(), row.key(), input}, row.value()));
        });
  }

  private static final class ByRoute extends Partitioner {
    private final int partitions;

    ByRoute(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object address) {
      return Row.partitionOf(((long[]) address)[ROUTE], partitions);
    }
  }
}

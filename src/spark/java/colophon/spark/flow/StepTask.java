package colophon.spark.flow;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.jena.atlas.iterator.PeekIterator;
import org.apache.spark.TaskContext;

/** One attempt at one task of a step: the rows that it is sent, and those that it writes. */
public final class StepTask implements AutoCloseable {
  /** The size of one of its files. */
  record Written(long rows, long bytes) implements Serializable {}

  /** All that the driver learns of it. */
  record Summary(long attempt, Map<String, Written> channels, Map<String, Long> counts)
      implements Serializable {}

  private final String folder;
  private final int partitions;
  private final Configuration hadoop;
  private final Iterator<Row> received;
  private final TaskContext context = TaskContext.get();
  private final Map<String, CountingOutputStream> files = new HashMap<>();
  private final Map<String, RowWriter> writers = new HashMap<>();
  private final Map<String, Long> counts = new HashMap<>();

  StepTask(String folder, int partitions, Configuration hadoop, Iterator<Row> received) {
    this.folder = folder;
    this.partitions = partitions;
    this.hadoop = hadoop;
    this.received = received;
  }

  public int index() {
    return context.partitionId();
  }

  /** How many partitions a shuffle has. */
  public int partitions() {
    return partitions;
  }

  public Configuration hadoop() {
    return hadoop;
  }

  /** The rows that the shuffle brings, in the order of their keys. They can be read once. */
  public Iterator<Row> received() {
    return received;
  }

  /** The same, with one key's rows in memory at a time. */
  public void forEachKey(Consumer<KeyedRows> action) {
    PeekIterator<Row> rows = PeekIterator.create(received);
    while (rows.hasNext()) {
      KeyedRows group = new KeyedRows(rows.peek().key(), new ArrayList<>());
      while (rows.hasNext() && rows.peek().key() == group.key()) {
        group.rows().add(rows.next());
      }
      action.accept(group);
    }
  }

  /** Reads what the tasks with this one's index wrote in earlier steps. */
  public void readOwn(List<RowFiles> checkpoints, Consumer<Row> action) {
    checkpoints.forEach(checkpoint -> read(checkpoint, index(), hadoop, action));
  }

  /** Reads what every task of an earlier step wrote. */
  public void readAll(RowFiles checkpoint, Consumer<Row> action) {
    for (int task = 0; task < checkpoint.attempts().length; task++) {
      read(checkpoint, task, hadoop, action);
    }
  }

  /** Writes a row that a shuffle would take to the partition of its key, which is a hash. */
  public void put(String channel, long key, byte[] value) {
    send(channel, key, key, value);
  }

  /** Writes a row with a route of its own, such as the index of a partition. */
  public void send(String channel, long route, long key, byte[] value) {
    try {
      RowWriter writer = writers.get(channel);
      if (writer == null) {
        writer = new RowWriter(create(channel));
        writers.put(channel, writer);
      }
      writer.write(route, key, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens a channel's file for bytes of any sort. The caller closes it. */
  public OutputStream create(String channel) throws IOException {
    Path file = RowFiles.file(folder, channel, context.taskAttemptId());
    CountingOutputStream out = new CountingOutputStream(file.getFileSystem(hadoop).create(file));
    files.put(channel, out);
    return out;
  }

  /** Adds to a sum that the driver gets. The names must be few. */
  public void count(String name, long amount) {
    counts.merge(name, amount, Long::sum);
  }

  Summary finish() throws IOException {
    Map<String, Written> channels = new HashMap<>();
    for (Map.Entry<String, CountingOutputStream> file : files.entrySet()) {
      RowWriter writer = writers.get(file.getKey());
      long rows = writer == null ? 0 : writer.finish();
      channels.put(file.getKey(), new Written(rows, file.getValue().getByteCount()));
    }
    files.clear();
    return new Summary(context.taskAttemptId(), channels, counts);
  }

  /** Lets go of the files of an attempt that failed. */
  @Override
  public void close() {
    files.values().forEach(IOUtils::closeQuietly);
  }

  static void read(RowFiles checkpoint, int task, Configuration hadoop, Consumer<Row> action) {
    if (checkpoint.hasFileOf(task)) {
      try (RowReader rows = new RowReader(checkpoint, task, hadoop)) {
        rows.forEachRemaining(action);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}

package colophon.store.column;

import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.BTreePage;
import colophon.store.tdb.Disk;
import colophon.store.tdb.QuadIndexes;
import colophon.store.tdb.QuadScan;
import colophon.store.tdb.QuadTree;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;

/**
 * Makes the {@link ColumnFile} of the state that this thread's transaction sees. SPOG has each
 * property's pairs in the order of their subjects and POSG in that of their objects, so nothing is
 * sorted. Each index is read once to measure its columns, and once to fill them.
 */
final class ColumnFileWriter {
  private static final int BLOCK = 1 << 20;

  /** Takes a pair of one property. */
  @FunctionalInterface
  private interface PairSink {
    void add(long key, long value);
  }

  /** An index, and the roles of its terms in a column. */
  private record Source(QuadTree tree, BTreePage root, char key, char value) {
    void read(LongFunction<PairSink> sinkOfProperty) {
      int propertyAt = tree.columnOf('P');
      int keyAt = tree.columnOf(key);
      int valueAt = tree.columnOf(value);
      Long2ObjectMap<PairSink> sinks = new Long2ObjectOpenHashMap<>();
      long lastProperty = QuadIndexes.ABSENT;
      long lastKey = 0;
      long lastValue = 0;
      for (QuadScan scan = new QuadScan(tree, root, new long[0], 0); scan.next(); ) {
        long property = scan.column(propertyAt);
        if (property != lastProperty
            || scan.column(keyAt) != lastKey
            || scan.column(valueAt) != lastValue) {
          lastProperty = property;
          lastKey = scan.column(keyAt);
          lastValue = scan.column(valueAt);
          sinks.computeIfAbsent(property, sinkOfProperty).add(lastKey, lastValue);
        }
      }
    }

    SortedMap<Long, ColumnLayout> measure() {
      Map<Long, ColumnLayout.Tally> tallies = new HashMap<>();
      read(property -> tallies.computeIfAbsent(property, any -> new ColumnLayout.Tally())::add);
      SortedMap<Long, ColumnLayout> layouts = new TreeMap<>();
      tallies.forEach((property, tally) -> layouts.put(property, tally.layout()));
      return layouts;
    }

    void fill(LongFunction<SortedColumn> columnOfProperty) {
      List<SortedColumn.Filler> fillers = new ArrayList<>();
      read(
          property -> {
            fillers.add(columnOfProperty.apply(property).new Filler());
            return fillers.getLast()::add;
          });
      fillers.forEach(SortedColumn.Filler::finish);
    }
  }

  private ColumnFileWriter() {}

  /** The file gets its name only once it is whole. */
  static ColumnFile write(Path target, QuadIndexes indexes) throws IOException {
    QuadTree spog = indexes.tree(BTreeFile.SPOG);
    QuadTree posg = indexes.tree(BTreeFile.POSG);
    Source subjects = new Source(spog, spog.root(), 'S', 'O');
    Source objects = new Source(posg, posg.root(), 'O', 'S');
    Path unfinished = target.resolveSibling(target.getFileName() + ".new");
    try (ExecutorService second = Executors.newSingleThreadExecutor();
        FileChannel channel =
            FileChannel.open(
                unfinished,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
      CompletableFuture<SortedMap<Long, ColumnLayout>> measured =
          CompletableFuture.supplyAsync(objects::measure, second);
      List<ColumnFile.Layouts> layouts = pairUp(subjects.measure(), measured.join());
      Disk.requireSpace(unfinished, ColumnFile.bytes(layouts));
      allocate(channel, ColumnFile.bytes(layouts));
      MappedFile mapped = new MappedFile(channel, FileChannel.MapMode.READ_WRITE);
      LongList header = ColumnFile.header(objects.root, layouts);
      for (int i = 0; i < header.size(); i++) {
        mapped.put((long) i * Long.BYTES, header.getLong(i));
      }
      ColumnFile file = new ColumnFile(mapped, objects.root.id(), layouts);
      CompletableFuture<Void> filled =
          CompletableFuture.runAsync(
              () -> objects.fill(property -> file.stored(property).objects()), second);
      subjects.fill(property -> file.stored(property).subjects());
      filled.join();
      mapped.force();
      Disk.publish(unfinished, target);
      return file;
    } finally {
      Files.deleteIfExists(unfinished);
    }
  }

  private static List<ColumnFile.Layouts> pairUp(
      SortedMap<Long, ColumnLayout> subjects, SortedMap<Long, ColumnLayout> objects)
      throws IOException {
    if (!subjects.keySet().equals(objects.keySet())) {
      throw new IOException("the quad indexes do not hold the same quads");
    }
    List<ColumnFile.Layouts> layouts = new ArrayList<>();
    subjects.forEach(
        (property, layout) ->
            layouts.add(
                new ColumnFile.Layouts(
                    property, layout, Objects.requireNonNull(objects.get(property)))));
    return layouts;
  }

  /** Takes the room now, since a full disk would otherwise show as a fault in mapped memory. */
  private static void allocate(FileChannel channel, long bytes) throws IOException {
    ByteBuffer zeros = ByteBuffer.allocate((int) Math.min(BLOCK, bytes));
    for (long written = 0; written < bytes; ) {
      written += channel.write(zeros.clear().limit((int) Math.min(BLOCK, bytes - written)));
    }
  }
}

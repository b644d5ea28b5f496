package colophon.store.column;

import colophon.store.tdb.BTreePage;
import colophon.store.tdb.QuadTree;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The file of all columns, as one state of the store had them. Its header has that state's POSG
 * root, each property with the layouts of its two columns, and a checksum. The columns follow in
 * the same order.
 */
final class ColumnFile {
  /** Changes with the format. A file with another number is made again. */
  private static final long FORMAT = 0x436F_6C75_6D6E_7301L;

  private static final int FIXED_FIELDS = 5;
  private static final int PROPERTY_FIELDS = 1 + 2 * ColumnLayout.FIELDS;

  /** A property's place in the file. */
  record Layouts(long property, ColumnLayout subjects, ColumnLayout objects) {}

  /** The columns of a property, as they are stored. */
  record Pair(SortedColumn subjects, SortedColumn objects) {}

  private final int root;
  private final Long2ObjectMap<Pair> properties = new Long2ObjectOpenHashMap<>();
  private final Pair absent;

  ColumnFile(MappedFile file, int root, List<Layouts> layouts) {
    this.root = root;
    long offset = headerBytes(layouts.size());
    for (Layouts each : layouts) {
      SortedColumn subjects = new SortedColumn(file, offset, each.subjects);
      offset += each.subjects.bytes();
      properties.put(
          each.property, new Pair(subjects, new SortedColumn(file, offset, each.objects)));
      offset += each.objects.bytes();
    }
    SortedColumn empty = new SortedColumn(file, 0, ColumnLayout.EMPTY);
    this.absent = new Pair(empty, empty);
  }

  /** Empty if the file is missing, cut short, or not made from a state that this index has had. */
  static Optional<ColumnFile> open(Path path, QuadTree index) throws IOException {
    long length = path.toFile().length();
    if (length < headerBytes(0)) {
      return Optional.empty();
    }
    MappedFile file;
    try (FileChannel channel = FileChannel.open(path)) {
      file = new MappedFile(channel, FileChannel.MapMode.READ_ONLY);
    }
    long root = file.get(Long.BYTES);
    long count = file.get(2 * Long.BYTES);
    if (root < 0
        || root > index.root().id()
        || count < 0
        || count > (length - headerBytes(0)) / (PROPERTY_FIELDS * Long.BYTES)) {
      return Optional.empty();
    }
    PrimitiveIterator.OfLong fields =
        LongStream.iterate(4L * Long.BYTES, offset -> offset + Long.BYTES)
            .map(file::get)
            .iterator();
    List<Layouts> layouts = new ArrayList<>();
    while (layouts.size() < count) {
      layouts.add(
          new Layouts(
              fields.nextLong(),
              ColumnLayout.read(fields::nextLong),
              ColumnLayout.read(fields::nextLong)));
    }
    LongList expected = header(index.branch((int) root), layouts);
    boolean isWhole =
        IntStream.range(0, expected.size())
                .allMatch(i -> file.get((long) i * Long.BYTES) == expected.getLong(i))
            && length == bytes(layouts);
    return isWhole ? Optional.of(new ColumnFile(file, (int) root, layouts)) : Optional.empty();
  }

  static LongList header(BTreePage root, List<Layouts> layouts) {
    LongList fields = LongArrayList.of(FORMAT, root.id(), layouts.size(), root.checksum());
    for (Layouts each : layouts) {
      fields.add(each.property);
      each.subjects.write(fields::add);
      each.objects.write(fields::add);
    }
    fields.add(fields.longStream().reduce(0, (sum, field) -> HashCommon.murmurHash3(sum + field)));
    return fields;
  }

  static long bytes(List<Layouts> layouts) {
    return headerBytes(layouts.size())
        + layouts.stream().mapToLong(each -> each.subjects.bytes() + each.objects.bytes()).sum();
  }

  int root() {
    return root;
  }

  LongSet properties() {
    return properties.keySet();
  }

  Pair stored(long property) {
    return properties.getOrDefault(property, absent);
  }

  PropertyColumns columnsOf(long property) {
    Pair pair = stored(property);
    return new PropertyColumns(pair.subjects, pair.objects, root);
  }

  private static long headerBytes(long properties) {
    return (FIXED_FIELDS + properties * PROPERTY_FIELDS) * Long.BYTES;
  }
}

package colophon.store.bulk;

import colophon.model.SourceRecord;
import colophon.model.Thing;
import colophon.store.group.MentionResolver;
import colophon.store.group.ThingCodec;
import colophon.store.pack.Parallel;
import colophon.store.tdb.AppendFile;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The things of each mapped record, which wait on disk until grouping has given them IRIs. */
final class MappedRecords {
  private static final int BATCH = 32;

  /**
   * Where a mapped record's things and rows are.
   *
   * @param from its first row among the {@link AssertedQuads}
   * @param edited whether this load changed the record itself
   */
  record Entry(long key, long things, int from, int to, long checksum, boolean edited) {}

  private final AppendFile spill;
  private final List<Entry> entries = new ArrayList<>();

  MappedRecords(AppendFile spill) {
    this.spill = spill;
  }

  static byte[] encode(SourceRecord record, List<Thing> things) {
    BlobEncoder out =
        new BlobEncoder().text(record.source()).text(record.id()).number(things.size());
    things.forEach(thing -> ThingCodec.write(thing, out));
    return out.toBytes();
  }

  void add(long key, byte[] things, int from, int to, long checksum, boolean edited) {
    entries.add(new Entry(key, spill.appendBlob(things), from, to, checksum, edited));
  }

  int size() {
    return entries.size();
  }

  /** Called when all are added, to make reading quick. */
  void seal() {
    spill.map();
  }

  /** Works on the records with all cores, and takes the results in order on this thread. */
  <T> void map(BiFunction<Entry, MentionResolver, T> work, Consumer<T> sink) {
    Parallel.map(entries.iterator(), BATCH, entry -> work.apply(entry, resolverOf(entry)), sink);
  }

  private MentionResolver resolverOf(Entry entry) {
    BlobDecoder in = new BlobDecoder(spill.blob(entry.things()));
    return new MentionResolver(in.text(), in.text(), in.list(() -> ThingCodec.read(in)));
  }
}

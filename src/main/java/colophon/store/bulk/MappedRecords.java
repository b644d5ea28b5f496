package colophon.store.bulk;

import colophon.cluster.vote.GroupingInput;
import colophon.model.Description;
import colophon.model.Kind;
import colophon.model.SourceRecord;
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
   * @param claims for each tier that is grouped, the ids of its claims
   */
  record Entry(
      long key, long things, int from, int to, long checksum, boolean edited, List<long[]> claims) {
    /** Gives the resolver the places of the tiers that are grouped. */
    void settle(MentionResolver resolver, BulkGroups groups) {
      for (int tier = 0; tier < claims.size(); tier++) {
        resolver.place(tier, claims.get(tier), groups::placementOf);
      }
    }
  }

  private final AppendFile spill;
  private final List<Entry> entries = new ArrayList<>();

  MappedRecords(AppendFile spill) {
    this.spill = spill;
  }

  static byte[] encode(SourceRecord record, Description description) {
    BlobEncoder out = new BlobEncoder().text(record.source()).text(record.id());
    ThingCodec.write(GroupingInput.of(description), out);
    return out.toBytes();
  }

  void add(long key, byte[] things, int from, int to, long checksum, boolean edited) {
    entries.add(
        new Entry(
            key,
            spill.appendBlob(things),
            from,
            to,
            checksum,
            edited,
            new ArrayList<>(Kind.TIERS)));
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
    return new MentionResolver(in.text(), in.text(), ThingCodec.readInput(in));
  }
}

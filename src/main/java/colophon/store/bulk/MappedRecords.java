package colophon.store.bulk;

import colophon.cluster.vote.GroupingInput;
import colophon.model.Description;
import colophon.model.SourceRecord;
import colophon.store.group.MentionResolver;
import colophon.store.group.ThingCodec;
import colophon.store.pack.LongArray;
import colophon.store.pack.Parallel;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.AppendFile;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.LongStream;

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
      long key,
      long things,
      long from,
      long to,
      long checksum,
      boolean edited,
      List<long[]> claims) {
    /** Gives the resolver the places of the tiers that are grouped. */
    void settle(MentionResolver resolver, BulkGroups groups) {
      for (int tier = 0; tier < claims.size(); tier++) {
        resolver.place(tier, claims.get(tier), groups::placementOf);
      }
    }
  }

  private final ScratchSpace scratch;
  private final AppendFile spill;
  private final LongArray entries;

  /** For each tier, and in it each record: the number of its claims, and then their ids. */
  private final List<LongArray> claims = new ArrayList<>();

  private long size;

  MappedRecords(ScratchSpace scratch) {
    this.scratch = scratch;
    this.spill = scratch.file();
    this.entries = new LongArray(scratch);
  }

  static byte[] encode(SourceRecord record, Description description) {
    BlobEncoder out = new BlobEncoder().text(record.source()).text(record.id());
    ThingCodec.write(GroupingInput.of(description), out);
    return out.toBytes();
  }

  void add(long key, byte[] things, long from, long to, long checksum, boolean edited) {
    LongStream.of(key, spill.appendBlob(things), from, to, checksum, edited ? 1 : 0)
        .forEach(entries::add);
    size++;
  }

  /** Notes the claims of a tier, for one record after another. */
  void addClaims(int tier, long[] ids) {
    if (tier == claims.size()) {
      claims.add(new LongArray(scratch));
    }
    claims.get(tier).add(ids.length);
    LongStream.of(ids).forEach(claims.get(tier)::add);
  }

  long size() {
    return size;
  }

  /** Gives back the space of its tables. */
  void clear() {
    entries.clear();
    claims.forEach(LongArray::clear);
  }

  /** Called when all are added, to make reading quick. */
  void seal() {
    spill.map();
  }

  /** Works on the records with all cores, and takes the results in order on this thread. */
  <T> void map(BiFunction<Entry, MentionResolver, T> work, Consumer<T> sink) {
    PrimitiveIterator.OfLong cells = entries.stream().iterator();
    List<PrimitiveIterator.OfLong> tiers =
        claims.stream().map(ids -> ids.stream().iterator()).toList();
    Parallel.map(
        LongStream.range(0, size).mapToObj(unused -> next(cells, tiers)).iterator(),
        BATCH,
        entry -> work.apply(entry, resolverOf(entry)),
        sink);
  }

  private static Entry next(PrimitiveIterator.OfLong cells, List<PrimitiveIterator.OfLong> tiers) {
    List<long[]> claims = new ArrayList<>(tiers.size());
    for (PrimitiveIterator.OfLong tier : tiers) {
      long[] ids = new long[(int) tier.nextLong()];
      Arrays.setAll(ids, unused -> tier.nextLong());
      claims.add(ids);
    }
    return new Entry(
        cells.nextLong(),
        cells.nextLong(),
        cells.nextLong(),
        cells.nextLong(),
        cells.nextLong(),
        cells.nextLong() == 1,
        claims);
  }

  private MentionResolver resolverOf(Entry entry) {
    BlobDecoder in = new BlobDecoder(spill.blob(entry.things()));
    return new MentionResolver(in.text(), in.text(), ThingCodec.readInput(in));
  }
}

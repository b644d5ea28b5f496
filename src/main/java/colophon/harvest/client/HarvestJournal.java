package colophon.harvest.client;

import colophon.model.Ids;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.StoreException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/**
 * What one source's harvests have fetched, and how far they have got. It is a Lucene index in the
 * store's folder, whose commits save a page's records and the position after them in one step. So a
 * position is never ahead of the records: they are in the store, or are waiting here.
 */
public final class HarvestJournal implements AutoCloseable {
  private static final String FOLDER = "harvests";
  private static final String IDENTIFIER = "identifier";
  private static final String TOUCHES = "touches";
  private static final String STATE = "state";
  private static final String ITEM = "item";
  private static final String FEED = "feed.";
  private static final String STAMP = "stamp";
  private static final String CHANGES = "changes";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A harvest in a server takes a moment to notice that its user has killed it. */
  private static final Duration WAIT_FOR_LOCK = Duration.ofSeconds(10);

  private final Store store;
  private final Directory directory;
  private final IndexWriter writer;
  private final Map<String, String> positions = new HashMap<>();
  private final String stamp;
  private final boolean outdated;
  private DirectoryReader reader;

  private HarvestJournal(Store store, Directory directory, IndexWriter writer) throws IOException {
    this.store = store;
    this.directory = directory;
    this.writer = writer;
    this.reader = DirectoryReader.open(writer);
    writer.getLiveCommitData().forEach(entry -> positions.put(entry.getKey(), entry.getValue()));
    this.stamp = Ids.of(store.epoch(), store.rules().toString());
    // A restored store may lack what was loaded, and other rules may take or number records
    // otherwise.
    this.outdated =
        !positions.isEmpty()
            && (!stamp.equals(positions.get(STAMP))
                || store.read(Snapshot::position) < NumberUtils.toLong(positions.get(CHANGES)));
    if (outdated) {
      positions.clear();
    }
  }

  /**
   * Opens the source's journal, or begins one.
   *
   * @throws StoreException if another harvest of the source has it
   */
  public static HarvestJournal open(Store store, String source) throws IOException {
    Path folder = store.directory().resolve(FOLDER).resolve(source);
    Directory directory = FSDirectory.open(folder);
    try {
      return new HarvestJournal(store, directory, lock(directory));
    } catch (LockObtainFailedException e) {
      directory.close();
      throw new StoreException("another harvest into the source " + source + " is running", e);
    } catch (CorruptIndexException | IndexFormatTooOldException | NoSuchFileException e) {
      directory.close();
      throw new StoreException(
          folder + " cannot be read; remove that folder, and harvest with --replace", e);
    }
  }

  /** Whether anything has been fetched that the store has yet to take. */
  public boolean hasPending() {
    return pending().findAny().isPresent();
  }

  /** Whether the saved positions were given up, since the store is not as it was. */
  boolean isOutdated() {
    return outdated;
  }

  HarvestPosition position(OaiFeed feed) {
    String saved = positions.get(FEED + feed.key());
    return saved == null ? HarvestPosition.at("", false) : parse(saved, HarvestPosition.class);
  }

  /** With the next save, forgets those positions of the other feeds that are no longer true. */
  void forgetOthers(OaiFeed feed, Predicate<HarvestPosition> untrue) {
    positions
        .entrySet()
        .removeIf(
            each ->
                each.getKey().startsWith(FEED)
                    && !each.getKey().equals(FEED + feed.key())
                    && untrue.test(parse(each.getValue(), HarvestPosition.class)));
  }

  Optional<HarvestedItem> item(String identifier) {
    return find(IDENTIFIER, Ids.of(identifier))
        .filter(item -> item.identifier().equals(identifier))
        .findFirst();
  }

  /** The items that hold a record with this identity, or have just dropped one. */
  Stream<HarvestedItem> touching(String identity) {
    return find(TOUCHES, Ids.of(identity)).filter(item -> item.touched().contains(identity));
  }

  /** Whether more than one item may touch the identity. */
  boolean isContested(String identity) {
    return documents(TOUCHES, Ids.of(identity)).limit(2).count() > 1;
  }

  Stream<HarvestedItem> pending() {
    return find(STATE, "pending");
  }

  Stream<HarvestedItem> living() {
    return find(STATE, "living");
  }

  /** Makes the items and the position durable together. Streams from before it end with it. */
  void save(Stream<HarvestedItem> items, OaiFeed feed, HarvestPosition position)
      throws IOException {
    for (Iterator<HarvestedItem> each = items.iterator(); each.hasNext(); ) {
      HarvestedItem item = each.next();
      writer.updateDocument(new Term(IDENTIFIER, Ids.of(item.identifier())), document(item));
    }
    positions.put(FEED + feed.key(), JSON.writeValueAsString(position));
    positions.put(STAMP, stamp);
    positions.put(CHANGES, Long.toString(store.read(Snapshot::position)));
    writer.setLiveCommitData(Map.copyOf(positions).entrySet());
    writer.commit();
    DirectoryReader newer = DirectoryReader.openIfChanged(reader, writer);
    if (newer != null) {
      reader.close();
      reader = newer;
    }
  }

  /** Takes the text of records that have been loaded off the disk. */
  void purge() throws IOException {
    writer.forceMergeDeletes();
    reader.close();
    writer.commit();
    reader = DirectoryReader.open(writer);
  }

  @Override
  public void close() throws IOException {
    try (directory;
        writer) {
      reader.close();
    }
  }

  private static IndexWriter lock(Directory directory) throws IOException {
    long deadline = System.nanoTime() + WAIT_FOR_LOCK.toNanos();
    while (true) {
      try {
        return new IndexWriter(
            directory,
            new IndexWriterConfig()
                .setCommitOnClose(false)
                .setMergePolicy(new TieredMergePolicy().setForceMergeDeletesPctAllowed(0)));
      } catch (LockObtainFailedException e) {
        if (System.nanoTime() - deadline > 0) {
          throw e;
        }
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      }
    }
  }

  private static Document document(HarvestedItem item) throws JsonProcessingException {
    Document document = new Document();
    document.add(new StringField(IDENTIFIER, Ids.of(item.identifier()), Field.Store.NO));
    item.touched()
        .forEach(
            identity -> document.add(new StringField(TOUCHES, Ids.of(identity), Field.Store.NO)));
    document.add(new StringField(STATE, item.pending() ? "pending" : "settled", Field.Store.NO));
    document.add(new StringField(STATE, item.deleted() ? "deleted" : "living", Field.Store.NO));
    document.add(new StoredField(ITEM, JSON.writeValueAsString(item)));
    return document;
  }

  private Stream<HarvestedItem> find(String field, String value) {
    StoredFields stored = Uncheck.get(reader::storedFields);
    return documents(field, value)
        .mapToObj(
            number ->
                parse(Uncheck.get(() -> stored.document(number)).get(ITEM), HarvestedItem.class));
  }

  private IntStream documents(String field, String value) {
    PostingsEnum found =
        Uncheck.get(
            () ->
                MultiTerms.getTermPostingsEnum(
                    reader, field, new BytesRef(value), PostingsEnum.NONE));
    if (found == null) {
      return IntStream.empty();
    }
    Bits live = MultiBits.getLiveDocs(reader);
    return IntStream.generate(() -> Uncheck.getAsInt(found::nextDoc))
        .takeWhile(number -> number != DocIdSetIterator.NO_MORE_DOCS)
        .filter(number -> live == null || live.get(number));
  }

  private static <T> T parse(String json, Class<T> type) {
    return Uncheck.get(() -> JSON.readValue(json, type));
  }
}

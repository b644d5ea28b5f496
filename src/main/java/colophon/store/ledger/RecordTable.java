package colophon.store.ledger;

import colophon.model.SourceRecord;
import colophon.store.StoreException;
import colophon.store.StoredRecord;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** The source records in the ledger, and the order in which they last changed. */
public final class RecordTable {
  /** Stands in an identity between a number that two books have, and what tells the second. */
  public static final String SECOND_BOOK = " #";

  private static final long POSITION = 0;
  private static final long CHECKSUM = 1;

  private final Ledger ledger;

  public RecordTable(Ledger ledger) {
    this.ledger = ledger;
  }

  public static long keyOf(SourceRecord record) {
    return LedgerHash.of(record.id());
  }

  /** What is kept of a deleted record, for harvesters to be told of it. */
  public static SourceRecord tombstone(SourceRecord record) {
    return new SourceRecord(record.source(), record.identity(), record.format(), "");
  }

  public static boolean isLiving(SourceRecord record) {
    return !record.content().isEmpty();
  }

  public static byte[] encode(SourceRecord record) {
    byte[] content = record.content().getBytes(StandardCharsets.UTF_8);
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      deflater.setInput(content);
      deflater.finish();
      byte[] packed = new byte[content.length + content.length / 8 + 64];
      int length = deflater.deflate(packed);
      return new BlobEncoder()
          .text(record.source())
          .text(record.identity())
          .text(record.format())
          .number(content.length)
          .bytes(Arrays.copyOf(packed, length))
          .toBytes();
    } finally {
      deflater.end();
    }
  }

  public static SourceRecord decode(BlobDecoder in) {
    String source = in.text();
    String identity = in.text();
    String format = in.text();
    byte[] content = new byte[in.count()];
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in.bytes());
      inflater.inflate(content);
    } catch (DataFormatException e) {
      throw new StoreException(
          "the stored record " + identity + " of " + source + " is damaged", e);
    } finally {
      inflater.end();
    }
    return new SourceRecord(source, identity, format, new String(content, StandardCharsets.UTF_8));
  }

  public static void saveChecksum(LedgerWriter rows, long key, long checksum) {
    rows.put(LedgerTable.STAMP, key, CHECKSUM, checksum);
  }

  /** Notes the record under its number, if it is a second book there. */
  public static void saveNumber(LedgerWriter rows, SourceRecord record) {
    int mark = record.identity().lastIndexOf(SECOND_BOOK);
    if (mark > 0 && isLiving(record)) {
      long number = keyOf(record.withIdentity(record.identity().substring(0, mark)));
      rows.put(LedgerTable.SECOND_BOOK, number, keyOf(record), 0);
    }
  }

  /** The living records that the last rebuild found as second books under the number's key. */
  public Stream<SourceRecord> secondBooks(long number) {
    return ledger
        .rows(LedgerTable.SECOND_BOOK, number)
        .flatMap(row -> living(row.second()).stream());
  }

  /** Copies the places of all records in the order of change. */
  public void copyOrder(LedgerWriter target) {
    ledger
        .all(LedgerTable.ORDER)
        .forEach(
            row -> {
              ledger.copy(LedgerTable.ORDER, row, target);
              target.put(LedgerTable.STAMP, row.second(), POSITION, row.first());
            });
  }

  public Optional<SourceRecord> any(long key) {
    return ledger.read(LedgerTable.RECORD, key, 0).map(RecordTable::decode);
  }

  public Optional<SourceRecord> living(long key) {
    return any(key).filter(RecordTable::isLiving);
  }

  /** The living records of a source. */
  public Stream<SourceRecord> of(String source) {
    return of(source, identity -> true);
  }

  /** The living records of a source that have such an identity. The others are not unpacked. */
  public Stream<SourceRecord> of(String source, Predicate<String> identities) {
    return ledger
        .all(LedgerTable.RECORD)
        .filter(row -> hasIdentity(ledger.read(row), source, identities))
        .map(row -> decode(ledger.read(row)))
        .filter(RecordTable::isLiving);
  }

  /** Whether a record other than this one, living or deleted, has the key. */
  public boolean isTakenByAnother(long key, String source, String identity) {
    return ledger
        .read(LedgerTable.RECORD, key, 0)
        .filter(record -> !hasIdentity(record, source, identity::equals))
        .isPresent();
  }

  private static boolean hasIdentity(BlobDecoder record, String source, Predicate<String> test) {
    return record.text().equals(source) && test.test(record.text());
  }

  /** The checksum of the record's statements, which is 0 where there are none. */
  public long checksum(long key) {
    return ledger.get(LedgerTable.STAMP, key, CHECKSUM).orElse(0);
  }

  /** Moves the record to the end of the order of change. */
  public void stamp(long key, StoreCounters counters) {
    ledger
        .get(LedgerTable.STAMP, key, POSITION)
        .ifPresent(old -> ledger.remove(LedgerTable.ORDER, old, key));
    ledger.put(LedgerTable.STAMP, key, POSITION, ++counters.recordPosition);
    ledger.put(LedgerTable.ORDER, counters.recordPosition, key, counters.modified);
  }

  public Optional<StoredRecord> stored(long key) {
    return ledger.get(LedgerTable.STAMP, key, POSITION).stream()
        .boxed()
        .flatMap(position -> ledger.rows(LedgerTable.ORDER, position))
        .findFirst()
        .map(this::stored);
  }

  public Stream<StoredRecord> changed(
      long after, Instant from, Predicate<String> sources, long last) {
    // Times never fall as positions rise, so the first that is late enough can be bisected for.
    long low = Math.clamp(after, 0, last) + 1;
    long high = last + 1;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (ledger
          .from(LedgerTable.ORDER, middle)
          .limit(1)
          .anyMatch(row -> timeOf(row).isBefore(from))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ledger
        .from(LedgerTable.ORDER, low)
        .filter(
            row ->
                sources.test(ledger.read(LedgerTable.RECORD, row.second(), 0).orElseThrow().text()))
        .map(this::stored);
  }

  private StoredRecord stored(Ledger.Row order) {
    SourceRecord record = any(order.second()).orElseThrow();
    return new StoredRecord(record, order.first(), timeOf(order), !isLiving(record));
  }

  private static Instant timeOf(Ledger.Row order) {
    return Instant.ofEpochMilli(order.value());
  }
}

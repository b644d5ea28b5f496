package colophon.store.history;

import colophon.store.StoreException;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.sparql.core.Quad;

/**
 * Which quads and ledger rows the recent live writes changed, for replicas to repeat. The {@link
 * ChangeLog} names only entities, and would not tell a replica what to delete.
 *
 * <p>Each state of a store has a version: the number of its commit, and a random part. No other
 * store, and no other future of a copy of this one, ever has that version. A compaction keeps the
 * journal, and a rebuild starts a new one.
 *
 * <p>Row (0, 0) is the head. Row (n, 0) has the version that commit n started from, and the rows
 * after it have the commit's changes, compressed.
 */
public record CommitJournal(Ledger ledger) {
  /** So many changes are always kept. A new record makes some hundreds. */
  private static final long ALWAYS_KEPT = 500_000;

  /** Once the changes outnumber this part of the quads, a replica is quicker to copy them all. */
  private static final int SHARE_KEPT = 8;

  private static final int CHANGES_IN_A_PART = 4096;

  private record Head(String version, long oldest, long changes) {
    void save(LedgerWriter rows) {
      BlobEncoder out = new BlobEncoder().text(version).number(oldest).number(changes);
      rows.put(LedgerTable.JOURNAL, 0, 0, out.toBytes());
    }
  }

  /** Says which version a replica has reached. */
  public static void adopt(LedgerWriter rows, String version) {
    new Head(version, numberOf(version) + 1, 0).save(rows);
  }

  /** Gives a generation its first version, unless it was copied with one. */
  public void start() {
    if (ledger.get(LedgerTable.JOURNAL, 0, 0).isEmpty()) {
      adopt(ledger, newVersion(0));
    }
  }

  public String version() {
    return head().version();
  }

  /**
   * Notes a commit, in its own transaction, and forgets the oldest ones.
   *
   * @param quads true for what came, false for what went
   * @param stored how many quads the store has
   */
  public void append(Map<Quad, Boolean> quads, Collection<Ledger.Address> rows, long stored) {
    append(quads, rows, stored, ALWAYS_KEPT);
  }

  void append(Map<Quad, Boolean> quads, Collection<Ledger.Address> rows, long stored, long kept) {
    Head head = head();
    long commit = numberOf(head.version()) + 1;
    long size = (long) quads.size() + rows.size();
    ledger.put(
        LedgerTable.JOURNAL,
        commit,
        0,
        new BlobEncoder().text(head.version()).number(size).toBytes());
    Iterator<Map.Entry<Quad, Boolean>> eachQuad = quads.entrySet().iterator();
    Iterator<Ledger.Address> eachRow = rows.iterator();
    for (long part = 1; eachQuad.hasNext() || eachRow.hasNext(); part++) {
      ledger.put(LedgerTable.JOURNAL, commit, part, deflate(nextPart(eachQuad, eachRow)));
    }
    long oldest = head.oldest();
    long changes = head.changes() + size;
    while (oldest < commit && changes > Math.max(kept, stored / SHARE_KEPT)) {
      changes -= forget(oldest++);
    }
    new Head(newVersion(commit), oldest, changes).save(ledger);
  }

  /** Whether the store had this version, and the journal has every commit since. */
  public boolean leadsFrom(String version) {
    long number = numberOf(version);
    return number >= 0
        && ledger
            .read(LedgerTable.JOURNAL, number + 1, 0)
            .filter(commit -> commit.text().equals(version))
            .isPresent();
  }

  /** Gives the changes since a version that the journal {@link #leadsFrom}, oldest first. */
  public void replay(
      String version, BiConsumer<Quad, Boolean> quads, Consumer<Ledger.Address> rows) {
    ledger
        .from(LedgerTable.JOURNAL, numberOf(version) + 1)
        .filter(row -> row.second() != 0)
        .map(row -> new BlobDecoder(inflate(ledger.blob(row))))
        .forEach(
            in -> {
              while (in.hasMore()) {
                if (in.flag()) {
                  quads.accept(in.quad(), in.flag());
                } else {
                  rows.accept(
                      new Ledger.Address(LedgerTable.valueOf(in.text()), in.number(), in.number()));
                }
              }
            });
  }

  private static byte[] nextPart(
      Iterator<Map.Entry<Quad, Boolean>> quads, Iterator<Ledger.Address> rows) {
    BlobEncoder out = new BlobEncoder();
    for (int count = 0; count < CHANGES_IN_A_PART; count++) {
      if (quads.hasNext()) {
        Map.Entry<Quad, Boolean> change = quads.next();
        out.flag(true).quad(change.getKey()).flag(change.getValue());
      } else if (rows.hasNext()) {
        Ledger.Address row = rows.next();
        out.flag(false).text(row.table().name()).number(row.first()).number(row.second());
      }
    }
    return out.toBytes();
  }

  /** Returns how many changes the commit had. */
  private long forget(long commit) {
    BlobDecoder start = ledger.read(LedgerTable.JOURNAL, commit, 0).orElseThrow();
    start.text();
    ledger
        .rows(LedgerTable.JOURNAL, commit)
        .toList()
        .forEach(row -> ledger.remove(LedgerTable.JOURNAL, commit, row.second()));
    return start.number();
  }

  private Head head() {
    return ledger
        .read(LedgerTable.JOURNAL, 0, 0)
        .map(in -> new Head(in.text(), in.number(), in.number()))
        .orElseThrow(() -> new StoreException("the store is damaged: its journal has no head"));
  }

  private static String newVersion(long commit) {
    return commit + "." + UUID.randomUUID();
  }

  /** Negative if the text is no version. */
  private static long numberOf(String version) {
    return NumberUtils.toLong(StringUtils.substringBefore(version, '.'), -1);
  }

  private static byte[] deflate(byte[] plain) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      Disk.run(
          () -> {
            try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
              out.write(plain);
            }
          });
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  private static byte[] inflate(byte[] packed) {
    return Disk.get(
        () -> {
          try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return in.readAllBytes();
          }
        });
  }
}

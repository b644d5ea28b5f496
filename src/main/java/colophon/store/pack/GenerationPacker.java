package colophon.store.pack;

import colophon.store.tdb.AppendFile;
import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.dboe.base.record.Record;

/** Builds a generation's files in a folder of their own, where nothing else sees them. */
public final class GenerationPacker implements LedgerWriter, AutoCloseable {
  public static final int INDEXES = BTreeFile.values().length;

  private final Path folder;
  private final ScratchSpace scratch;
  private final AppendFile termData;
  private final AppendFile blobs;
  private final TermNumbering terms;
  private final long firstNumber;
  private final Map<LedgerTable, HashedRows> tables = new EnumMap<>(LedgerTable.class);

  /** Starts in a new folder, and keeps no more than this much of its arrays on the heap. */
  public GenerationPacker(Path folder, long heapBytes) {
    this(folder, heapBytes, 0);
  }

  /** Numbers its terms and its rows from here on. The files come out the same from any start. */
  public GenerationPacker(Path folder, long heapBytes, long firstNumber) {
    this.firstNumber = firstNumber;
    this.folder = folder;
    Disk.run(() -> Files.createDirectories(folder));
    Disk.requireSpace(folder, 0);
    scratch = new ScratchSpace(folder.resolve("scratch"), heapBytes);
    termData = new AppendFile(folder.resolve(Database.TERM_FILE));
    blobs = new AppendFile(folder.resolve(Database.BLOB_FILE));
    terms = new TermNumbering(scratch, termData, firstNumber);
    for (LedgerTable table : LedgerTable.values()) {
      tables.put(table, new HashedRows(scratch));
    }
  }

  public ScratchSpace scratch() {
    return scratch;
  }

  public TermNumbering terms() {
    return terms;
  }

  public QuadRows newRows() {
    return new QuadRows(scratch, firstNumber);
  }

  /** Ends the adding of terms, and gives the rows' objects their final numbers. */
  public void freeze(QuadRows rows) {
    terms.freeze();
    for (long row = rows.first(); row < rows.end(); row++) {
      if (rows.object(row) < 0) {
        long object = terms.settled(rows.object(row));
        rows.set(row, rows.subject(row), rows.property(row), object, rows.graph(row));
      }
    }
  }

  /** Each key may be put only once. */
  @Override
  public void put(LedgerTable table, long first, long second, long value) {
    rowsOf(table).add(first, second, value);
  }

  @Override
  public void put(LedgerTable table, long first, long second, byte[] blob) {
    put(table, first, second, blobs.appendBlob(blob));
  }

  /** Gives a table's rows, in no order. */
  public void replay(LedgerTable table, LedgerWriter target) {
    blobs.map();
    HashedRows rows = rowsOf(table);
    for (long row = 0; row < rows.size(); row++) {
      if (table.hasBlobs()) {
        target.put(table, rows.first(row), rows.second(row), blobs.blob(rows.value(row)));
      } else {
        target.put(table, rows.first(row), rows.second(row), rows.value(row));
      }
    }
  }

  public void pack(RowGraph graph) {
    pack(graph, written -> {});
  }

  /** Writes every index, one on each core, and tells how many of {@link #INDEXES} are done. */
  public void pack(RowGraph graph, IntConsumer progress) {
    QuadRows bySubject = graph.bySubject();
    QuadRows byObject = graph.byObject();
    Parallel.run(
        List.of(
            () -> packCopy(BTreeFile.POSG, byObject::byProperty),
            () -> bySubject.pack(BTreeFile.SPOG, folder, terms),
            () -> byObject.pack(BTreeFile.OSPG, folder, terms),
            () -> packCopy(BTreeFile.GSPO, bySubject::byGraph),
            () -> terms.pack(folder),
            this::packLedger),
        progress);
    Database.describe(folder);
  }

  /** Gives back the working space. The folder stays. */
  @Override
  public void close() {
    termData.close();
    blobs.close();
    scratch.close();
  }

  /** One at a time, so that the scratch space never holds two copies. */
  private synchronized void packCopy(BTreeFile tree, Supplier<QuadRows> sort) {
    QuadRows sorted = sort.get();
    sorted.pack(tree, folder, terms);
    sorted.clear();
  }

  private void packLedger() {
    blobs.sync();
    BTreeFile.LEDGER.pack(
        folder,
        tables.values().stream().mapToLong(HashedRows::size).sum(),
        Iter.flatMap(Stream.of(LedgerTable.values()).iterator(), this::entries));
  }

  private Iterator<Record> entries(LedgerTable table) {
    HashedRows rows = rowsOf(table);
    rows.sort();
    return LongStream.range(0, rows.size())
        .mapToObj(
            row -> Ledger.entry(table.code(), rows.first(row), rows.second(row), rows.value(row)))
        .iterator();
  }

  private HashedRows rowsOf(LedgerTable table) {
    return Objects.requireNonNull(tables.get(table));
  }
}

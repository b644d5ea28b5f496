package colophon.store.file;

import colophon.store.history.CommitJournal;
import colophon.store.ledger.StoreCounters;
import colophon.store.pack.GenerationPacker;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.TermNumbering;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerWriter;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.jena.sparql.core.Quad;

/** A generation in the making. Closing it deletes it, unless it was published. */
public final class GenerationBuilder implements AutoCloseable {
  private final StoreFolder store;
  private final Path folder;
  private final GenerationPacker packer;

  public GenerationBuilder(StoreFolder store) {
    this.store = store;
    this.folder = store.workPath();
    this.packer = new GenerationPacker(folder, heapBytes());
  }

  /** How much of its scratch space is on the heap. */
  public static long heapBytes() {
    return Runtime.getRuntime().maxMemory() / 4;
  }

  public GenerationPacker packer() {
    return packer;
  }

  /** Packs rows and quads as they are, without deriving anything. */
  public void copy(BiConsumer<LedgerWriter, Consumer<Quad>> source) {
    TermNumbering terms = packer.terms();
    QuadRows rows = packer.newRows();
    source.accept(packer, quad -> rows.add(quad, terms));
    packer.freeze(rows);
    QuadRows sorted = rows.sorted();
    rows.clear();
    packer.pack(new RowGraph(terms, sorted));
  }

  /** Makes one last write to the packed files, and renames them into place. */
  public Path publish(BiConsumer<Ledger, StoreCounters> lastWrite) {
    try (Database database = new Database(folder)) {
      database.beginWrite();
      try {
        StoreCounters counters = StoreCounters.read(database.ledger());
        lastWrite.accept(database.ledger(), counters);
        new CommitJournal(database.ledger()).start();
        packer.close();
        counters.packedBytes = Disk.size(folder);
        counters.packedQuads = counters.statistics().quads();
        counters.save(database.ledger());
        database.commit();
      } finally {
        database.endWrite();
      }
    }
    return store.publish(folder);
  }

  @Override
  public void close() {
    packer.close();
    Disk.reclaim(folder);
  }
}

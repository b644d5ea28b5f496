package colophon.store.file;

import colophon.model.Iris;
import colophon.store.Statistics;
import colophon.store.column.ColumnIndex;
import colophon.store.ledger.ReplicaOrigin;
import colophon.store.ledger.StoreCounters;
import colophon.store.ledger.StoreSchema;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import colophon.store.tdb.LedgerTable;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.jspecify.annotations.Nullable;

/** One set of index files. It stays open until the store and its last reader have let it go. */
public final class Generation {
  private record KnownCounters(long offset, StoreCounters counters, Statistics statistics) {}

  private final Path folder;
  private final Database database;
  private final ColumnIndex columns;
  private final Map<String, Graph> extensions;
  private final Map<String, String> mappingRules;
  private final AtomicInteger holders = new AtomicInteger(1);
  private volatile @Nullable StoreSchema schema;
  private volatile @Nullable KnownCounters known;
  private volatile Optional<ReplicaOrigin> origin;
  private volatile boolean superseded;

  /** Opens the folder. Without a schema, it compiles its own when one is first needed. */
  public Generation(Path folder, @Nullable StoreSchema schema) {
    this.folder = folder;
    this.database = new Database(folder);
    this.schema = schema;
    this.extensions =
        schema == null
            ? read(() -> StoreSchema.extensionsIn(database.ledger()))
            : schema.extensions();
    this.mappingRules = read(() -> StoreSchema.mappingRulesIn(database.ledger()));
    this.columns = new ColumnIndex(folder, database);
    this.origin = read(() -> ReplicaOrigin.read(database.ledger()));
  }

  public Path folder() {
    return folder;
  }

  public Database database() {
    return database;
  }

  /** The texts of the library's rules files, by name. */
  public Map<String, String> mappingRules() {
    return mappingRules;
  }

  /** Present if this is a replica. */
  public Optional<ReplicaOrigin> origin() {
    return origin;
  }

  /** Those of the store's folder, unless this is the copy of a primary that has others. */
  public Iris iris(Iris folders) {
    return origin.map(ReplicaOrigin::iris).orElse(folders);
  }

  /** Notes that a replica's primary has another address. */
  public void moveOrigin(String address) {
    ReplicaOrigin moved = origin.orElseThrow().at(address);
    database.beginWrite();
    try {
      moved.save(database.ledger());
      database.commit();
      origin = Optional.of(moved);
    } finally {
      database.endWrite();
    }
  }

  /** Whether this build can work the graphs out again, which not every replica can. */
  public boolean isRecomputable() {
    return origin.isEmpty()
        || (origin.get().primary().sendsRecords()
            && counters().fingerprint.equals(StoreSchema.fingerprint()));
  }

  public StoreSchema schema() {
    StoreSchema compiled = schema;
    if (compiled == null) {
      compiled = StoreSchema.ofStored(extensions, mappingRules);
      schema = compiled;
    }
    return compiled;
  }

  public <T> T read(Supplier<T> reader) {
    database.beginRead();
    try {
      return reader.get();
    } finally {
      database.endRead();
    }
  }

  /** The counters that this thread's transaction sees. They are shared, and must not be changed. */
  public StoreCounters counters() {
    return knownCounters().counters();
  }

  public Statistics statistics() {
    return knownCounters().statistics();
  }

  /** Fails if the generation is closed already. */
  public boolean hold() {
    return holders.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  public void release() {
    if (holders.decrementAndGet() == 0) {
      columns.close();
      database.close();
      if (superseded) {
        Disk.reclaim(folder);
      }
    }
  }

  /** Lets it go, and has its files deleted after its last reader. */
  public void supersede() {
    superseded = true;
    release();
  }

  private KnownCounters knownCounters() {
    long offset = database.ledger().get(LedgerTable.HEAD, 0, 0).orElse(-1);
    KnownCounters found = known;
    if (found == null || found.offset() != offset) {
      StoreCounters counters = StoreCounters.read(database.ledger());
      found = new KnownCounters(offset, counters, counters.statistics());
      known = found;
    }
    return found;
  }
}

package colophon.store.load;

import colophon.store.StoreException;
import colophon.store.file.GenerationBuilder;
import colophon.store.ledger.RecordTable;
import colophon.store.ledger.StoreCounters;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.jena.dboe.sys.SystemIndex;

/**
 * The disk that a load by rebuilding needs, beside the generation that it replaces and the input
 * that it has read. It is worked out from a sample of the load's records.
 *
 * @param quads how many the store will hold
 */
public record DiskEstimate(long quads) {
  /** A smaller load fails soon enough by itself. */
  private static final long FEWEST_QUADS_CHECKED = 500_000;

  private static final Path MAPPING_LIMIT = Path.of("/proc/sys/vm/max_map_count");
  private static final int SAMPLE = 200;
  private static final int FEWEST_BETWEEN_SAMPLES = 50;

  /** Generated records give 2.4 quads for each statement, and a real catalogue 2.8. */
  private static final double QUADS_PER_RECORD_STATEMENT = 2.6;

  private static final double QUADS_PER_RDF_STATEMENT = 1.5;

  /** See "Sizing" in docs/performance.md. */
  private static final long STORE_BYTES_PER_QUAD = 190;

  /** The terms and records, without the indexes. */
  private static final long DATA_BYTES_PER_QUAD = 25;

  private static final long SCRATCH_BYTES_PER_QUAD = 90;

  /** The part of that which is in plain files, however large the heap is. */
  private static final long SPILL_BYTES_PER_QUAD = 20;

  /** Call it in a transaction on the database. */
  public static DiskEstimate of(StepList steps, Database database, GuardedMapper mapper) {
    RecordTable stored = new RecordTable(database.ledger());
    long records = steps.stream().filter(step -> !step.hasQuads()).count();
    // A prime, since the kinds of record may take turns, as books and their holdings do.
    long stride =
        BigInteger.valueOf(Math.max(FEWEST_BETWEEN_SAMPLES, records / SAMPLE))
            .nextProbablePrime()
            .longValueExact();
    long seen = 0;
    long sampled = 0;
    long sampledStatements = 0;
    long rdf = 0;
    for (LoadStep step : steps) {
      if (step.hasQuads()) {
        rdf += step.isSweep() ? -step.quads() : step.quads();
      } else if (seen++ % stride == 0) {
        sampled++;
        sampledStatements +=
            mapper.describe(steps.spool().record(step)).triples().size()
                - stored
                    .living(step.record())
                    .map(old -> mapper.describe(old).triples().size())
                    .orElse(0);
      }
    }
    double added =
        QUADS_PER_RECORD_STATEMENT * sampledStatements * records / Math.max(1, sampled)
            + QUADS_PER_RDF_STATEMENT * rdf;
    long before = StoreCounters.read(database.ledger()).statistics().quads();
    return new DiskEstimate(Math.max(0, before + Math.round(added)));
  }

  /** Fails unless the store's disk has room now, and the system can map that much. */
  public void requireRoom(Path store, boolean dryRun) {
    require(store, store.toFile().getUsableSpace(), dryRun);
    requireMappings();
  }

  /**
   * Fails unless so many free bytes are enough.
   *
   * @param dryRun whether the load stops before it writes any index
   * @throws StoreException with the figures
   */
  void require(Path store, long freeBytes, boolean dryRun) {
    require(store, freeBytes, dryRun, GenerationBuilder.heapBytes());
  }

  void require(Path store, long freeBytes, boolean dryRun, long scratchOnHeap) {
    long storeBytes = quads * (dryRun ? DATA_BYTES_PER_QUAD : STORE_BYTES_PER_QUAD);
    long scratchBytes =
        Math.max(quads * SPILL_BYTES_PER_QUAD, quads * SCRATCH_BYTES_PER_QUAD - scratchOnHeap);
    if (quads >= FEWEST_QUADS_CHECKED && storeBytes + scratchBytes > freeBytes) {
      throw new StoreException(
          String.format(
              Locale.ROOT,
              "the disk of the store %s is too small for this load: it needs about %s (%s for a store of some %,d quads,"
                  + " and %s of scratch space), and %s is free. Nothing was changed."
                  + " Make room, or try anyway with 'load --skip-disk-check'",
              store,
              size(storeBytes + scratchBytes),
              size(storeBytes),
              Math.round(quads / 1e5) * 100_000,
              size(scratchBytes),
              size(freeBytes)));
    }
  }

  /** TDB2 maps its indexes in segments, and Linux lets a process map only so many. */
  private void requireMappings() {
    if (quads >= FEWEST_QUADS_CHECKED && Files.isReadable(MAPPING_LIMIT)) {
      requireMappings(
          Long.parseLong(Disk.get(() -> Files.readAllLines(MAPPING_LIMIT)).getFirst().strip()));
    }
  }

  void requireMappings(long allowed) {
    long needed = quads * STORE_BYTES_PER_QUAD / SystemIndex.SegmentSize;
    if (needed > allowed) {
      throw new StoreException(
          String.format(
              Locale.ROOT,
              "a store of this size needs about %,d memory mappings, and the system allows %,d. Nothing was changed."
                  + " Raise vm.max_map_count, or try anyway with 'load --skip-disk-check'",
              needed,
              allowed));
    }
  }

  private static String size(long bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%,.1f GB", bytes / 1e9);
  }
}

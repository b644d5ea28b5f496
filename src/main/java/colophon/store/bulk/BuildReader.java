package colophon.store.bulk;

import colophon.store.StoreException;
import colophon.store.built.BuildManifest;
import colophon.store.built.BuildPart;
import colophon.store.ledger.StoreCounters;
import colophon.store.pack.LongArray;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import java.nio.file.Path;
import org.apache.jena.sparql.core.Quad;

/** Takes the place of a rebuild's first five stages, when other machines have run them. */
final class BuildReader implements BuildPart.Content, LedgerWriter {
  private final RebuildContext context;
  private final StoreCounters counters;
  private final LongArray records;
  private final QuadRows rows;
  private final BuildManifest manifest;
  private long quads;

  /** It fills in the counts of records and of written quads, and lists the records' keys. */
  BuildReader(
      RebuildContext context, BuildManifest manifest, StoreCounters counters, LongArray records) {
    this.context = context;
    this.manifest = manifest;
    this.counters = counters;
    this.records = records;
    this.rows = context.packer().newRows();
  }

  RowGraph read(Path build) {
    for (int part = 0; part < manifest.parts(); part++) {
      BuildPart.read(build, manifest, part, this, this);
    }
    if (quads != manifest.quads()) {
      throw new StoreException(
          "the build %s is damaged: it has %s quads, and its %s promises %s"
              .formatted(build, quads, BuildManifest.FILE, manifest.quads()));
    }
    context.packer().freeze(rows);
    QuadRows sorted = rows.sorted();
    rows.clear();
    sorted.indexSubjects();
    return new RowGraph(context.packer().terms(), sorted);
  }

  @Override
  public void quad(Quad quad, boolean written) {
    rows.add(quad, context.packer().terms());
    if (written) {
      StoreCounters.count(counters.written, quad.getGraph(), 1);
    }
    context.tally().progress("reading", ++quads, manifest.quads());
  }

  @Override
  public void records(String source, long count) {
    StoreCounters.count(counters.sources, source, count);
  }

  @Override
  public void put(LedgerTable table, long first, long second, long value) {
    context.packer().put(table, first, second, value);
  }

  @Override
  public void put(LedgerTable table, long first, long second, byte[] blob) {
    context.packer().put(table, first, second, blob);
    if (table == LedgerTable.RECORD) {
      records.add(first);
    }
  }
}

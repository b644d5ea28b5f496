package colophon.store.load;

import colophon.model.SourceRecord;
import colophon.store.ledger.RecordTable;
import colophon.store.tdb.AppendFile;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.function.Consumer;
import org.apache.jena.sparql.core.Quad;

/** Holds the input of a load on disk, so that it can be read again and need not fit the heap. */
public final class LoadSpool {
  private final AppendFile file;

  public LoadSpool(AppendFile file) {
    this.file = file;
  }

  void write(LoadStep step, SourceRecord record) {
    step.record = RecordTable.keyOf(record);
    BlobEncoder out =
        new BlobEncoder().text(record.source()).text(record.identity()).text(record.format());
    step.offset = file.appendBlob(out.text(record.content()).toBytes());
  }

  /** A step's quads must be written with no other step's between them. */
  void write(LoadStep step, Quad quad) {
    long offset = file.appendBlob(new BlobEncoder().quad(quad).toBytes());
    if (step.quads++ == 0) {
      step.offset = offset;
    }
  }

  public SourceRecord record(LoadStep step) {
    BlobDecoder in = new BlobDecoder(file.blob(step.offset));
    return new SourceRecord(in.text(), in.text(), in.text(), in.text());
  }

  public void quads(LoadStep step, Consumer<Quad> sink) {
    long offset = step.offset;
    for (long i = 0; i < step.quads; i++) {
      byte[] blob = file.blob(offset);
      sink.accept(new BlobDecoder(blob).quad());
      offset = AppendFile.after(offset, blob);
    }
  }

  /** Called when the writing is done, to make reading quick. */
  void seal() {
    file.map();
  }
}

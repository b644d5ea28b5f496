package colophon.store.load;

import colophon.model.SourceRecord;
import colophon.store.ledger.RecordTable;
import colophon.store.pack.LongArray;
import colophon.store.pack.ScratchBlobs;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.AppendFile;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.function.Consumer;
import org.apache.jena.sparql.core.Quad;

/**
 * Holds the input and the steps of a load on disk, so that they can be read again and need not fit
 * the heap.
 */
public final class LoadSpool {
  private final ScratchSpace scratch;
  private final AppendFile file;
  private final LongArray steps;
  private final ScratchBlobs places;

  public LoadSpool(ScratchSpace scratch) {
    this.scratch = scratch;
    file = scratch.file();
    steps = new LongArray(scratch);
    places = new ScratchBlobs(scratch);
  }

  /** It lasts as long as the load, through all its attempts. */
  public ScratchSpace scratch() {
    return scratch;
  }

  public LoadStep step(long number) {
    return new LoadStep(steps, places, number);
  }

  LoadStep newStep(LoadStep.Type type, String place) {
    return LoadStep.append(steps, places, type, place);
  }

  void write(LoadStep step, SourceRecord record) {
    BlobEncoder out =
        new BlobEncoder().text(record.source()).text(record.identity()).text(record.format());
    step.setRecord(
        RecordTable.keyOf(record), file.appendBlob(out.text(record.content()).toBytes()));
  }

  /** A step's quads must be written with no other step's between them. */
  void write(LoadStep step, Quad quad) {
    step.countQuad(file.appendBlob(new BlobEncoder().quad(quad).toBytes()));
  }

  public SourceRecord record(LoadStep step) {
    BlobDecoder in = new BlobDecoder(file.blob(step.offset()));
    return new SourceRecord(in.text(), in.text(), in.text(), in.text());
  }

  public void quads(LoadStep step, Consumer<Quad> sink) {
    long offset = step.offset();
    for (long i = 0; i < step.quads(); i++) {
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

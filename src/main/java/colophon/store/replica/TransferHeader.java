package colophon.store.replica;

import colophon.model.Iris;
import colophon.store.file.FrameReader;
import colophon.store.file.StoreFolder;
import colophon.store.ledger.StoreSchema;
import java.io.IOException;
import java.util.List;

/**
 * Says what a transfer holds.
 *
 * @param from the version that its changes start from; empty if it is the whole store
 * @param to the version that a replica has after it
 */
public record TransferHeader(Iris iris, boolean hasRecords, String from, String to) {
  /**
   * What a primary and its replica must have in common. Ledger rows are sent as they are stored,
   * and only the build that wrote them is sure to read them rightly.
   */
  public static final String BUILD = StoreFolder.FORMAT + "-" + StoreSchema.fingerprint();

  private static final String MAGIC = "Colophon transfer 1";

  static TransferHeader read(FrameReader in) throws IOException {
    if (!in.text().equals(MAGIC) || !in.text().equals(BUILD)) {
      throw new IOException("it was not written by this build of Colophon");
    }
    return new TransferHeader(
        new Iris(in.text()), Boolean.parseBoolean(in.text()), in.text(), in.text());
  }

  public boolean isWhole() {
    return from.isEmpty();
  }

  List<String> texts() {
    return List.of(MAGIC, BUILD, iris.base(), Boolean.toString(hasRecords), from, to);
  }
}

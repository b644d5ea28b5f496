package colophon.spark;

import colophon.store.ledger.StoreSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Run by Maven before it shades the classes, so that the jar can state their digest. */
public final class FingerprintWriter {
  private FingerprintWriter() {}

  public static void main(String[] arguments) throws IOException {
    Files.writeString(Path.of(arguments[0]), StoreSchema.fingerprint());
  }
}

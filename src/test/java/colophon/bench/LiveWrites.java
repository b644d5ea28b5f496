package colophon.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.marc4j.MarcPermissiveStreamReader;
import org.marc4j.MarcReader;
import org.marc4j.MarcStreamWriter;
import org.marc4j.MarcWriter;
import org.marc4j.marc.DataField;
import org.marc4j.marc.Record;
import org.marc4j.marc.Subfield;

/**
 * Sends a server records of its own catalogue one at a time, each changed as a cataloguer might.
 */
final class LiveWrites {
  private static final int STRIDE = 7;

  private LiveWrites() {}

  /** Each loses a subject. Every other one also gets a new number and title, and so is new. */
  static void make(BenchmarkServer server, Path catalogue, int count, Path scratch)
      throws IOException, InterruptedException {
    try (InputStream file = Files.newInputStream(catalogue);
        InputStream in = catalogue.toString().endsWith(".gz") ? new GZIPInputStream(file) : file) {
      MarcReader records = new MarcPermissiveStreamReader(in, true, true);
      for (int read = 0; read < count * STRIDE; read++) {
        Record record = records.next();
        if (read % STRIDE == 0) {
          record.getVariableFields("650").stream().limit(1).forEach(record::removeVariableField);
          if (read % 2 == 0) {
            makeNew(record, read);
          }
          try (OutputStream out = Files.newOutputStream(scratch)) {
            record.getLeader().setCharCodingScheme('a');
            MarcWriter writer = new MarcStreamWriter(out, "UTF-8");
            writer.write(record);
          }
          server.load(scratch);
        }
      }
    }
  }

  private static void makeNew(Record record, int number) {
    record.getControlNumberField().setData("new" + number);
    record
        .getVariableFields(new String[] {"010", "020", "035"})
        .forEach(record::removeVariableField);
    Subfield title = ((DataField) record.getVariableField("245")).getSubfields().getFirst();
    title.setData("Supplement " + number + " to " + title.getData());
  }
}

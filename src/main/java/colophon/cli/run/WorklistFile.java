package colophon.cli.run;

import colophon.cluster.key.TextFolding;
import colophon.marc.MarcRecord;
import colophon.marc.upgrade.WorklistEntry;
import colophon.model.UsageException;
import colophon.text.SpreadsheetText;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.CloseShieldOutputStream;

/**
 * The table of what {@code rda-upgrade} leaves to a cataloguer: CSV, or TSV or JSON if so named.
 */
public final class WorklistFile implements Closeable {
  private static final List<String> HEADER =
      List.of("record", "field", "rule", "text", "advice", "title", "place");
  private static final Pattern OWN_HEADER = Pattern.compile("record\\W+field\\W+rule|\"worklist\"");
  private static final int HEAD = 64;

  private final IOConsumer<List<String>> rows;
  private final Closeable end;

  private WorklistFile(IOConsumer<List<String>> rows, Closeable end) {
    this.rows = rows;
    this.end = end;
  }

  private static WorklistFile delimited(OutputStream out, char delimiter) throws IOException {
    CSVPrinter table = SpreadsheetText.table(out, delimiter);
    table.printRecord(HEADER);
    return new WorklistFile(
        row -> table.printRecord(row.stream().map(SpreadsheetText::guarded).toList()), table);
  }

  private static WorklistFile json(OutputStream out) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
    json.writeStartObject();
    json.writeArrayFieldStart("worklist");
    return new WorklistFile(
        row -> {
          json.writeStartObject();
          for (int i = 0; i < row.size(); i++) {
            json.writeStringField(HEADER.get(i), row.get(i));
          }
          json.writeEndObject();
        },
        json);
  }

  /** Starts the table in a file, or on standard output for "-". */
  public static WorklistFile open(Path file, Invocation invocation) throws IOException {
    if (file.equals(Invocation.STANDARD_STREAM)) {
      return delimited(CloseShieldOutputStream.wrap(invocation.out()), '\t');
    }
    if (Files.isRegularFile(OutputFiles.checked(file))) {
      try (InputStream in = Files.newInputStream(file)) {
        String head = new String(in.readNBytes(HEAD), StandardCharsets.UTF_8);
        if (!head.isBlank() && !OWN_HEADER.matcher(head).find()) {
          throw new UsageException(
              "--report would overwrite " + file + ", which is not a worklist");
        }
      }
    }
    OutputStream out = Files.newOutputStream(file);
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".json") ? json(out) : delimited(out, name.endsWith(".tsv") ? '\t' : ',');
  }

  public void add(MarcRecord record, String place, List<WorklistEntry> entries) {
    String title = TextFolding.trim(record.value(record.isAuthority() ? "100" : "245", 'a'));
    try {
      for (WorklistEntry entry : entries) {
        rows.accept(
            List.of(
                record.controlNumber(),
                entry.field(),
                entry.rule(),
                entry.text(),
                entry.advice(),
                title,
                place));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    end.close();
  }
}

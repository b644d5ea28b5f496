package colophon.marc.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.marc.MarcRecord;
import colophon.marc.MarcXmlWriter;
import colophon.model.Problem;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** Writes records to a stream, one at a time. */
public final class MarcWriter {
  private final MarcFormat format;
  private final OutputStream out;
  private boolean empty = true;

  private MarcWriter(MarcFormat format, OutputStream out) {
    this.format = format;
    this.out = new BufferedOutputStream(out);
  }

  public static MarcWriter open(MarcFormat format, OutputStream out) {
    MarcWriter writer = new MarcWriter(format, out);
    if (format == MarcFormat.MARCXML) {
      writer.put(
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\""
              + MarcXmlWriter.NAMESPACE
              + "\">\n");
    } else if (format == MarcFormat.JSON) {
      writer.put("[");
    }
    return writer;
  }

  /** Writes the record, or returns the violation that says why the format cannot hold it. */
  public List<Problem> write(MarcRecord record) {
    Optional<String> text =
        switch (format) {
          case MARCXML -> Optional.of(MarcXmlWriter.member(record));
          case ISO_2709 -> Iso2709Writer.of(record);
          case MARCMAKER -> Optional.of(MarcTextWriter.marcMaker(record));
          case JSON -> Optional.of((empty ? "\n" : ",\n") + MarcTextWriter.json(record));
        };
    text.ifPresent(this::put);
    empty = false;
    return text.isPresent()
        ? List.of()
        : List.of(
            Problem.violation(
                "record-too-long",
                "ISO 2709 holds at most 9,999 bytes in a field and 99,999 in a record. Write this one as MARCXML."));
  }

  /** Ends the file and flushes it. The stream stays open. */
  public void finish() {
    put(
        format == MarcFormat.MARCXML
            ? "</collection>\n"
            : format == MarcFormat.JSON ? "\n]\n" : "");
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void put(String text) {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

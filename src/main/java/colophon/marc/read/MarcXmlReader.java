package colophon.marc.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import colophon.marc.read.decode.CharacterReferences;
import colophon.marc.read.decode.RawRecord;
import colophon.marc.read.decode.RecordDecoder;
import colophon.model.UsageException;
import colophon.text.Encoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads MARCXML with any prefix and in any envelope. A record is known by its fields, since OAI-PMH
 * and SRU call their own wrappers {@code record} too.
 */
final class MarcXmlReader {
  private final LenientXmlScanner scanner;
  private final RecordDecoder decoder;
  private final RecordEmitter records;
  private @Nullable XmlRecordBuilder record;
  private String root = "";
  private int openRoots;

  /** The last element that began outside a record, while it is still open. */
  private String element = "";

  /** Where the last {@code record} began, until it turns out to have or to wrap fields. */
  private long recordLine;

  private boolean deleted;
  private boolean explained;

  MarcXmlReader(ByteInput in, RecordDecoder decoder, RecordEmitter records) {
    this.scanner = new LenientXmlScanner(in);
    this.decoder = decoder;
    this.records = records;
  }

  void read() throws IOException {
    scan();
    records.finish();
    if (records.count() == 0 && !explained && !root.equals("collection")) {
      refuseFile(
          "no-records",
          "The XML (" + RawRecord.quote("<" + root + ">") + ") has no MARC record in it.");
    }
  }

  private void scan() throws IOException {
    for (LenientXmlScanner.Token token = scanner.next();
        token != LenientXmlScanner.Token.FINISHED;
        token = scanner.next()) {
      switch (token) {
        case START -> start();
        case END -> end();
        case TEXT -> text();
        case DECLARATION -> declaration();
        default -> broken();
      }
    }
    if (record != null) {
      record.draft().refuse("cut-off", "The file ends in the middle of the record.");
      finish(record);
    } else if (openRoots > 0) {
      refuseFile(
          "cut-off",
          "The file ends before "
              + RawRecord.quote("</" + root + ">")
              + ". Records may be missing.");
    }
  }

  private void start() {
    String name = scanner.name();
    if (record != null
        && (name.equals("record")
            || (name.equals("leader") && !record.draft().leader().isEmpty()))) {
      record.refuse("the next record begins before this one is closed");
      finish(record);
    }
    if (record == null && XmlRecordBuilder.ELEMENTS.contains(name)) {
      record = new XmlRecordBuilder(scanner, recordLine > 0 ? recordLine : scanner.line());
      recordLine = 0;
    }
    if (record != null) {
      record.start();
      return;
    }
    root = openRoots == 0 ? name : root;
    openRoots += name.equals(root) ? 1 : 0;
    element = name;
    if (name.equals("record")) {
      recordLine = scanner.line();
    } else if (name.equals("header")) {
      deleted = scanner.attribute("status").equals("deleted");
    } else if (name.equals("error") && scanner.attribute("code").equals("noRecordsMatch")) {
      explained = true;
      element = "";
    }
  }

  private void end() {
    String name = scanner.name();
    element = "";
    if (record != null && !name.equals("record") && !name.equals(root)) {
      record.end();
      return;
    }
    if (record != null) {
      finish(record);
    } else if (name.equals("record") && recordLine > 0) {
      RawRecord empty = new RawRecord("line " + recordLine);
      empty.refuse("empty-record", "The record has no MARCXML fields.");
      records.accept(empty);
      recordLine = 0;
    }
    openRoots -= name.equals(root) && openRoots > 0 ? 1 : 0;
  }

  private void text() throws IOException {
    if (record != null) {
      record.text();
      return;
    }
    String text = scanner.content().strip();
    if (text.isEmpty()) {
      return;
    }
    if (element.equals("identifier") && deleted) {
      records.deletionNotice("line " + scanner.line(), text);
      deleted = false;
      recordLine = 0;
    } else if (element.equals("identifier")) {
      records.announce(text);
    } else if (element.equals("recordData")) {
      readEscaped(text);
    } else if (element.equals("error") || element.equals("message")) {
      refuseFile(
          "error-reply", "The server answered with an error: " + RawRecord.quote(text) + ".");
    } else if (element.equals("numberOfRecords")) {
      explained |= text.equals("0");
    }
  }

  /** SRU can pack each record as a string. */
  private void readEscaped(String text) throws IOException {
    String xml =
        text.replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&quot;", "\"")
            .replace("&apos;", "'")
            .replace("&amp;", "&");
    if (!xml.contains("recordData")) {
      long before = records.count();
      new MarcXmlReader(
              new ByteInput(new ByteArrayInputStream(xml.getBytes(ISO_8859_1))), decoder, records)
          .scan();
      recordLine = records.count() > before ? 0 : recordLine;
    }
  }

  private void declaration() {
    if (record != null && !scanner.content().startsWith("?")) {
      broken();
    } else if (scanner.content().startsWith("?xml ")) {
      try {
        decoder.declare(Encoding.named(scanner.attribute("encoding")).charset());
      } catch (UsageException noneOrUnknown) {
        decoder.declare(Optional.empty());
      }
    }
  }

  private void broken() {
    if (record != null) {
      record.refuse(RawRecord.quote("<" + scanner.content()) + " is not a tag");
    }
  }

  private void finish(XmlRecordBuilder finished) {
    RawRecord draft = finished.finish();
    decoder.decode(draft, RecordDecoder.DeclaredEncoding.UNICODE);
    draft.replaceValues(value -> CharacterReferences.inXml(value, draft));
    records.accept(draft);
    record = null;
  }

  private void refuseFile(String rule, String message) {
    explained = true;
    records.refuseFile("line " + scanner.line(), rule, message);
  }
}

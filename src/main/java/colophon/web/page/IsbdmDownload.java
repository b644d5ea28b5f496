package colophon.web.page;

import colophon.http.HttpError;
import colophon.isbdm.IsbdmMapper;
import colophon.isbdm.IsbdmTableWriter;
import colophon.model.Ids;
import colophon.model.SourceRecord;
import colophon.store.Snapshot;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.section.ProvenanceSection;
import colophon.web.view.Block;
import colophon.web.view.TextValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/** A manifestation as an ISBDM table, for a cataloguer to edit and load. */
final class IsbdmDownload {
  static final String PARAMETER = "table";

  private static final String WORKBOOK = "xlsx";
  private static final List<String> FORMATS = List.of(WORKBOOK, "csv", "tsv");

  private final PageSubject edition;
  private final PageRequest visit;

  IsbdmDownload(PageSubject edition) {
    this.edition = edition;
    visit = edition.visit;
  }

  Block links() {
    return new Block.Links(
        FORMATS.stream()
            .map(
                format ->
                    TextValue.link(
                        visit.say("edition.table", format),
                        edition.address().with(PARAMETER, format).link()))
            .toList());
  }

  void send(String format) throws IOException {
    if (!FORMATS.contains(format)) {
      throw HttpError.notFound(visit.say("edition.table.unknown"));
    }
    // The name of the file and of a new description is ours, so that no user's text is in a header.
    String name = "isbdm-" + Ids.of(edition.node.toString());
    IsbdmTableWriter table = table(name);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    if (format.equals(WORKBOOK)) {
      table.writeWorkbook(file, visit.language());
    } else {
      table.writeText(file, format.equals("csv") ? ',' : '\t', visit.language());
    }
    visit
        .exchange()
        .setHeader("Content-Disposition", "attachment; filename=\"" + name + "." + format + "\"")
        .send(
            switch (format) {
              case WORKBOOK -> "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
              case "csv" -> "text/csv; charset=utf-8";
              default -> "text/tab-separated-values; charset=utf-8";
            },
            file.toByteArray());
  }

  /** A table's own rows have the cataloguer's words and order, and load back in its place. */
  private IsbdmTableWriter table(String name) {
    List<SourceRecord> records = new ProvenanceSection(edition).records();
    if (records.size() == 1 && records.getFirst().format().equals(IsbdmMapper.FORMAT)) {
      return IsbdmTableWriter.of(records.getFirst());
    }
    Snapshot snapshot = edition.lookup.snapshot();
    return IsbdmTableWriter.of(
        name, edition.node, snapshot.graph(), snapshot::isDerived, snapshot.iris());
  }
}

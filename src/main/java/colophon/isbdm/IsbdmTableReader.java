package colophon.isbdm;

import colophon.model.Problem;
import colophon.model.Unit;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Reads rows of {@code description, element, value} from CSV, TSV or xlsx. The rows of a
 * description need not be adjacent, so a file is held in memory.
 */
public final class IsbdmTableReader {
  private static final String HEADER = "a header of description, element and value";

  private final String file;
  private final DescriptionCollector descriptions;

  /**
   * A reader for one file.
   *
   * @param file its name, for messages
   * @param source what it is loaded into
   */
  public IsbdmTableReader(String file, String source) {
    this.file = file;
    this.descriptions = new DescriptionCollector(source);
  }

  /** Whether a file that begins with this text is such a table. */
  public static boolean recognizes(String head) {
    return !DelimitedTextReader.rows(head).isEmpty();
  }

  /**
   * Reads CSV or TSV.
   *
   * @param decoding what was noticed while the text was decoded
   */
  public void readText(String text, List<Problem> decoding, Consumer<Unit> sink) {
    decoding.forEach(problem -> descriptions.warn(problem.at(file)));
    add(file, DelimitedTextReader.rows(text));
    finish(sink);
  }

  /** Reads every visible sheet that holds such a table. */
  public void readWorkbook(byte[] xlsx, Consumer<Unit> sink) {
    Map<String, List<TableRow>> sheets;
    try {
      sheets = WorkbookReader.sheets(xlsx);
    } catch (IOException e) {
      refuse("This cannot be read as an xlsx workbook: " + e.getMessage(), sink);
      return;
    }
    sheets.forEach((name, rows) -> add(sheets.size() == 1 ? file : file + ", sheet " + name, rows));
    finish(sink);
  }

  private void add(String table, List<TableRow> rows) {
    Optional<TableColumns> columns = TableColumns.find(rows);
    if (columns.isPresent()) {
      descriptions.add(table, columns.get(), rows);
    } else if (!rows.stream().allMatch(TableRow::isEmpty)) {
      descriptions.warn(
          Problem.warning("table-header", "The sheet lacks " + HEADER + ", and was skipped.")
              .at(table));
    }
  }

  private void finish(Consumer<Unit> sink) {
    if (descriptions.isEmpty()) {
      refuse("No rows were found under " + HEADER + ".", sink);
    } else {
      descriptions.forEach(sink);
    }
  }

  private void refuse(String message, Consumer<Unit> sink) {
    sink.accept(
        new Unit.Unreadable(file, List.of(Problem.violation("table-file", message).at(file)), ""));
  }
}

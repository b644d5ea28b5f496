package colophon.isbdm;

import colophon.model.Col;
import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.model.SourceRecord;
import colophon.text.SpreadsheetText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVPrinter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes one description as a table that {@link IsbdmTableReader} reads back. */
public final class IsbdmTableWriter {
  private static final int[] COLUMN_WIDTHS = {24, 60, 100};
  private static final String TEXT_FORMAT = "@";

  private final IsbdmDescription description;

  private IsbdmTableWriter(IsbdmDescription description) {
    this.description = description;
  }

  /** The rows of a description that was loaded as a table. */
  public static IsbdmTableWriter of(SourceRecord record) {
    return new IsbdmTableWriter(IsbdmDescription.of(record));
  }

  /**
   * What the graph says of a manifestation in ISBDM's elements.
   *
   * @param id the name that the description gets
   */
  public static IsbdmTableWriter of(
      String id, Node manifestation, Graph graph, Predicate<Triple> isDerived, Iris iris) {
    return new IsbdmTableWriter(
        new IsbdmDescription(
            id, new PublishedDescription(graph, isDerived, iris).of(manifestation)));
  }

  /**
   * Writes CSV or TSV.
   *
   * @param language that of the header and of the elements' names: en or hu
   */
  public void writeText(OutputStream out, char delimiter, String language) throws IOException {
    CSVPrinter table = SpreadsheetText.table(out, delimiter);
    for (List<String> row : rows(language)) {
      table.printRecord(row.stream().map(SpreadsheetText::guarded).toList());
    }
    table.flush();
  }

  /** Writes xlsx, whose cells are typed as text, and so are those that a cataloguer adds. */
  public void writeWorkbook(OutputStream out, String language) throws IOException {
    try (Workbook workbook = new Workbook(out, "Colophon", null)) {
      Worksheet sheet = workbook.newWorksheet("ISBDM");
      List<List<String>> rows = rows(language);
      for (int column = 0; column < COLUMN_WIDTHS.length; column++) {
        sheet.width(column, COLUMN_WIDTHS[column]);
        sheet.style(column).format(TEXT_FORMAT).set();
        for (int row = 0; row < rows.size(); row++) {
          String text = rows.get(row).get(column);
          // Only what the reader would take for a mark of text needs one.
          boolean marked = text.startsWith("'") || text.startsWith("=\"");
          sheet.value(row, column, marked ? SpreadsheetText.guarded(text) : text);
          sheet.style(row, column).format(TEXT_FORMAT).set();
        }
      }
    }
  }

  /** In the order in which ISBDM suggests that its elements be shown. */
  private List<List<String>> rows(String language) {
    Ontology ontology = Ontology.standard();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        language.equals("hu")
            ? List.of("leírás", "elem", "érték")
            : List.of("description", "element", "value"));
    description.statements().stream()
        .sorted(Comparator.comparingInt(statement -> displayOrder(statement.element())))
        .forEach(
            statement -> {
              IsbdmElement element = statement.element();
              String name = ontology.label(element.term(), language).orElse(element.label());
              rows.add(List.of(description.id(), name, statement.value()));
            });
    return rows;
  }

  private static int displayOrder(IsbdmElement element) {
    return Ontology.standard().objects(element.term(), Col.term("displayOrder")).stream()
        .mapToInt(order -> Integer.parseInt(order.getLiteralLexicalForm()))
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }
}

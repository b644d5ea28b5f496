package colophon.isbdm;

import colophon.text.SpreadsheetText;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A row of a table, its cells free of what a spreadsheet does not show.
 *
 * @param number as a spreadsheet counts, from 1
 * @param strayQuote whether a cell opens a quotation that it does not close as CSV asks
 */
record TableRow(int number, List<String> cells, boolean strayQuote) {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\x{85}]+");

  /** Controls, soft hyphens, zero-width spaces and direction marks, which come with pasted text. */
  private static final Pattern INVISIBLE =
      Pattern.compile(
          "[\\p{Cc}\\x{AD}\\x{200B}\\x{200E}\\x{200F}\\x{2060}\\x{FEFF}&&[^\\s\\x{85}]]");

  /** {@code ="0140431015"}, the way to keep a leading zero through a spreadsheet. */
  private static final Pattern TEXT_FORMULA = Pattern.compile("^=\"([^\"]*)\"$");

  TableRow {
    cells = cells.stream().map(TableRow::clean).toList();
  }

  /** The cell in a column, which is empty beyond the end of the row. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean isEmpty() {
    return cells.stream().allMatch(String::isEmpty);
  }

  private static String clean(String cell) {
    if (cell.isEmpty()) {
      return cell;
    }
    String text = SPACES.matcher(INVISIBLE.matcher(cell).replaceAll("")).replaceAll(" ").strip();
    String bare =
        text.startsWith("'")
            ? SpreadsheetText.unguarded(text)
            : TEXT_FORMULA.matcher(text).replaceFirst("$1");
    return Normalizer.normalize(bare, Normalizer.Form.NFC);
  }
}

package colophon.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;

/**
 * Keeps a cell of a CSV file from being read as a formula or rounded as a number, by the apostrophe
 * with which spreadsheet programs mark text.
 */
public final class SpreadsheetText {
  /** The start of a formula, a long number, or a number that begins with a zero. */
  private static final Pattern AT_RISK =
      Pattern.compile("(?s)'*(?:\\s*[=+\\-@].*|\\d{10,}|0\\d{4,})");

  /** What lets a spreadsheet program tell that the file is in UTF-8. */
  private static final char BYTE_ORDER_MARK = '\ufeff';

  private SpreadsheetText() {}

  public static String guarded(String text) {
    return AT_RISK.matcher(text).matches() ? "'" + text : text;
  }

  /** The text that {@link #guarded} was given. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && AT_RISK.matcher(cell).matches() ? cell.substring(1) : cell;
  }

  /** Starts a table in UTF-8. The caller guards the cells, and flushes the printer. */
  public static CSVPrinter table(OutputStream out, char delimiter) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    writer.write(BYTE_ORDER_MARK);
    // Where the list separator is a semicolon, an unquoted one would begin a new cell.
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setQuoteMode(delimiter == ',' ? QuoteMode.ALL : QuoteMode.MINIMAL)
        .get()
        .print(writer);
  }
}

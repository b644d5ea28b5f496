package colophon.isbdm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.CharSequenceReader;

/**
 * Splits CSV or TSV into rows. Titles hold quotation marks, and people who type a table do not
 * escape them: a line whose quoting is not CSV's is taken as it stands, and spoils no other.
 */
final class DelimitedTextReader {
  private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|');
  private static final int HEAD = 16_384;

  private final String text;
  private final char delimiter;
  private final CSVFormat format;
  private final Pattern splitter;
  private final List<TableRow> rows = new ArrayList<>();
  private int position;

  private DelimitedTextReader(String text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
    this.splitter = Pattern.compile(String.valueOf(delimiter), Pattern.LITERAL);
    this.format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
  }

  /** The rows by the delimiter that shows a header, or none if no delimiter does. */
  static List<TableRow> rows(String saved) {
    String text = saved.replace("\r\n", "\n").replace('\r', '\n').replace("\ufeff", "") + "\n";
    String head = text.length() > HEAD ? text.substring(0, HEAD) + "\n" : text;
    for (char delimiter : DELIMITERS) {
      if (head.indexOf(delimiter) >= 0
          && TableColumns.find(new DelimitedTextReader(head, delimiter).split()).isPresent()) {
        return new DelimitedTextReader(text, delimiter).split();
      }
    }
    return List.of();
  }

  private List<TableRow> split() {
    while (position < text.length()) {
      takeWellFormedRows();
      if (position < text.length()) {
        takeLineAsItStands();
      }
    }
    return rows;
  }

  private void takeWellFormedRows() {
    try (CSVParser parser = format.parse(new CharSequenceReader(text, position))) {
      long lines = 0;
      for (CSVRecord record : parser) {
        if (record.stream().anyMatch(this::swallowsRow)) {
          return;
        }
        rows.add(new TableRow(rows.size() + 1, record.toList(), false));
        for (; lines < parser.getCurrentLineNumber(); lines++) {
          position = text.indexOf('\n', position) + 1;
        }
      }
    } catch (IOException | UncheckedIOException malformedQuoting) {
      return;
    }
  }

  /** An unclosed quote can meet the inch mark of a later row, and look like one long cell. */
  private boolean swallowsRow(String cell) {
    return cell.indexOf('\n') >= 0
        && cell.lines()
            .skip(1)
            .filter(line -> line.indexOf(delimiter) >= 0)
            .flatMap(splitter::splitAsStream)
            .anyMatch(part -> ElementIndex.standard().namesInFull(part));
  }

  private void takeLineAsItStands() {
    int end = text.indexOf('\n', position);
    String[] cells = splitter.split(text.substring(position, end), -1);
    rows.add(new TableRow(rows.size() + 1, Arrays.asList(cells), delimiter != '\t'));
    position = end + 1;
  }
}

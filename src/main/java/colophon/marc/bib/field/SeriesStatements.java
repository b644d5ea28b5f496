package colophon.marc.bib.field;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes apart an old series statement that has several series, or its numbering, in one subfield.
 */
public final class SeriesStatements {
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?i)(.*?\\p{L}.*?)(?:[,.] \\[?(?:(?:no|nr|v|vol|book|bd)\\.? ?)?|(?:,? |-)\\[?(?:no|nr|v|vol|bd)\\. ?)[A-Z]{0,2}\\d{1,5}]?");
  private static final Pattern YEAR = Pattern.compile(".*, (?:1[5-9]|20)\\d\\d");

  private SeriesStatements() {}

  /** A field for each series of "Owl books, no. 9; Crime club", with its title alone. */
  public static List<DataField> split(DataField field) {
    DataField statement =
        field.withSubfields(field.subfields().stream().map(SeriesStatements::unbracketed).toList());
    if (statement.subfields().size() > 1 || !statement.has('a')) {
      return List.of(statement);
    }
    List<DataField> series = new ArrayList<>();
    for (String piece : statement.value('a').split(";", -1)) {
      String title = IsbdPunctuation.strip(piece);
      Matcher numbered = NUMBERED.matcher(title);
      title = numbered.matches() && !YEAR.matcher(title).matches() ? numbered.group(1) : title;
      // After a semicolon, a piece that has a digit or begins in lower case is the numbering.
      if (series.isEmpty() || title.matches("\\p{Lu}\\D{5,}")) {
        series.add(statement.withSubfields(List.of(new Subfield('a', title))));
      }
    }
    return series;
  }

  /** Brackets show that the cataloguer supplied the words, and are no part of the title. */
  private static Subfield unbracketed(Subfield part) {
    boolean supplied = part.value().startsWith("[") || part.value().matches("[^\\[]*].*");
    return part.in("anp") && supplied
        ? new Subfield(part.code(), part.value().replace("[", "").replace("]", ""))
        : part;
  }
}

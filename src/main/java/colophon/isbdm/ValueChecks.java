package colophon.isbdm;

import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Problem;
import colophon.model.Values;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;

/** Finds what is wrong with a value while its row is still known. */
final class ValueChecks {
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:(?:NAME|NÉV)\\?|(?:REF|VALUE|NUM|NULL|DIV/0|HIV|ÉRTÉK)!|N/A|HIÁNYZIK)");
  private static final Pattern EXPONENT = Pattern.compile("\\d[.,]\\d+E\\+\\d\\d");

  /** A count of days that is out of range, or a form in which day and month can change places. */
  private static final Pattern LOCAL_DATE =
      Pattern.compile("\\d{5}|\\d\\d?[./-]\\d\\d?[./-]\\d{2,4}");

  private static final Pattern SERIAL_NUMBER = Pattern.compile("([1-9]\\d{4})(?:[.,]\\d+)?");
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
  private static final int LAST_YEAR = 2099;

  private ValueChecks() {}

  /**
   * The statement with a day in the place of a spreadsheet's count of days, which a date turns into
   * when its cell loses its format. A number of four digits is a year.
   */
  static IsbdmStatement withSerialNumberAsDay(IsbdmStatement statement, List<Problem> problems) {
    Matcher serial = SERIAL_NUMBER.matcher(statement.value());
    if (!statement.element().range().equals(Lrm.TimeSpan) || !serial.matches()) {
      return statement;
    }
    LocalDate day = DAY_ZERO.plusDays(Integer.parseInt(serial.group(1)));
    if (day.getYear() > LAST_YEAR) {
      return statement;
    }
    problems.add(
        Problem.warning(
            "table-date",
            "'%s' was taken for a spreadsheet's count of days, and read as %s."
                .formatted(statement.value(), day)));
    return new IsbdmStatement(statement.element(), day.toString());
  }

  static Optional<Problem> problem(IsbdmStatement statement) {
    String value = statement.value();
    if (SPREADSHEET_ERROR.matcher(value).matches()) {
      return damaged("The spreadsheet has the error " + value + " in the place of a value.");
    }
    if (statement.element().isA(Isbdm.identifier) && EXPONENT.matcher(value).matches()) {
      return damaged("The spreadsheet has rounded an identifier to " + value + ".");
    }
    if (statement.element().range().equals(Lrm.TimeSpan) && LOCAL_DATE.matcher(value).matches()) {
      return Optional.of(
          Problem.warning(
              "table-date", "'" + value + "' was not read as a day. Write a day as 1945-03-26."));
    }
    if (statement.isMeantAsIri() && statement.iri().isEmpty()) {
      return Optional.of(
          Problem.warning(
              "table-iri", "'" + value + "' is not a valid IRI, and was read as text."));
    }
    return Values.standard().isControlled(statement.element().term())
        ? uncontrolled(statement)
        : Optional.empty();
  }

  private static Optional<Problem> damaged(String what) {
    return Optional.of(
        Problem.violation("table-value", what + " Format the column as text, and type it again."));
  }

  private static Optional<Problem> uncontrolled(IsbdmStatement statement) {
    List<Node> candidates = statement.candidates();
    // The shapes warn of an unknown value in a closed vocabulary.
    if (candidates.size() == 1
        || (candidates.isEmpty() && Values.standard().isClosed(statement.element().term()))) {
      return Optional.empty();
    }
    String fault =
        candidates.isEmpty()
            ? "is not in the vocabulary of '" + statement.element().label() + "'"
            : candidates.stream()
                .flatMap(candidate -> Values.standard().label(candidate, "en").stream())
                .collect(Collectors.joining("' or '", "can mean '", "'"));
    return Optional.of(
        Problem.warning(
            "unknown-term", "'" + statement.value() + "' " + fault + ", and was kept as it is."));
  }
}

package colophon.isbdm;

import colophon.model.Problem;
import colophon.model.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Gathers the rows of one file into descriptions, wherever in it they stand. */
final class DescriptionCollector {
  private record Draft(
      String id, String place, List<IsbdmStatement> statements, List<Problem> problems) {}

  private final String source;
  private final Map<String, Draft> drafts = new LinkedHashMap<>();
  private final List<Problem> loose = new ArrayList<>();

  DescriptionCollector(String source) {
    this.source = source;
  }

  /**
   * Takes the rows of a table.
   *
   * @param table the file, and the sheet if it has several
   */
  void add(String table, TableColumns columns, List<TableRow> rows) {
    List<TableRow> body =
        rows.stream().filter(row -> row.number() >= columns.firstRow() && !row.isEmpty()).toList();
    boolean namedOnce = namesEachOnce(body, columns);
    TableColumns current = columns;
    String id = "";
    for (TableRow row : body) {
      // Exports that were joined end to end have their header several times.
      Optional<TableColumns> header = TableColumns.namedBy(row);
      if (header.isPresent()) {
        current = header.get();
        id = "";
        continue;
      }
      boolean named = !row.cell(current.description()).isEmpty();
      id = named ? row.cell(current.description()) : id;
      String place = table + ", row " + row.number();
      List<Problem> problems = new ArrayList<>();
      if (row.cell(current.element()).isEmpty() && row.cell(current.value()).isEmpty()) {
        if (named && !namedOnce) {
          loose.add(skipped(id).at(place));
        }
        continue;
      }
      if (id.isEmpty()) {
        problems.add(Problem.violation("table-description", "The row names no description."));
      } else if (!named && !namedOnce) {
        problems.add(
            Problem.warning(
                "table-description",
                "The row names no description, and was added to the one above."));
      }
      Draft draft = draft(id, place);
      if (!draft.id.equals(id)) {
        problems.add(
            Problem.warning(
                "table-description", "The row was added to the description '" + draft.id + "'."));
      }
      statement(row, current, problems).ifPresent(draft.statements::add);
      String where = within(place, id);
      problems.forEach(problem -> draft.problems.add(problem.at(where)));
    }
  }

  /** Reports something that belongs to no description. It goes with the first. */
  void warn(Problem problem) {
    loose.add(problem);
  }

  boolean isEmpty() {
    return drafts.isEmpty();
  }

  void forEach(Consumer<Unit> sink) {
    drafts.values().stream().findFirst().ifPresent(first -> first.problems.addAll(0, loose));
    drafts.values().forEach(draft -> sink.accept(unit(draft)));
  }

  private Draft draft(String id, String place) {
    return drafts.computeIfAbsent(
        IsbdmDescription.identity(id),
        added -> new Draft(id, within(place, id), new ArrayList<>(), new ArrayList<>()));
  }

  private Unit unit(Draft draft) {
    String id = draft.id;
    List<Problem> problems = new ArrayList<>(draft.problems);
    if (draft.statements.isEmpty() && problems.stream().noneMatch(Problem::refuses)) {
      problems.add(
          Problem.violation("table-value", "The description has no values.").at(draft.place));
    }
    return problems.stream().anyMatch(Problem::refuses)
        ? new Unit.Unreadable(
            draft.place, problems, id.isEmpty() ? "" : IsbdmDescription.identity(id))
        : new Unit.Put(
            draft.place, problems, new IsbdmDescription(id, draft.statements).toRecord(source));
  }

  private static Optional<IsbdmStatement> statement(
      TableRow row, TableColumns columns, List<Problem> problems) {
    String name = row.cell(columns.element());
    String value = row.cell(columns.value());
    Optional<IsbdmElement> element = ElementIndex.standard().find(name);
    if (element.isEmpty()) {
      problems.add(unknownElement(name, value));
    }
    List<String> overflow = columns.overflow(row);
    if (!overflow.isEmpty()) {
      problems.add(
          Problem.violation(
              "table-cells",
              "The row has more cells than the header: '%s' follows '%s'. A value that holds the separator needs quotation marks around it."
                  .formatted(overflow.getFirst(), value)));
    } else if (row.strayQuote()) {
      problems.add(
          Problem.warning(
              "table-quotation",
              "A quotation mark does not enclose its cell, and was kept: " + value));
    }
    // A form with a row for every element has many rows left blank.
    Optional<IsbdmStatement> statement =
        element
            .filter(found -> !value.isEmpty())
            .map(found -> new IsbdmStatement(found, value))
            .map(written -> ValueChecks.withSerialNumberAsDay(written, problems));
    statement.flatMap(ValueChecks::problem).ifPresent(problems::add);
    return statement;
  }

  private static Problem unknownElement(String name, String value) {
    if (name.isEmpty()) {
      return Problem.violation("table-element", "The value '" + value + "' has no element.");
    }
    String advice =
        ElementIndex.standard()
            .suggestion(name)
            .map(near -> " Did you mean '" + near + "'?")
            .orElse("");
    return Problem.violation("table-element", "'" + name + "' is not an ISBDM element." + advice);
  }

  private static Problem skipped(String text) {
    return Problem.warning(
        "table-row", "The row has no element and no value, only '" + text + "'.");
  }

  /** Merged cells, or the habit of naming a description only in its first row. */
  private static boolean namesEachOnce(List<TableRow> rows, TableColumns columns) {
    List<String> ids =
        rows.stream()
            .map(row -> row.cell(columns.description()))
            .filter(id -> !id.isEmpty())
            .toList();
    return ids.stream().distinct().count() == ids.size();
  }

  private static String within(String place, String id) {
    return id.isEmpty() ? place : place + " (description " + id + ")";
  }
}

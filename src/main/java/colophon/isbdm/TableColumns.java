package colophon.isbdm;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Where a table keeps its three values.
 *
 * @param header the row that names the columns; other columns that it names are the cataloguer's
 *     own, and are left alone
 * @param firstRow the number of the first row that may hold data
 */
record TableColumns(int description, int element, int value, TableRow header, int firstRow) {
  private static final int ROWS_SEARCHED = 100;
  private static final Set<String> DESCRIPTION =
      Set.of("description", "description id", "leiras", "leiras azonositoja");
  private static final Set<String> ELEMENT =
      Set.of("element", "elem", "isbdm element", "isbdm elem");
  private static final Set<String> VALUE = Set.of("value", "ertek");

  /** By the header, under any title. Without one, by a first row that has an element second. */
  static Optional<TableColumns> find(List<TableRow> rows) {
    List<TableRow> head = rows.stream().filter(row -> !row.isEmpty()).limit(ROWS_SEARCHED).toList();
    return head.stream()
        .flatMap(row -> namedBy(row).stream())
        .findFirst()
        .or(() -> head.stream().findFirst().flatMap(TableColumns::impliedBy));
  }

  /** The columns, if this row is a header. */
  static Optional<TableColumns> namedBy(TableRow row) {
    int element = indexOf(row, ELEMENT);
    if (element < 0) {
      return Optional.empty();
    }
    int description = indexOf(row, DESCRIPTION);
    int value = indexOf(row, VALUE);
    return description < 0 || value < 0
        ? Optional.empty()
        : Optional.of(new TableColumns(description, element, value, row, row.number() + 1));
  }

  /** What the row has in columns that the header does not name. */
  List<String> overflow(TableRow row) {
    return IntStream.range(0, row.cells().size())
        .filter(column -> column > value && header.cell(column).isEmpty())
        .mapToObj(row::cell)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static Optional<TableColumns> impliedBy(TableRow row) {
    TableRow header = new TableRow(0, List.of("description", "element", "value"), false);
    return row.cells().size() >= 3 && ElementIndex.standard().namesInFull(row.cell(1))
        ? Optional.of(new TableColumns(0, 1, 2, header, row.number()))
        : Optional.empty();
  }

  private static int indexOf(TableRow row, Set<String> names) {
    for (int column = 0; column < row.cells().size(); column++) {
      String cell = row.cell(column);
      if (cell.length() < 24 && names.contains(ElementIndex.fold(cell))) {
        return column;
      }
    }
    return -1;
  }
}

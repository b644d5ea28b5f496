package colophon.isbdm;

import colophon.model.Isbdm;
import colophon.model.SourceRecord;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * The rows that describe one manifestation. The values of one element keep their order, which is
 * that of prominence; no other order counts.
 */
record IsbdmDescription(String id, List<IsbdmStatement> statements) {
  IsbdmDescription {
    statements =
        statements.stream()
            .distinct()
            .sorted(Comparator.comparing(statement -> statement.element().id()))
            .toList();
  }

  /** Reads what {@link #toRecord} wrote. */
  static IsbdmDescription of(SourceRecord record) {
    List<String> lines = record.content().lines().toList();
    return new IsbdmDescription(
        lines.getFirst(), lines.stream().skip(1).map(IsbdmDescription::statement).toList());
  }

  /** What makes a later description the same one: its id in any case, apart from MARC's numbers. */
  static String identity(String id) {
    return IsbdmMapper.FORMAT + " " + id.toLowerCase(Locale.ROOT);
  }

  /** The content is the id, and then a line for each statement: element id, tab, value. */
  SourceRecord toRecord(String source) {
    String rows =
        statements.stream()
            .map(statement -> "\n" + statement.element().id() + "\t" + statement.value())
            .collect(Collectors.joining());
    return new SourceRecord(source, identity(id), IsbdmMapper.FORMAT, id + rows);
  }

  /** The statements of an element and of its sub-types. */
  List<IsbdmStatement> statementsOf(Node element) {
    return statements.stream().filter(statement -> statement.element().isA(element)).toList();
  }

  /** The values of an element and of its sub-types. */
  List<String> values(Node element) {
    return statementsOf(element).stream().map(IsbdmStatement::value).toList();
  }

  /** The first title proper, or failing that any title. */
  Optional<String> title() {
    return Stream.of(Isbdm.titleProper, Isbdm.title)
        .flatMap(element -> values(element).stream())
        .findFirst();
  }

  private static IsbdmStatement statement(String line) {
    int tab = line.indexOf('\t');
    return new IsbdmStatement(
        ElementIndex.standard().find(line.substring(0, tab)).orElseThrow(),
        line.substring(tab + 1));
  }
}

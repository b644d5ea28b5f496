package colophon.desk.view;

import colophon.web.view.TextValue;
import java.util.List;

/**
 * What a file would do, or has done.
 *
 * @param upload the id of the file that waits to be loaded; empty if there is none
 */
public record LoadView(
    String heading,
    String upload,
    List<Figure> figures,
    List<ChangeRow> changes,
    boolean hasMoreChanges,
    List<ProblemRow> problems,
    long problemCount) {

  /** A count, and what it is of. */
  public record Figure(String name, String count) {}

  /** A record that is added, replaced or removed, with the fields that go and come. */
  public record ChangeRow(String what, TextValue record, List<String> going, List<String> coming) {}

  /** A fault, whose place links to its record once that is stored. */
  public record ProblemRow(String severity, TextValue place, String message) {}
}

package colophon.desk.view;

import colophon.web.view.TextValue;
import java.util.List;
import java.util.Map;

/**
 * A question, with its two sides.
 *
 * @param fields what its form sends beside the answer
 */
public record CaseView(
    String question,
    String summary,
    List<Side> sides,
    List<Point> pros,
    List<Point> cons,
    Map<String, String> fields) {

  /** A reason, with its weight. */
  public record Point(String words, String weight) {}

  /**
   * An entity, or a part of one.
   *
   * @param rest says how many more records there are, and links to them; a list of none or one
   */
  public record Side(
      String caption,
      TextValue heading,
      String details,
      List<RecordLine> records,
      List<TextValue> rest) {}

  /**
   * A source record.
   *
   * @param link to the whole record, under its source and number
   * @param fields the few that identify it
   */
  public record RecordLine(
      String iri, String title, String details, TextValue link, List<String> fields) {}
}

package colophon.web.view;

import java.util.List;
import java.util.Map;

/** One piece of a section. */
public sealed interface Block {
  /** A heading within the section. */
  record Subheading(String text) implements Block {}

  /** A remark of the site's own. */
  record Remark(String text) implements Block {}

  /** A description set as on a catalogue card. */
  record Citation(List<String> paragraphs) implements Block {}

  /** Terms and their values. */
  record Rows(List<Row> rows) implements Block {}

  /**
   * One term.
   *
   * @param more the link to the rest of its values, as a list of none or one
   */
  record Row(TextValue term, List<TextValue> values, List<TextValue> more) {
    public Row(String term, List<TextValue> values) {
      this(TextValue.plain(term), values, List.of());
    }

    /** Many short values run on, so that a row does not fill the screen. */
    public boolean isDense() {
      return values.size() > 4 && values.stream().allMatch(value -> value.text().length() < 90);
    }
  }

  /** A list of entities. */
  record Cards(List<Card> cards) implements Block {}

  /** Links in a line, such as the letters of an index. One without a target is the current one. */
  record Links(List<TextValue> links) implements Block {}

  /** The way down a hierarchy to the present entity. */
  record Trail(List<TextValue> steps) implements Block {}

  /** The links to the pages on either side, which are empty at the ends. */
  record Pager(int page, String previous, String next) implements Block {}

  /** Why a statement holds. */
  record Proof(Inference conclusion) implements Block {}

  /** A subject, a property and a value, with the reason for them. */
  record Inference(List<TextValue> statement, String reason, List<Inference> premises) {}

  /** A stored record, a line to a field. */
  record Source(List<Field> fields) implements Block {}

  /** A field's tag and indicators, and its subfields with their codes as notes. */
  record Field(String tag, List<TextValue> parts) {}

  /** Years from left to right, with a lane for each language or work. */
  record Timeline(String title, List<Mark> ticks, List<Lane> lanes) implements Block {}

  /** A lane's label has as its note, in words, what its marks show. */
  record Lane(TextValue label, List<Mark> marks) {}

  /**
   * A year on a timeline.
   *
   * @param at a percentage of the width
   */
  record Mark(String at, int radius, String text) {}

  /** A form that narrows a list, and keeps the other parameters of its address. */
  record Filters(String action, Map<String, String> kept, List<Choice> choices) implements Block {}

  /** One parameter of such a form. */
  record Choice(String name, String label, List<Option> options) {}

  /** One value of a choice. */
  record Option(String value, String text, boolean chosen) {}

  /** An OpenURL context object in a span (COinS), which reference managers look for. */
  record ContextObject(String encoded) implements Block {}

  /** Boxes joined by lines. */
  record Diagram(
      String title, String style, int width, int height, List<Box> boxes, List<Line> lines)
      implements Block {}

  /** A box with a small caption above two lines of text. */
  record Box(int x, int y, String style, String caption, List<String> text, TextValue target) {
    public static final int WIDTH = 216;
    public static final int HEIGHT = 62;
  }

  /** An SVG path. */
  record Line(String path, String style) {}
}

package colophon.web.section;

import colophon.web.view.Block.Box;
import colophon.web.view.Block.Diagram;
import colophon.web.view.Block.Line;
import colophon.web.view.TextValue;
import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;

/** Places the boxes and lines of a work's map. */
record WorkMapLayout(String title, List<Member> relatives, Member self, List<Member> expressions) {
  private static final int GAP = 52;
  private static final int ROW = Box.HEIGHT + 10;
  private static final int MARGIN = 5;
  private static final int BEND = 30;
  private static final int LINE_LENGTH = 27;
  private static final int CAPTION_LENGTH = 33;

  /**
   * What one box stands for.
   *
   * @param node {@link Node#ANY} for the box that stands for those left out
   * @param sources the expressions that it is derived from
   */
  record Member(Node node, String caption, String text, TextValue target, List<Node> sources) {}

  /** Related works on the left, and expressions on the right. */
  Diagram across() {
    int rows = Math.max(relatives.size(), expressions.size());
    int centre = MARGIN + (relatives.isEmpty() ? 0 : Box.WIDTH + GAP);
    List<Box> left = column(relatives, "work", MARGIN, (rows - relatives.size()) * ROW / 2);
    Box hub = column(List.of(self), "self", centre, (rows - 1) * ROW / 2).getFirst();
    List<Box> right =
        column(
            expressions,
            "expression",
            centre + Box.WIDTH + GAP,
            (rows - expressions.size()) * ROW / 2);
    List<Line> lines = derivations(right);
    left.forEach(box -> lines.add(between(box, hub)));
    right.forEach(box -> lines.add(between(hub, box)));
    return diagram("across", Stream.of(left, List.of(hub), right), lines);
  }

  /** Related works above, and expressions below. */
  Diagram down() {
    List<Box> above = column(relatives, "work", MARGIN + GAP, 0);
    Box hub = column(List.of(self), "self", MARGIN, above.size() * ROW).getFirst();
    List<Box> below = column(expressions, "expression", MARGIN + GAP, (above.size() + 1) * ROW);
    List<Line> lines = derivations(below);
    for (Box box : Stream.concat(above.stream(), below.stream()).toList()) {
      String elbow =
          "M" + (MARGIN + GAP / 2) + " " + middle(hub) + "V" + middle(box) + "H" + box.x();
      lines.add(new Line(elbow, "relation"));
    }
    return diagram("down", Stream.of(above, List.of(hub), below), lines);
  }

  private Diagram diagram(String style, Stream<List<Box>> columns, List<Line> lines) {
    List<Box> boxes = columns.flatMap(List::stream).toList();
    int width = boxes.stream().mapToInt(Box::x).max().orElse(0) + Box.WIDTH + BEND;
    int height = boxes.stream().mapToInt(Box::y).max().orElse(0) + Box.HEIGHT + MARGIN;
    return new Diagram(title, style, width, height, boxes, lines);
  }

  private static List<Box> column(List<Member> members, String style, int x, int top) {
    List<Box> boxes = new ArrayList<>();
    for (Member member : members) {
      int y = MARGIN + top + boxes.size() * ROW;
      String own = member.node().isConcrete() ? style : "rest";
      boxes.add(
          new Box(
              x,
              y,
              own,
              cut(member.caption(), CAPTION_LENGTH),
              wrap(member.text()),
              member.target()));
    }
    return boxes;
  }

  private List<Line> derivations(List<Box> boxes) {
    List<Line> lines = new ArrayList<>();
    for (int derived = 0; derived < boxes.size(); derived++) {
      for (int source = 0; source < boxes.size(); source++) {
        if (expressions.get(derived).sources().contains(expressions.get(source).node())) {
          int edge = boxes.get(source).x() + Box.WIDTH;
          lines.add(
              curve(
                  "derivation",
                  edge,
                  middle(boxes.get(source)),
                  edge + BEND,
                  edge,
                  middle(boxes.get(derived))));
        }
      }
    }
    return lines;
  }

  private static Line between(Box left, Box right) {
    return curve(
        "relation",
        left.x() + Box.WIDTH,
        middle(left),
        right.x() - GAP / 2,
        right.x(),
        middle(right));
  }

  private static Line curve(String style, int fromX, int fromY, int bendX, int toX, int toY) {
    return new Line(
        String.format(
            Locale.ROOT,
            "M%d %dC%d %d %d %d %d %d",
            fromX,
            fromY,
            bendX,
            fromY,
            bendX,
            toY,
            toX,
            toY),
        style);
  }

  private static int middle(Box box) {
    return box.y() + Box.HEIGHT / 2;
  }

  /** SVG does not wrap text. */
  static List<String> wrap(String text) {
    if (fit(text, LINE_LENGTH) == text.length()) {
      return List.of(text);
    }
    int split = lastBreak(text, LINE_LENGTH);
    if (split == 0) {
      return List.of(cut(text, LINE_LENGTH));
    }
    return List.of(
        trimmed(text.substring(0, split)), cut(text.substring(split).strip(), LINE_LENGTH));
  }

  /** Only a word that is longer than the line is cut short. */
  private static String cut(String text, int length) {
    if (fit(text, length) == text.length()) {
      return text;
    }
    int end = lastBreak(text, length - 1);
    return StringUtils.stripEnd(text.substring(0, end > 0 ? end : fit(text, length - 1)), " ·,;:")
        + "…";
  }

  private static String trimmed(String line) {
    return StringUtils.stripEnd(line, " ·");
  }

  /** The last place within the length where a line may end, or 0. */
  private static int lastBreak(String text, int length) {
    BreakIterator breaks = BreakIterator.getLineInstance(ULocale.ROOT);
    breaks.setText(text);
    int end = fit(text, length);
    // A space may hang over the edge.
    int edge = text.charAt(end) == ' ' ? end + 1 : end;
    return breaks.isBoundary(edge) ? edge : Math.max(0, breaks.preceding(edge));
  }

  /** How much of the text fits a number of Latin letters. Ideographs and capitals are wider. */
  private static int fit(String text, int length) {
    double width = 0;
    int end = 0;
    while (end < text.length()) {
      int character = text.codePointAt(end);
      width += character >= 0x2E80 ? 1.9 : Character.isUpperCase(character) ? 1.3 : 0.95;
      if (width > length) {
        break;
      }
      end += Character.charCount(character);
    }
    return end;
  }
}

package colophon.marc.read.decode;

import colophon.model.Problem;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A record as its file has it, faults and all. Until it is decoded, each character of its values
 * stands for one byte, because the encoding can be told only from the record as a whole.
 */
public final class RawRecord {
  /** No real record comes near this size. It keeps a file with no record ends out of memory. */
  public static final int MOST_BYTES = 16 << 20;

  /** A subfield, or with {@link #NO_CODE} the text of a field that comes before any subfield. */
  public record RawSubfield(String code, String value) {}

  public static final String NO_CODE = "";

  private static final int MOST_WARNINGS = 50;

  /** The UTF-8 of marks of direction and the like, which come along when text is pasted. */
  private static final Pattern INVISIBLE =
      Pattern.compile("(?:\\xe2\\x80[\\x8b-\\x8f\\xaa-\\xae]|\\xef\\xbb\\xbf)++");

  /** A control field has no indicators and one part with no code. */
  public record Field(String tag, String indicator1, String indicator2, List<RawSubfield> parts) {
    public static Field control(String tag, String value) {
      return new Field(tag, "", "", new ArrayList<>(List.of(new RawSubfield(NO_CODE, value))));
    }
  }

  private final String position;
  private final List<Field> fields = new ArrayList<>();
  private final Set<Problem> problems = new LinkedHashSet<>();
  private String leader = "";

  /** The position is in words, such as "line 12". */
  public RawRecord(String position) {
    this.position = position;
  }

  public String position() {
    return position;
  }

  public String leader() {
    return leader;
  }

  public void setLeader(String text) {
    leader = text;
  }

  public List<Field> fields() {
    return fields;
  }

  public Set<Problem> problems() {
    return problems;
  }

  public void add(Field field) {
    fields.add(field);
  }

  /** Adds a field from its indicators and subfields as one text, split at the delimiter. */
  public void add(String tag, List<String> pieces) {
    if (pieces.size() == 1 && !TagSyntax.isData(tag)) {
      add(Field.control(tag, pieces.get(0)));
      return;
    }
    String head = pieces.get(0);
    if (head.length() > 2 && INVISIBLE.matcher(head).replaceAll("").length() <= 3) {
      head = INVISIBLE.matcher(head).replaceAll("");
    }
    List<RawSubfield> parts = new ArrayList<>(pieces.size());
    boolean indicated = head.length() <= 3 || TagSyntax.areIndicators(head.substring(0, 2));
    int text = indicated ? Math.min(2, head.length()) : 0;
    if (!head.substring(text).isBlank()) {
      parts.add(new RawSubfield(NO_CODE, head.substring(text)));
    }
    for (String piece : pieces.subList(1, pieces.size())) {
      if (!piece.isEmpty()) {
        parts.add(subfield(piece));
      }
    }
    add(
        new Field(
            tag,
            text > 0 ? head.substring(0, 1) : "",
            text > 1 ? head.substring(1, 2) : "",
            parts));
  }

  /**
   * A byte beyond ASCII is no code, and cutting it off would break the character that it begins.
   */
  private static RawSubfield subfield(String piece) {
    if (piece.charAt(0) > 0x7F) {
      Matcher mark = INVISIBLE.matcher(piece);
      return mark.lookingAt() && mark.end() < piece.length()
          ? subfield(piece.substring(mark.end()))
          : new RawSubfield(NO_CODE, piece);
    }
    int code = hasSpaceBeforeCode(piece) ? 2 : 1;
    return new RawSubfield(piece.substring(0, code), piece.substring(code));
  }

  /** "$ aEmma" has a code after its space, and "$ and other stories" has none. */
  private static boolean hasSpaceBeforeCode(String piece) {
    return piece.length() > 2
        && piece.charAt(0) == ' '
        && Character.isLowerCase(piece.charAt(1))
        && !Character.isLowerCase(piece.charAt(2));
  }

  /** The first value in a field with this tag that has this code, or else the empty string. */
  public String value(String tag, String code) {
    return fields.stream()
        .filter(field -> field.tag().equals(tag))
        .flatMap(field -> field.parts().stream())
        .filter(part -> part.code().equals(code))
        .map(RawSubfield::value)
        .findFirst()
        .orElse("");
  }

  public void replaceValues(UnaryOperator<String> change) {
    for (Field field : fields) {
      field.parts().replaceAll(part -> new RawSubfield(part.code(), change.apply(part.value())));
    }
  }

  public void warn(String rule, String message) {
    if (problems.size() < MOST_WARNINGS) {
      problems.add(Problem.warning(rule, message));
    }
  }

  /** Only the first reason is kept, since later ones mostly follow from it. */
  public void refuse(String rule, String message) {
    if (!isRefused()) {
      problems.add(Problem.violation(rule, message));
    }
  }

  public void refuseAsTooLong() {
    refuse("record-too-long", "The record does not end within " + (MOST_BYTES >> 20) + " MB.");
    fields.subList(Math.min(fields.size(), 10), fields.size()).clear();
  }

  public boolean isRefused() {
    return problems.stream().anyMatch(Problem::refuses);
  }

  /** The beginning of some text, in quotes and fit to print. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("'");
    text.codePoints()
        .limit(50)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return shown.append(text.length() > 50 ? "…'" : "'").toString();
  }
}

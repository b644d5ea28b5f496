package colophon.marc.holdings;

import colophon.marc.DataField;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Puts captions (853 to 855) and numbers (863 to 865) together as Z39.71 displays them: {@code
 * v.1:no.1(1990:Jan.)-v.5:no.12(1994:Dec.)}.
 */
final class CodedHoldings {
  /** The issues that one field lists. */
  record Issues(HoldingsUnit unit, TrackedField field, String text) {
    /** A semicolon marks a break at which nothing is missing. */
    String separator() {
      return field.data().value('w').strip().equals("n") ? ";" : ",";
    }
  }

  private static final Map<String, String> MONTHS_AND_SEASONS =
      Bundled.rows("marc/holdings/chronology.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(List::getFirst, List::getLast));
  private static final Pattern MONTH_CAPTION = Pattern.compile("(?i)\\((?:month|season).*");
  private static final Pattern SEQUENCE = Pattern.compile("\\s*(\\d{1,9})(?:\\.(\\d{1,9}))?");
  private static final String LEVELS = "abcdefghijklm";

  private final DataField captions;
  private final DataField numbers;

  private CodedHoldings(DataField captions, DataField numbers) {
    this.captions = captions;
    this.numbers = numbers;
  }

  /** The record's issues, in the order of their $8. */
  static List<Issues> in(RecordFields fields) {
    List<Issues> all = new ArrayList<>();
    for (HoldingsUnit unit : HoldingsUnit.values()) {
      List<TrackedField> listed = fields.tagged(unit.enumerationTag());
      listed.sort(
          Comparator.comparingInt((TrackedField field) -> sequence(field, 1))
              .thenComparingInt(field -> sequence(field, 2)));
      for (TrackedField field : listed) {
        Optional<TrackedField> pattern = patternOf(field, fields.tagged(unit.captionTag()));
        DataField captions =
            pattern.map(TrackedField::data).orElse(field.data().withSubfields(List.of()));
        String text = new CodedHoldings(captions, field.data()).text();
        if (!text.isEmpty()) {
          all.add(new Issues(unit, field, text));
          field.use(LEVELS + "owz8");
          pattern.ifPresent(used -> used.use(LEVELS + "o8"));
        }
      }
    }
    return all;
  }

  private static Optional<TrackedField> patternOf(TrackedField field, List<TrackedField> patterns) {
    return patterns.stream()
        .filter(pattern -> sequence(pattern, 1) == sequence(field, 1))
        .findFirst()
        .or(() -> patterns.stream().findFirst().filter(only -> patterns.size() == 1));
  }

  private static int sequence(TrackedField field, int part) {
    Matcher link = SEQUENCE.matcher(field.data().value('8'));
    return link.lookingAt() && link.group(part) != null ? Integer.parseInt(link.group(part)) : 0;
  }

  private String text() {
    String first = end(false);
    List<String> values = numbers.values(LEVELS).stream().map(String::strip).toList();
    boolean open = values.stream().anyMatch(value -> value.endsWith("-"));
    String last = open ? "" : end(true);
    String range = first.equals(last) ? first : first + "-" + last;
    String title = numbers.has('o') ? numbers.text("o") : captions.text("o");
    String note = numbers.text("z");
    return first.isEmpty()
        ? ""
        : (title.isEmpty() ? "" : "\"" + title + "\" ")
            + range
            + (note.isEmpty() ? "" : " <" + note + ">");
  }

  private String end(boolean last) {
    String alternative = numbering("gh", "m", last);
    String main = numbering("abcdef", "ijkl", last);
    return alternative.isEmpty() || main.isEmpty() ? main + alternative : main + "=" + alternative;
  }

  private String numbering(String enumerationCodes, String chronologyCodes, boolean last) {
    String enumeration = levels(enumerationCodes, last);
    String chronology = levels(chronologyCodes, last);
    return enumeration.isEmpty() || chronology.isEmpty()
        ? enumeration + chronology
        : enumeration + "(" + chronology + ")";
  }

  private String levels(String codes, boolean last) {
    StringBuilder text = new StringBuilder();
    for (int level = 0; level < codes.length(); level++) {
      char code = codes.charAt(level);
      String whole = numbers.value(code).strip();
      String value =
          last && whole.contains("-")
              ? StringUtils.substringAfterLast(whole, '-').strip()
              : StringUtils.substringBefore(whole, '-').strip();
      if (!value.isEmpty()) {
        String caption = captions.value(code).strip();
        String separator = caption.equalsIgnoreCase("(day)") ? " " : ":";
        text.append(text.isEmpty() ? "" : separator).append(captioned(caption, value, code));
      }
    }
    return text.toString();
  }

  /** A caption in parentheses is not shown, and one after a plus sign follows its number. */
  private static String captioned(String caption, String value, char code) {
    if (MONTH_CAPTION.matcher(caption).matches() || (caption.isEmpty() && code == 'j')) {
      return Stream.of(value.split("/", -1))
          .map(part -> MONTHS_AND_SEASONS.getOrDefault(StringUtils.leftPad(part, 2, '0'), part))
          .collect(Collectors.joining("/"));
    }
    if (caption.isEmpty() || (caption.startsWith("(") && caption.endsWith(")"))) {
      return value;
    }
    if (caption.startsWith("+")) {
      return (value + ". " + caption.substring(1)).strip();
    }
    return caption + (caption.endsWith(".") ? "" : " ") + value;
  }
}

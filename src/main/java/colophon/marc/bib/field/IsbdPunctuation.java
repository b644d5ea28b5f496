package colophon.marc.bib.field;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/** Puts ISBD's punctuation between subfields, and takes it off the end of a value. */
public final class IsbdPunctuation {
  private static final String SEPARATORS = " ,;:/=+，；：／،؛\u200e\u200f\u202c";
  private static final Map<String, String> MARKS = marks();
  private static final Set<String> ABBREVIATIONS =
      Stream.of(
              Bundled.lines("cluster/abbreviations.txt"), MappingTables.lines("abbreviations.txt"))
          .flatMap(List::stream)
          .flatMap(line -> Arrays.stream(line.split(" ")))
          .collect(Collectors.toUnmodifiableSet());

  private static final String[] ENDINGS =
      ABBREVIATIONS.stream()
          .filter(word -> word.startsWith("*"))
          .map(word -> word.substring(1))
          .toArray(String[]::new);

  private IsbdPunctuation() {}

  /**
   * The value without its final marks. An abbreviation, an initial or an ellipsis keeps its stop.
   */
  public static String strip(String value) {
    int end = value.length();
    while (end > 0) {
      char last = value.charAt(end - 1);
      boolean attached = end > 1 && value.charAt(end - 2) != ' ';
      boolean partOfWord = attached && (last == '+' || (last == '/' && value.contains("://")));
      if (last == '-' && endsInDash(value, end)) {
        end = value.lastIndexOf(' ', end - 1);
      } else if (last == '.' ? ownsStop(value, end) : partOfWord || SEPARATORS.indexOf(last) < 0) {
        break;
      } else {
        end--;
      }
    }
    return value.substring(0, end).strip();
  }

  /** The value without the brackets that mark what the cataloguer supplied. */
  public static String unbracket(String value) {
    return strip(value.replace("[", "").replace("]", ""));
  }

  /** These subfields as running text, with the marks that the record leaves out. */
  public static String join(DataField field, String codes) {
    StringBuilder text = new StringBuilder();
    char previous = ' ';
    for (Subfield subfield : field.subfields()) {
      String value = subfield.in(codes) ? subfield.value().strip() : "";
      if (value.isEmpty()) {
        continue;
      }
      if (!text.isEmpty()) {
        String mark = previous == '3' ? ":" : MARKS.getOrDefault(field.tag() + subfield.code(), "");
        text.append(isPunctuated(text, mark, value) ? "" : mark).append(' ');
      }
      text.append(value);
      previous = subfield.code();
    }
    return text.toString();
  }

  private static boolean isPunctuated(CharSequence before, String mark, String next) {
    char last = before.charAt(before.length() - 1);
    boolean stopped =
        mark.equals(".")
            ? ".?!".indexOf(last) >= 0
            : last == '.' && !ownsStop(before.toString(), before.length());
    return stopped || SEPARATORS.indexOf(last) >= 0 || "=:;/,(".indexOf(next.charAt(0)) >= 0;
  }

  /**
   * Some records keep the ". --" that ends an area on a card. An open date has no stop before it.
   */
  private static boolean endsInDash(String text, int end) {
    return text.startsWith(". -", end - 3) || text.startsWith(". --", end - 4);
  }

  private static boolean ownsStop(String text, int end) {
    int start = end - 1;
    while (start > 0 && isInWord(text.charAt(start - 1))) {
      start--;
    }
    String word = text.substring(start, end);
    if (word.endsWith("..")) {
      return word.endsWith("...");
    }
    int letters = word.length() - 2 - word.lastIndexOf('.', word.length() - 2);
    boolean joined = start > 0 && "'’0123456789".indexOf(text.charAt(start - 1)) >= 0;
    boolean cased = letters > 0 && isCased(word.charAt(word.length() - 2));
    boolean dotted = letters == 2 && word.length() > 3;
    return ABBREVIATIONS.contains(word)
        || Strings.CS.endsWithAny(word, ENDINGS)
        || (cased && (dotted || (letters == 1 && !joined)));
  }

  private static boolean isInWord(char c) {
    return c == '.' || Character.isLetter(c) || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  /** One Chinese character is a word, and never an initial. */
  private static boolean isCased(char c) {
    return Character.isUpperCase(c) || Character.isLowerCase(c);
  }

  private static Map<String, String> marks() {
    Map<String, String> marks = new HashMap<>();
    for (List<String> row : MappingTables.rows("marks.tsv")) {
      String mark = ".,".contains(row.get(2)) ? row.get(2) : " " + row.get(2);
      for (String tag : row.getFirst().split(" ", -1)) {
        row.get(1).chars().forEach(code -> marks.put(tag + (char) code, mark));
      }
    }
    return Map.copyOf(marks);
  }
}

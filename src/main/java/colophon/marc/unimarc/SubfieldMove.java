package colophon.marc.unimarc;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Where one UNIMARC subfield goes. A table writes it as in {@code e>>b:}.
 *
 * @param repeat whether it is for the second and later subfields with the code
 * @param joins whether the text is added to the subfield {@code to}, if the field has one already
 * @param to a code, {@link #LAST} or {@link #NOWHERE}
 * @param mark the ISBD mark that goes before the text or round it, or empty
 */
record SubfieldMove(
    char from,
    boolean repeat,
    boolean joins,
    char to,
    String mark,
    List<ValueConversion> conversions) {
  /** Whichever subfield of text came last. */
  static final char LAST = '~';

  /** For a subfield that is left out on purpose, and so is not reported. */
  static final char NOWHERE = '-';

  private static final Pattern WRITTEN =
      Pattern.compile("(\\w)(\\1)?(>>?)([\\w~])([:;/=,.+(\\[]?)((?:@\\w+)*)");

  /**
   * One word of a table: a move, some codes that stay as they are, or a minus and those to drop.
   */
  static List<SubfieldMove> parse(String word) {
    Matcher move = WRITTEN.matcher(word);
    if (move.matches()) {
      return List.of(
          new SubfieldMove(
              word.charAt(0),
              move.group(2) != null,
              move.group(3).length() == 2,
              move.group(4).charAt(0),
              move.group(5),
              Stream.of(StringUtils.split(move.group(6), '@'))
                  .map(ValueConversion::named)
                  .toList()));
    }
    if (!word.matches("-?\\w+")) {
      throw new IllegalArgumentException("'" + word + "' does not say where a subfield goes");
    }
    boolean dropped = word.charAt(0) == NOWHERE;
    return word.chars()
        .skip(dropped ? 1 : 0)
        .mapToObj(
            code ->
                new SubfieldMove(
                    (char) code, false, false, dropped ? NOWHERE : (char) code, "", List.of()))
        .toList();
  }

  /** The value in MARC 21, or the empty string if it has none there. */
  String convert(String value) {
    String converted = value;
    for (ValueConversion conversion : conversions) {
      converted = conversion.apply(converted);
    }
    return converted;
  }

  SubfieldMove withMark(String other) {
    return new SubfieldMove(from, repeat, joins, to, other, conversions);
  }

  /** This move as one that adds its text to another subfield. */
  SubfieldMove joining(char other) {
    return new SubfieldMove(from, repeat, true, other, mark, conversions);
  }
}

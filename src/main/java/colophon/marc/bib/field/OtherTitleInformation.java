package colophon.marc.bib.field;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Finds the subtitle in a 245, whose $b may also hold a parallel title or another work's. */
public final class OtherTitleInformation {
  private static final Pattern END = Pattern.compile(" [=/](?: |$)");
  private static final Pattern MEDIUM =
      Pattern.compile(
          "(?i)\\[(?:(?:sound |video ?)recording|electronic resource|microform|braille)]");
  private static final String COLON = " : ";

  private OtherTitleInformation() {}

  /** The subtitle of this title proper; empty if it has none. */
  public static String of(DataField field, String titleProper) {
    String text = field.has('b') ? inOwnSubfield(field) : afterColon(field.value('a'));
    String subtitle = IsbdPunctuation.strip(END.split(text, 2)[0]);
    boolean inTitle = titleProper.contains(" ; " + subtitle) || field.value('a').isBlank();
    return inTitle
            || MEDIUM.matcher(subtitle).matches()
            || subtitle.chars().noneMatch(Character::isLetterOrDigit)
        ? ""
        : subtitle;
  }

  private static String afterColon(String title) {
    return StringUtils.substringAfter(END.split(title, 2)[0], COLON);
  }

  /** The mark that introduces $b may end the subfield before it, or begin $b itself. */
  private static String inOwnSubfield(DataField field) {
    String before = "";
    for (Subfield subfield : field.subfields()) {
      if (subfield.code() == 'b') {
        break;
      }
      before = subfield.value().strip();
    }
    String text = IsbdPunctuation.join(field, "b");
    // ISBD's spaced semicolon leads to another work's title, which may begin with "and".
    boolean anotherTitle =
        before.endsWith(" ;")
            || before.endsWith("؛")
            || text.startsWith(";")
            || text.startsWith("؛");
    if (before.endsWith("=")
        || before.endsWith(" /")
        || text.startsWith("=")
        || text.startsWith("/")
        || anotherTitle) {
      return "";
    }
    return StringUtils.stripStart(text, ":;, ");
  }
}

package colophon.marc.unimarc;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the signs by which UNIMARC catalogues mark the words that filing skips. */
final class NonSortingText {
  /** The control characters of ISO 6630 and of Unicode, and the signs that stand in for them. */
  private static final Pattern SKIPPED =
      Pattern.compile(
          "[\u0088\u0098]([^\u0089\u009c]*)[\u0089\u009c]|<<([^<>]*)>>|≠NSB≠(.*?)≠NSE≠");

  private static final Pattern STRAY =
      Pattern.compile("[\u0088\u0089\u0098\u009c]|^\\p{Cf}+|\\p{Cf}+$");

  /**
   * Italian catalogues put an asterisk, and some French ones an at sign, before the first word that
   * files.
   */
  private static final Pattern FILING_START =
      Pattern.compile("(?<=^|[ '’\"(\\[])[*@](?=[\\p{L}\\d])");

  private static final int MOST_SKIPPED = 9;

  private NonSortingText() {}

  /** The field as a reader would be shown it. */
  static DataField removeFrom(DataField field) {
    if (field.tag().equals("103")) {
      // Its blanks are positions.
      return field;
    }
    boolean filed = "24567".indexOf(field.tag().charAt(0)) >= 0;
    List<Subfield> subfields = new ArrayList<>();
    for (Subfield subfield : field.subfields()) {
      String text = plain(subfield.value());
      text = (filed ? FILING_START.matcher(text).replaceAll("") : text).strip();
      if (!text.isEmpty()) {
        subfields.add(text.equals(subfield.value()) ? subfield : subfield.withValue(text));
      }
    }
    return field.withSubfields(subfields);
  }

  /** MARC 21's indicator for the number of characters that the field's title begins with. */
  static char indicator(DataField field) {
    String title = field.first('t').orElse(field.value('a'));
    Matcher skipped = SKIPPED.matcher(title);
    Matcher start = FILING_START.matcher(title);
    int count = 0;
    if (skipped.lookingAt()) {
      count = plain(skipped.group()).length();
      count += title.startsWith(" ", skipped.end()) ? 1 : 0;
    } else if (start.find()) {
      count = start.start();
    } else if (field.tag().equals("200") && field.indicator2() > '1' && field.indicator2() <= '9') {
      // Some systems count as MARC 21 does, though UNIMARC has no such indicator.
      int stated = field.indicator2() - '0';
      count = stated < title.length() && " '’".indexOf(title.charAt(stated - 1)) >= 0 ? stated : 0;
    }
    return count > MOST_SKIPPED ? '0' : Character.forDigit(count, 10);
  }

  private static String plain(String text) {
    return STRAY.matcher(SKIPPED.matcher(text).replaceAll("$1$2$3")).replaceAll("");
  }
}

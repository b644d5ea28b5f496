package colophon.marc.read.decode;

import colophon.text.CodePageDetector;
import colophon.text.CodePageDetector.Guess;
import colophon.text.Iso5426;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * What a UNIMARC record's 100 says of its character set, and whether its bytes are ISO 5426.
 * Exports change the bytes and leave the 100 as it was, so that only settles a tie.
 */
final class UnimarcCharacterSet {
  private static final String UNICODE = "50";
  private static final String ISO_5426 = "03";

  /** A mark that found no letter to join, a capital inside a word, or a byte that the set lacks. */
  private static final Pattern MISPLACED =
      Pattern.compile("\\p{M}|\\p{Ll}[ØŁŒÆĐÞĲ]|\\p{L}[ØŁŒÆĐÞĲ]\\p{Ll}|\ufffd");

  /** The diacritics are bytes that code pages give to capitals, which seldom come inside a word. */
  private static final Pattern DIACRITIC = Pattern.compile("[\\xc1-\\xd6][A-Za-z]");

  private static final Pattern IN_A_WORD = Pattern.compile("[a-z][\\xc1-\\xcf][a-z]|[a-z]\\xd0c");

  private UnimarcCharacterSet() {}

  /** Whether 100 names sets, and Unicode is not among them. */
  static boolean claimsOtherThanUnicode(RawRecord draft) {
    String sets = sets(draft);
    return sets.matches("\\d\\d.*") && !sets.startsWith(UNICODE) && !sets.endsWith(UNICODE);
  }

  static boolean claimsIso5426(RawRecord draft) {
    return sets(draft).contains(ISO_5426);
  }

  /** The language of the text, or else that of the cataloguing. */
  static String language(RawRecord draft) {
    String stated = draft.value("101", "a").strip();
    return stated.isEmpty() ? cataloguingLanguage(draft) : stated;
  }

  /** The language of the notes and subjects, which have accents of their own. */
  static String cataloguingLanguage(RawRecord draft) {
    int at = isAuthority(draft) ? 9 : 22;
    return StringUtils.substring(draft.value("100", "a"), at, at + 3);
  }

  /** Whether the sample reads better as ISO 5426 than in any code page. A character is a byte. */
  static boolean isIso5426(String sample, RawRecord draft) {
    byte[] bytes = sample.getBytes(StandardCharsets.ISO_8859_1);
    long misplaced = MISPLACED.matcher(new String(bytes, Iso5426.CHARSET)).results().count();
    long diacritics = DIACRITIC.matcher(sample).results().count();
    // Romanized titles have letters that no alphabet in the table has.
    if (IN_A_WORD.matcher(sample).find() && 2 * misplaced < diacritics) {
      return true;
    }
    Guess own = CodePageDetector.weigh(bytes, Iso5426.CHARSET, language(draft));
    Guess other = CodePageDetector.rank(bytes, language(draft)).getFirst();
    int odder = Long.compare(Math.max(misplaced, own.oddities()), other.oddities());
    int worse = odder != 0 ? odder : Integer.compare(own.foreign(), other.foreign());
    return worse < 0 || (worse == 0 && misplaced == 0 && (diacritics > 0 || claimsIso5426(draft)));
  }

  /** MARC 21 records that were converted from UNIMARC are sometimes still in its character set. */
  static boolean isPlainlyIso5426(String sample) {
    byte[] bytes = sample.getBytes(StandardCharsets.ISO_8859_1);
    return IN_A_WORD.matcher(sample).find()
        && !MISPLACED.matcher(new String(bytes, Iso5426.CHARSET)).find()
        && CodePageDetector.weigh(bytes, Iso5426.CHARSET, "").oddities() == 0;
  }

  private static String sets(RawRecord draft) {
    int at = isAuthority(draft) ? 13 : 26;
    return StringUtils.substring(draft.value("100", "a"), at, at + 4);
  }

  private static boolean isAuthority(RawRecord draft) {
    return draft.leader().length() > 6 && "xyz".indexOf(draft.leader().charAt(6)) >= 0;
  }
}

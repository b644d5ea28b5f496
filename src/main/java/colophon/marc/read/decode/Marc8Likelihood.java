package colophon.marc.read.decode;

import colophon.model.Bundled;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Judges whether text is MARC-8. A blank leader/09 says that it is, but exports in Latin-1 and
 * other code pages have a blank there too.
 */
final class Marc8Likelihood {
  private static final Map<Character, String> LETTERS =
      Bundled.rows("marc/marc8-diacritics.tsv").stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  row -> (char) Integer.parseInt(row.get(0), 16), row -> row.get(1)));

  private static final String SPECIAL_LETTERS = "¡¢£¤¥¦¬\u00ad±²³´µ¶¸º¼½";
  private static final String SYMBOLS = "©ª«¹ÀÂÃÄÅÆÈ";
  private static final String CONTROLS = "\u0088\u0089\u008d\u008e";

  private static final char CARON = 0xE9;

  /** Vietnamese "đường" has four bytes beyond ASCII in a row. Other scripts have nothing else. */
  private static final int LONGEST_RUN = 4;

  /**
   * Everyday letters of MARC-8, such as é, à, ü and ç, where a code page would give what no
   * language writes: "Cafâe", "Mèunchen", "Franðcois".
   */
  private static final Pattern TELLING =
      Pattern.compile(
          "\\xe2[aeoAEO]|\\xe1[ae](?![a-z])|(?:(?<![A-Za-z\\x80-\\xff])[B-DF-HJ-NP-TW-Z]|[cdfghtwxz])\\xe8[aou]|\\xf0c[aou]");

  private Marc8Likelihood() {}

  /** Whether the bytes have a letter that only MARC-8 would write so. */
  static boolean isTelling(String bytes) {
    return TELLING.matcher(bytes).find();
  }

  /** How many bytes would be out of place in MARC-8 text in the Latin script. */
  static int oddities(String bytes) {
    int oddities = 0;
    int run = 0;
    for (int i = 0; i < bytes.length(); i++) {
      run = bytes.charAt(i) >= 0x80 ? run + 1 : 0;
      oddities += run > LONGEST_RUN || (run > 0 && isOdd(bytes, i)) ? 1 : 0;
    }
    return oddities;
  }

  private static boolean isOdd(String bytes, int at) {
    char c = bytes.charAt(at);
    String letters = LETTERS.get(c);
    if (letters != null) {
      int base = at + 1;
      while (base < at + 3 && LETTERS.containsKey(charAt(bytes, base))) {
        base++;
      }
      char letter = charAt(bytes, base);
      // The caron's byte is the "é" of "général" and "édition", and these letters follow a vowel.
      if (c == CARON && "dglnt".indexOf(letter) >= 0) {
        return at == 0 || "aeiouyAEIOUY".indexOf(bytes.charAt(at - 1)) < 0;
      }
      return letters.indexOf(Character.toLowerCase(letter)) < 0
          && SPECIAL_LETTERS.indexOf(letter) < 0
          && letter != '&';
    }
    boolean beforeSmallLetter = charAt(bytes, at + 1) >= 'a' && charAt(bytes, at + 1) <= 'z';
    if (SYMBOLS.indexOf(c) >= 0) {
      return beforeSmallLetter;
    }
    // Script l is rare, and its byte is the "Á" that begins many a Hungarian name.
    return (c < 0xA1 && CONTROLS.indexOf(c) < 0) || c > 0xC8 || "¯»¾¿Á".indexOf(c) >= 0;
  }

  private static char charAt(String bytes, int at) {
    return at < bytes.length() ? bytes.charAt(at) : ' ';
  }
}

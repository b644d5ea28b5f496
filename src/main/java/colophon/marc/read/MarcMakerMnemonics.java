package colophon.marc.read;

import colophon.marc.read.decode.Marc8Decoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.marc4j.Mrk8TranslationTable;

/** MARCMaker's names in braces, such as {@code {acute}} and {@code {dollar}}, for MARC-8 bytes. */
final class MarcMakerMnemonics {
  /** The table has names of one character too, but "{x}" in a title is mathematics. */
  private static final Pattern NAME_OR_UNICODE =
      Pattern.compile("\\{U\\+(\\p{XDigit}{4,6})}|(\\{[A-Za-z]\\w{1,11}})|[^\\x00-\\x7F]");

  static {
    // marc4j fills its table on first use, without a lock.
    Mrk8TranslationTable.fromMrk8("{dollar}");
  }

  private MarcMakerMnemonics() {}

  /** Text that is already Unicode passes through MARC-8 as character references. */
  static String resolve(String text) {
    if (text.indexOf('{') < 0) {
      return text;
    }
    return Marc8Decoder.decode(
        NAME_OR_UNICODE
            .matcher(text)
            .replaceAll(
                found -> {
                  if (found.group(2) != null) {
                    return Matcher.quoteReplacement(Mrk8TranslationTable.fromMrk8(found.group()));
                  }
                  String digits = found.group(1);
                  return "&#x"
                      + (digits != null
                          ? digits
                          : Integer.toHexString(found.group().codePointAt(0)))
                      + ";";
                }));
  }
}

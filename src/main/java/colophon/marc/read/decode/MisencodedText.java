package colophon.marc.read.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.marc.DataField;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.text.Utf8Stream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Repairs what an earlier system did to the text: UTF-8 that it read as Latin-1 and encoded again
 * ("rÃ¶mische"), and the codes in braces that Sierra writes for what MARC-8 lacks.
 */
public final class MisencodedText {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** The bytes that continue a character of UTF-8, as Latin-1 and Windows-1252 show them. */
  private static final String TAIL = "[\u0080-\u00bf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]";

  private static final Pattern SEQUENCE =
      Pattern.compile("[Â-ß]" + TAIL + "|[à-ï]" + TAIL + "{2}|[ð-ô]" + TAIL + "{3}");

  /** What sound text has after an accented letter, as in «CAFÉ», "Fuß“" and "Úžas". */
  private static final Pattern SOUND =
      Pattern.compile(
          ".[\u00a0\u00ad»«›‹”“’‘…–—®™°¹²³ºª·•†´šžŠŽ]+|[Æ-ß][\u0088\u0089\u0098\u009c]");

  private static final Pattern BRACED = Pattern.compile("\\{u(\\p{XDigit}{4,6})}");

  /** Each careless conversion adds a layer. */
  private static final int MOST_LAYERS = 3;

  private MisencodedText() {}

  /** Repairs the values, and warns of it. */
  static void repair(RawRecord draft) {
    if (find(draft, value -> value.contains("{u") && BRACED.matcher(value).find()).isPresent()) {
      draft.warn(
          "escaped-text",
          "The text has codes such as {u2014} in it. They were read as the characters that they"
              + " stand for.");
      draft.replaceValues(MisencodedText::withoutBraces);
    }
    for (int layer = 0; layer < MOST_LAYERS; layer++) {
      Optional<String> garbled = find(draft, MisencodedText::isGarbled);
      if (garbled.isEmpty()) {
        return;
      }
      if (layer == 0) {
        draft.warn(
            "double-encoded",
            "The text was encoded as UTF-8 twice. %s was read as %s."
                .formatted(
                    RawRecord.quote(garbled.get()), RawRecord.quote(decoded(garbled.get()))));
      }
      draft.replaceValues(MisencodedText::decoded);
    }
  }

  /** A record that was stored without these repairs, as it would be read now. */
  public static MarcRecord repaired(MarcRecord stored, Dialect dialect) {
    RawRecord draft = new RawRecord("");
    for (DataField field : stored.dataFields()) {
      List<RawRecord.RawSubfield> parts = new ArrayList<>();
      field
          .subfields()
          .forEach(each -> parts.add(new RawRecord.RawSubfield("" + each.code(), each.value())));
      draft.add(
          new RawRecord.Field(
              field.tag(), "" + field.indicator1(), "" + field.indicator2(), parts));
    }
    repair(draft);
    return draft.problems().isEmpty()
        ? stored
        : stored.withDataFields(new FieldRepairs(draft, dialect).dataFields());
  }

  private static Optional<String> find(RawRecord draft, Predicate<String> test) {
    for (RawRecord.Field field : draft.fields()) {
      for (RawRecord.RawSubfield part : field.parts()) {
        if (test.test(part.value())) {
          return Optional.of(part.value());
        }
      }
    }
    return Optional.empty();
  }

  private static String withoutBraces(String value) {
    return BRACED
        .matcher(value)
        .replaceAll(
            code -> {
              int c = Integer.parseInt(code.group(1), 16);
              return Matcher.quoteReplacement(
                  Character.isValidCodePoint(c) ? Character.toString(c) : code.group());
            });
  }

  private static boolean isGarbled(String value) {
    return !isAscii(value)
        && SEQUENCE.matcher(value).results().anyMatch(found -> isSure(found, value));
  }

  /** A value that also has sound accents keeps whatever else could be sound. */
  private static String decoded(String value) {
    boolean throughout = isAscii(SEQUENCE.matcher(value).replaceAll(""));
    return SEQUENCE
        .matcher(value)
        .replaceAll(
            found -> {
              byte[] bytes = bytesOf(found.group());
              boolean garbled = throughout ? Utf8Stream.isValid(bytes) : isSure(found, value);
              return Matcher.quoteReplacement(garbled ? new String(bytes, UTF_8) : found.group());
            });
  }

  private static boolean isSure(MatchResult found, String value) {
    char lead = value.charAt(found.start());
    char before = found.start() == 0 ? ' ' : value.charAt(found.start() - 1);
    boolean misplaced =
        (Character.isUpperCase(lead) && Character.isLowerCase(before))
            || ((lead == 'Ã' || lead == 'Â') && !Character.isLetter(before));
    return (misplaced || !SOUND.matcher(found.group()).matches())
        && Utf8Stream.isValid(bytesOf(found.group()));
  }

  private static byte[] bytesOf(String sequence) {
    byte[] bytes = new byte[sequence.length()];
    for (int i = 0; i < bytes.length; i++) {
      char c = sequence.charAt(i);
      bytes[i] = String.valueOf(c).getBytes(c <= 0xFF ? ISO_8859_1 : WINDOWS)[0];
    }
    return bytes;
  }

  private static boolean isAscii(String value) {
    return StringUtils.isAsciiPrintable(value);
  }
}

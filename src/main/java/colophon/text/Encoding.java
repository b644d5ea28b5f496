package colophon.text;

import colophon.model.UsageException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What a user says about the encoding of the input.
 *
 * @param charset present if it is one that Java knows
 * @param marc8 whether it is MARC-8
 */
public record Encoding(Optional<Charset> charset, boolean marc8) {
  /** Nothing was said, so the content decides. */
  public static final Encoding DETECTED = new Encoding(Optional.empty(), false);

  public static final Encoding MARC_8 = new Encoding(Optional.empty(), true);

  private static final Map<String, String> ALIASES =
      Map.of(
          "latin1", "ISO-8859-1",
          "latin2", "ISO-8859-2",
          "iso88591", "ISO-8859-1",
          "iso88592", "ISO-8859-2",
          "win1250", "windows-1250",
          "windows1250", "windows-1250",
          "win1252", "windows-1252",
          "windows1252", "windows-1252",
          "utf8sig", "UTF-8",
          "macroman", "x-MacRoman");

  /** The encoding that a user named, such as {@code latin-2}, {@code cp1250} or {@code marc-8}. */
  public static Encoding named(String name) {
    String bare = name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    if (bare.equals("marc8") || bare.equals("ansel")) {
      return MARC_8;
    }
    if (bare.equals("iso5426")) {
      return new Encoding(Optional.of(Iso5426.CHARSET), false);
    }
    try {
      return new Encoding(
          Optional.of(Charset.forName(ALIASES.getOrDefault(bare, name.strip()))), false);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "unknown encoding '"
              + name
              + "': try UTF-8, MARC-8, ISO-5426, ISO-8859-2 or windows-1250",
          e);
    }
  }
}

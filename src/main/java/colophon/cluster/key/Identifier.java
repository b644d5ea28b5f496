package colophon.cluster.key;

import colophon.model.Bundled;
import colophon.model.Key;
import colophon.model.TextMemo;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A number in some system, in the one form that all its spellings share.
 *
 * @param system a short name, an organisation's code, or the start of an IRI
 */
public record Identifier(String system, String value) {
  private static final List<List<String>> PREFIXES = Bundled.rows("cluster/identifier-systems.tsv");
  private static final List<String> OPENINGS =
      List.of("(uri)", "http://www.", "https://www.", "http://", "https://");
  private static final Pattern BARE_NUMBER = Pattern.compile("(?=.*[1-9])[\\w .-]+");

  /** An LCCN has eight digits or ten. With another count it would part a thing from itself. */
  private static final Pattern MISTYPED_LCCN = Pattern.compile("[a-z]+(\\d{9}|\\d{11,})");

  private static final String LOCAL = "source ";
  private static final TextMemo<Optional<Identifier>> PARSED = new TextMemo<>(Identifier::read);

  /**
   * Reads an IRI, or a number after its system's code as in {@code (DLC)n 79032879}. A bare number
   * gives nothing, since it does not say whose it is.
   */
  public static Optional<Identifier> parse(String text) {
    return PARSED.of(text);
  }

  private static Optional<Identifier> read(String text) {
    String plain = unwrapped(EntityIris.of(text).orElse(text));
    for (List<String> row : PREFIXES) {
      if (plain.startsWith(row.get(1))) {
        return of(row.get(0), plain.substring(row.get(1).length()));
      }
    }
    int close = plain.indexOf(')');
    if (plain.startsWith("(") && close > 1) {
      return of(plain.substring(1, close), plain.substring(close + 1));
    }
    int last = Math.max(plain.lastIndexOf('/'), plain.lastIndexOf('#'));
    if (text.contains("://") && last > 0 && last < plain.length() - 1) {
      return Optional.of(new Identifier(plain.substring(0, last), plain.substring(last + 1)));
    }
    return Optional.empty();
  }

  /** Reads a number of the system with this code, such as {@code issn} or a MARC 003. */
  public static Optional<Identifier> in(String system, String number) {
    return system.isBlank() ? Optional.empty() : parse("(" + system + ")" + number);
  }

  /** A bare record number, which holds only within the source that it was loaded into. */
  public static Identifier local(String source, String number) {
    return new Identifier(LOCAL + source, withoutZeros(number.strip()));
  }

  /** A bare record number as it holds in any source: together with the heading that it is for. */
  public static Identifier beside(String heading, String number) {
    return local("of " + TextFolding.name(heading), number);
  }

  /** Whether the text is a record number and no more, and is not a placeholder such as 0. */
  public static boolean isBareNumber(String text) {
    return BARE_NUMBER.matcher(text.strip()).matches();
  }

  public Key key(Key.Role role) {
    return Key.of(role, "identifier " + value + " in " + system);
  }

  public boolean isLocal() {
    return system.startsWith(LOCAL);
  }

  private static String unwrapped(String text) {
    String plain = StringUtils.deleteWhitespace(text).toLowerCase(Locale.ROOT);
    for (String opening : OPENINGS) {
      plain = plain.startsWith(opening) ? plain.substring(opening.length()) : plain;
    }
    plain = StringUtils.stripEnd(plain, "/.,;");
    return plain.endsWith(".html") ? plain.substring(0, plain.lastIndexOf('.')) : plain;
  }

  private static String withoutZeros(String number) {
    String digits = StringUtils.stripStart(number, "0");
    return digits.isEmpty() && !number.isEmpty() ? "0" : digits;
  }

  /** A placeholder such as {@code (OCoLC)0} would join everything that carries it. */
  private static Optional<Identifier> of(String system, String number) {
    String value =
        withoutZeros((system.equals("lc") ? EntityIris.lccn(number) : number).replace("-", ""));
    boolean mistyped = system.equals("lc") && MISTYPED_LCCN.matcher(value).matches();
    return value.isEmpty() || value.equals("0") || mistyped
        ? Optional.empty()
        : Optional.of(new Identifier(system, value));
  }
}

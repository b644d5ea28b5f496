package colophon.cluster.key;

import colophon.model.Bundled;
import com.ibm.icu.util.ULocale;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Languages by their MARC codes. */
public final class Languages {
  private static final Set<String> NONE = Set.of("und", "zxx", "xxx");
  private static final Set<String> CURRENT =
      Set.of(String.join(" ", Bundled.lines("cluster/languages.txt")).split(" ", -1));
  private static final Pattern CODES = Pattern.compile("(?:[a-zA-Z]{3}[ ,;./]*)+");
  private static final Pattern CODE = Pattern.compile("[a-zA-Z]{3}");
  private static final Map<String, String> MARC_CODES = new HashMap<>();
  private static final Map<String, ULocale> LOCALES = new HashMap<>();

  static {
    Bundled.rows("cluster/language-codes.tsv")
        .forEach(row -> MARC_CODES.put(row.get(0), row.get(1)));
    for (String tag : ULocale.getISOLanguages()) {
      ULocale locale = new ULocale(tag);
      String code = tag.length() == 3 ? tag : locale.getISO3Language();
      // ISO has given some of MARC's obsolete codes to other languages, and Cantonese is not all
      // Chinese.
      if (tag.length() == 2) {
        LOCALES.putIfAbsent(MARC_CODES.getOrDefault(code, code), locale);
      } else if (CURRENT.contains(code)) {
        LOCALES.putIfAbsent(code, locale);
      }
    }
  }

  /** Built on first use. */
  private static final class Named {
    static final List<String> CATALOGUE_LANGUAGES =
        List.of(
            "en", "hu", "fr", "de", "es", "it", "hr", "pt", "nl", "nb", "sv", "da", "fi", "pl",
            "cs");
    static final Map<String, String> CODES = codesByName();

    private static Map<String, String> codesByName() {
      Map<String, String> codes = new HashMap<>();
      List<String> sorted = LOCALES.keySet().stream().sorted().toList();
      for (String language : CATALOGUE_LANGUAGES) {
        for (String code : sorted) {
          ULocale locale = LOCALES.get(code);
          if (locale != null && (language.equals("en") || locale.getLanguage().length() == 2)) {
            codes.putIfAbsent(
                TextFolding.name(locale.getDisplayLanguage(new ULocale(language))), code);
          }
        }
      }
      return Map.copyOf(codes);
    }
  }

  /** Built on first use. */
  private static final class English {
    static final Map<String, String> NAMES =
        LOCALES.entrySet().stream()
            .collect(
                Collectors.toUnmodifiableMap(
                    Map.Entry::getKey,
                    entry -> entry.getValue().getDisplayLanguage(ULocale.ENGLISH)));
  }

  private Languages() {}

  /** The current MARC code for a MARC or ISO code, if there is one and it names a language. */
  public static Optional<String> normalize(String code) {
    String written = code.strip().toLowerCase(Locale.ROOT);
    String lower = written.length() == 2 ? new ULocale(written).getISO3Language() : written;
    String current = MARC_CODES.getOrDefault(lower, lower);
    return CURRENT.contains(current) && !NONE.contains(current)
        ? Optional.of(current)
        : Optional.empty();
  }

  /** Whether the code says that there is no language, or that it is not known. */
  public static boolean isNone(String code) {
    return NONE.contains(code.strip().toLowerCase(Locale.ROOT))
        || code.chars().noneMatch(Character::isLetter);
  }

  /** The codes in a subfield. Older records run several together, and a few spell the name out. */
  public static List<String> allIn(String subfield) {
    String text = StringUtils.strip(subfield, " ()[]");
    Optional<String> one = text.length() > 3 ? codeOf(text) : normalize(text);
    if (one.isPresent() || !CODES.matcher(text).matches()) {
      return one.stream().toList();
    }
    return CODE.matcher(text).results().flatMap(code -> normalize(code.group()).stream()).toList();
  }

  /** The code of a language that is named in one of the main languages of cataloguing. */
  public static Optional<String> codeOf(String name) {
    return Optional.ofNullable(Named.CODES.get(TextFolding.name(name))).filter(CURRENT::contains);
  }

  /** The code under which editions are compared. Libraries code Bokmål as that or as Norwegian. */
  public static String broadly(String code) {
    return code.equals("nob") ? "nor" : code;
  }

  /** The English name, or else the code. */
  public static String nameOf(String code) {
    return English.NAMES.getOrDefault(code, code);
  }

  /** The tag of a literal in this language. */
  public static String tagOf(String code) {
    ULocale locale = LOCALES.get(code);
    return locale == null ? code : locale.getLanguage();
  }

  public static Node iri(String code) {
    return NodeFactory.createURI("http://id.loc.gov/vocabulary/languages/" + code);
  }
}

package colophon.cluster.key;

import colophon.model.Bundled;
import com.ibm.icu.util.ULocale;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Languages by their MARC codes. */
public final class Languages {
  private static final Set<String> NONE = Set.of("und", "zxx", "xxx");
  private static final Map<String, String> MARC_CODES = new HashMap<>();
  private static final Map<String, ULocale> LOCALES = new HashMap<>();

  static {
    Bundled.rows("cluster/language-codes.tsv")
        .forEach(row -> MARC_CODES.put(row.get(0), row.get(1)));
    for (String tag : ULocale.getISOLanguages()) {
      ULocale locale = new ULocale(tag);
      String code = tag.length() == 3 ? tag : locale.getISO3Language();
      LOCALES.putIfAbsent(MARC_CODES.getOrDefault(code, code), locale);
    }
  }

  /** Built on first use. */
  private static final class Named {
    static final List<String> CATALOGUE_LANGUAGES =
        List.of("en", "hu", "fr", "de", "es", "it", "hr");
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

  /** The current MARC code for a MARC or ISO code, unless it says that there is no language. */
  public static Optional<String> normalize(String code) {
    String written = code.strip().toLowerCase(Locale.ROOT);
    String lower = written.length() == 2 ? new ULocale(written).getISO3Language() : written;
    boolean legible =
        lower.length() == 3 && StringUtils.containsOnly(lower, "abcdefghijklmnopqrstuvwxyz");
    return legible && !NONE.contains(lower)
        ? Optional.of(MARC_CODES.getOrDefault(lower, lower))
        : Optional.empty();
  }

  /** The code of a language that is named in one of the main languages of cataloguing. */
  public static Optional<String> codeOf(String name) {
    return Optional.ofNullable(Named.CODES.get(TextFolding.name(name)));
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

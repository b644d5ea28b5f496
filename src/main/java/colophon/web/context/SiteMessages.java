package colophon.web.context;

import colophon.model.Bundled;
import com.ibm.icu.text.MessageFormat;
import com.ibm.icu.util.ULocale;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The site's own words, in ICU's message format. */
public final class SiteMessages {
  /** In the order of the columns of {@code messages.tsv}. */
  static final List<String> LANGUAGES = List.of("en", "hu");

  static final List<String> TABLES = List.of("web/messages.tsv", "desk/messages.tsv");

  private final Map<String, List<String>> rows = new HashMap<>();
  private final Map<String, MessageFormat> formats = new ConcurrentHashMap<>();

  public SiteMessages() {
    TABLES.forEach(table -> Bundled.rows(table).forEach(row -> rows.put(row.getFirst(), row)));
  }

  boolean has(String key) {
    return rows.containsKey(key);
  }

  String say(String language, String key, Object... arguments) {
    List<String> row = rows.get(key);
    if (row == null) {
      throw new IllegalArgumentException("messages.tsv lacks " + key);
    }
    String pattern = row.get(1 + LANGUAGES.indexOf(language));
    if (arguments.length == 0) {
      return pattern;
    }
    // Parsing a pattern costs more than filling it in, and a format serves one thread at a time.
    MessageFormat format =
        formats.computeIfAbsent(
            language + " " + key, unused -> new MessageFormat(pattern, new ULocale(language)));
    synchronized (format) {
      return format.format(arguments);
    }
  }
}

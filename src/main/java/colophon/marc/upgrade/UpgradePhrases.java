package colophon.marc.upgrade;

import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.Relator;
import colophon.model.Bundled;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The words that the upgrade writes into a record.
 *
 * @param language the MARC code of the language of cataloguing
 */
record UpgradePhrases(String language) {
  private static final Map<String, List<String>> PHRASES =
      Bundled.rows("marc/upgrade/phrases.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0), row -> row));

  /** By 040 $b, which English and HUNMARC catalogues both tend to leave out. */
  static UpgradePhrases of(MarcRecord record, Dialect dialect) {
    String stated = record.value("040", 'b').replace(".", "").strip().toLowerCase(Locale.ROOT);
    return new UpgradePhrases(
        !stated.isEmpty() ? stated : dialect == Dialect.HUNMARC ? "hun" : "eng");
  }

  boolean isHungarian() {
    return language.equals("hun");
  }

  /** Whether there are phrases in this language. If not, controlled terms are in English. */
  boolean isKnown() {
    return isHungarian() || language.equals("eng");
  }

  String choose(String english, String hungarian) {
    return isHungarian() ? hungarian : english;
  }

  /** The role's term in the language of cataloguing, if the table has it. */
  Optional<String> term(Relator relator) {
    return Optional.of(choose(relator.english(), relator.hungarian()))
        .filter(term -> isKnown() && !term.isEmpty());
  }

  static boolean hasPhrase(String key) {
    return PHRASES.containsKey(key);
  }

  String phrase(String key) {
    List<String> row = Objects.requireNonNull(PHRASES.get(key), key);
    return choose(row.get(1), row.get(2));
  }
}

package colophon.marc.bib.field;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a local note that is about one copy, by the patterns of {@code copy-words.tsv}. */
public final class CopyWording {
  private static final List<Pattern> WHICH = patterns("which");
  private static final List<Pattern> COPY = patterns("copy");

  private CopyWording() {}

  /**
   * The number or ordinal of the copy that a 59X speaks of, which is blank if it gives none. There
   * is no answer for a note on the edition or on several copies. An 880 follows its partner.
   */
  public static Optional<String> copyIn(TrackedField field) {
    if (!field.tag().startsWith("59")) {
      return Optional.empty();
    }
    String text = field.partner().orElse(field).data().text("3a");
    List<String> named =
        WHICH.stream()
            .flatMap(pattern -> pattern.matcher(text).results())
            .map(match -> match.group(1).toLowerCase(Locale.ROOT))
            .distinct()
            .toList();
    if (named.isEmpty()) {
      boolean ofCopy = COPY.stream().anyMatch(pattern -> pattern.matcher(text).find());
      return ofCopy ? Optional.of("") : Optional.empty();
    }
    return named.size() == 1 ? Optional.of(named.getFirst()) : Optional.empty();
  }

  private static List<Pattern> patterns(String sort) {
    return MappingTables.rows("copy-words.tsv").stream()
        .filter(row -> row.getFirst().equals(sort))
        .map(row -> MappingTables.pattern("(?i)" + row.get(1)))
        .toList();
  }
}

package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells out the cataloguer's own abbreviations, which {@code abbreviations.tsv} lists. */
final class AbbreviationUpgrade {
  /** A word, but not the "p." of "p. l.", a preliminary leaf, or of "p. on side 2", a part. */
  private static final Pattern WORD =
      Pattern.compile("\\[et al\\.]|(?<![\\p{L}.])(?!p\\. ?l\\.|^p\\. o[nf] )[\\p{L}&]+\\.?");

  private static final Pattern LEAVES = Pattern.compile("[lℓ]\\.(?:,| ?[\\d\\[])");
  private static final Pattern AFTER_ONE = Pattern.compile("(?:^|\\()\\[?1]? ?$");
  private static final Pattern BEFORE_ONE = Pattern.compile(" ?\\[?\\w+]?(?:[).]|$)");
  private static final Pattern NUMBER_LAST = Pattern.compile("[\\d\\]]$");

  private static final Set<String> TAGS = Set.of("245", "300", "504");
  private static final Map<String, List<String>> ROWS =
      Bundled.rows("marc/upgrade/abbreviations.tsv").stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  row -> row.get(0) + row.get(1) + row.get(3), row -> row));

  private AbbreviationUpgrade() {}

  static void upgrade(RecordRevision revision) {
    revision.fields().replaceAll(AbbreviationUpgrade::rejoined);
    MarcRecord record = revision.original();
    String language = revision.wording().language();
    // With no 040 $b, only a book in English shows that "p." is not Spanish or Italian.
    boolean assumed = language.equals("eng") && record.value("040", 'b').isBlank();
    if (assumed && !record.control("008").range(35, 37).matches("eng|[ |]*")) {
      return;
    }
    revision
        .fields()
        .replaceAll(field -> TAGS.contains(field.tag()) ? spelledOut(field, language) : field);
  }

  /** A conversion has cut "3 p. l., 80 p." in two, taking its leaves for illustrations. */
  private static DataField rejoined(DataField field) {
    List<Subfield> parts = new ArrayList<>(field.subfields());
    if (!field.tag().equals("300")
        || parts.size() < 2
        || !parts.get(0).value().endsWith("p.")
        || parts.get(1).code() != 'b'
        || !LEAVES.matcher(parts.get(1).value()).lookingAt()) {
      return field;
    }
    String rest = parts.remove(1).value();
    parts.set(0, parts.get(0).withValue(parts.get(0).value() + " " + rest));
    return field.withSubfields(parts);
  }

  private static DataField spelledOut(DataField field, String language) {
    return field.withSubfields(
        field.subfields().stream()
            .map(it -> it.withValue(spelledOut(it, language + field.tag())))
            .toList());
  }

  private static String spelledOut(Subfield subfield, String table) {
    String text = subfield.value();
    if (table.endsWith("245") && !text.contains("[")) {
      return text;
    }
    String spelled =
        WORD.matcher(text)
            .replaceAll(
                word -> {
                  List<String> row = ROWS.get(table + word.group());
                  if (row == null || !subfield.in(row.get(2))) {
                    return Matcher.quoteReplacement(word.group());
                  }
                  String before = text.substring(0, word.start());
                  String after = text.substring(word.end());
                  boolean one =
                      table.endsWith("504")
                          ? BEFORE_ONE.matcher(after).lookingAt()
                          : AFTER_ONE.matcher(before).find();
                  return (NUMBER_LAST.matcher(before).find() ? " " : "")
                      + row.get(one ? 4 : 5)
                      + (!after.isEmpty() && Character.isLetterOrDigit(after.charAt(0)) ? " " : "");
                });
    // In "col.ill." the second word shows only once the first has lost its full stop.
    return spelled.equals(text) ? text : spelledOut(subfield.withValue(spelled), table);
  }
}

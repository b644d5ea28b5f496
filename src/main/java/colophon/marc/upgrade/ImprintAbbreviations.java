package colophon.marc.upgrade;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells out the Latin and Hungarian abbreviations of an imprint. */
final class ImprintAbbreviations {
  private static final Map<Character, Pattern> UNKNOWN =
      Map.of(
          'a', unknown("s\\.? ?l|n\\. ?p|h\\. ?n"),
          'b', unknown("s\\.? ?n|k\\. ?n"),
          'c', unknown("s\\.? ?a|s\\. ?d|n\\. ?d|é\\. ?n"));

  private static final Pattern QUALIFIED_DATE =
      Pattern.compile(
          "(?i)(?<![\\p{L}.])(circa|cca\\.?|ca\\.?|c\\.|post|ante)\\s?(\\d{3,4}(?:-\\d{2,4})?\\??)(,?\\s*(?=ante))?");

  private ImprintAbbreviations() {}

  /** The text of a subfield with this code, in a 264 with this second indicator. */
  static String spellOut(String text, char function, char code, RecordRevision revision) {
    Pattern abbreviation = UNKNOWN.get(code);
    String key = "" + function + code;
    boolean unknown =
        abbreviation != null
            && UpgradePhrases.hasPhrase(key)
            && abbreviation.matcher(text).matches();
    if (!unknown && !(code == 'c' && QUALIFIED_DATE.matcher(text).find())) {
      return text;
    }
    UpgradePhrases wording = revision.wording();
    if (!wording.isKnown()) {
      revision.leaveToPerson(
          "264 $" + code,
          "rda-imprint",
          text,
          "Spell it out in the language of cataloguing, " + wording.language() + ".");
      return text;
    }
    if (unknown) {
      return "[" + wording.phrase(key) + "]";
    }
    return QUALIFIED_DATE
        .matcher(text)
        .replaceAll(
            date -> {
              String qualifier = date.group(1).toLowerCase(Locale.ROOT);
              String phrase = wording.phrase(qualifier.startsWith("c") ? "circa" : qualifier);
              return Matcher.quoteReplacement(
                  phrase.replace("%s", date.group(2)) + (date.group(3) == null ? "" : ", "));
            });
  }

  /** Without brackets it takes a full stop, since "SN" could be a name. */
  private static Pattern unknown(String letters) {
    return Pattern.compile(
        "(?iu)[\\[<](?:" + letters + ")\\.?[\\]>]\\.?|(?=.\\.)(?:" + letters + ")\\.?");
  }
}

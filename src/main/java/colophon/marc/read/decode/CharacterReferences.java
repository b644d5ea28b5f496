package colophon.marc.read.decode;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Character references, as XML has them and as MARC-8 borrows them for what it lacks. */
public final class CharacterReferences {
  static final Pattern NUMERIC = Pattern.compile("&#(?:[xX](\\p{XDigit}{1,6})|(\\d{1,7}));");

  private static final Pattern ANY = Pattern.compile(NUMERIC + "|&([A-Za-z_][\\w.-]{0,40});");
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  /** Escaped twice by two exports is as bad as real data gets. */
  private static final int MOST_LAYERS = 4;

  private CharacterReferences() {}

  /** Resolves the references of XML text. Entities that a DTD declares are never expanded. */
  public static String inXml(String text, RawRecord draft) {
    if (text.indexOf('&') < 0) {
      return text;
    }
    Matcher references = ANY.matcher(text);
    return references.replaceAll(
        reference -> {
          if (reference.group(3) != null && !NAMED.containsKey(reference.group(3))) {
            draft.refuse(
                "xml-entity",
                "The entity " + reference.group() + " is not expanded. Write the text itself.");
          }
          return Matcher.quoteReplacement(resolve(reference));
        });
  }

  /** Resolves the references that are part of a field's text. */
  static String inField(String text, RawRecord draft) {
    if (text.indexOf(';') < 0) {
      return text;
    }
    String resolved = text;
    for (int layer = 0; layer < MOST_LAYERS && resolved.indexOf('&') >= 0; layer++) {
      resolved =
          ANY.matcher(resolved)
              .replaceAll(
                  reference -> {
                    if (reference.group(3) != null && NAMED.containsKey(reference.group(3))) {
                      draft.warn(
                          "escaped-text",
                          "The text has XML escapes such as &amp; left in it. They were read as"
                              + " the characters that they stand for.");
                    }
                    return Matcher.quoteReplacement(resolve(reference));
                  });
    }
    return resolved;
  }

  private static String resolve(MatchResult reference) {
    if (reference.group(3) != null) {
      return NAMED.getOrDefault(reference.group(3), reference.group());
    }
    int codePoint =
        reference.group(1) != null
            ? Integer.parseInt(reference.group(1), 16)
            : Integer.parseInt(reference.group(2));
    return Character.isValidCodePoint(codePoint)
        ? Character.toString(codePoint)
        : reference.group();
  }
}

package colophon.isbdm;

import colophon.cluster.key.Identifier;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows an ISBN or an ISSN by its form, since a table does not name an identifier's scheme. */
final class StandardNumbers {
  private static final Pattern ISSN = Pattern.compile("(?i)ISSN:?(\\d{7}[\\dX])");
  private static final Pattern ISBN = Pattern.compile("(?i)(?:ISBN:?)?(97[89])?(\\d{9})[\\dX]");

  private StandardNumbers() {}

  /** The two forms of an ISBN differ in their check digits, so it is left out. */
  static Optional<Identifier> of(String value) {
    String compact = value.replace("-", "").replace(" ", "");
    Matcher isbn = ISBN.matcher(compact);
    if (isbn.matches()) {
      return Identifier.in("isbn", (isbn.group(1) == null ? "978" : isbn.group(1)) + isbn.group(2));
    }
    Matcher issn = ISSN.matcher(compact);
    return issn.matches() ? Identifier.in("issn", issn.group(1)) : Optional.empty();
  }
}

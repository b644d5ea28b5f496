package colophon.marc.bib.field;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Takes out of a linking entry (76X-78X) what is there for display, and names nothing. */
public final class LinkingEntries {
  private static final Pattern DISPLAY = Pattern.compile("\\.? [-–]$|(?<= )@(?=\\p{Lu})");
  private static final Pattern ROLE =
      Pattern.compile("(?:, (?:author|editor|compiler|composer|issuing body))+\\.?$");

  private LinkingEntries() {}

  /** The entry with its main entry and title in the form that a heading would give them. */
  public static DataField plain(DataField entry) {
    List<Subfield> subfields = new ArrayList<>();
    boolean titled = false;
    for (Subfield subfield : entry.subfields()) {
      String value = DISPLAY.matcher(subfield.value()).replaceAll("");
      titled |= subfield.code() == 't';
      if (subfield.code() != 'a') {
        subfields.add(subfield.withValue(value));
      } else if (!titled || value.matches("[^ ,;]+, [^;]+")) {
        // After the title, a name that is not inverted is a statement of responsibility.
        subfields.add(subfield.withValue(ROLE.matcher(value).replaceFirst(".")));
      }
    }
    return entry.withSubfields(subfields);
  }
}

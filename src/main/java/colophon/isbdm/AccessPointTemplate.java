package colophon.isbdm;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** ISBDM's string encoding scheme for the authorized access point of a manifestation. */
public final class AccessPointTemplate {
  private AccessPointTemplate() {}

  /**
   * Fills the template: {@code Gruffalo (2020; Macmillan Children's Books; volume; board book
   * binding)}. A qualifier with no value is left out, and several values are joined by a plus.
   *
   * @param title the title proper, {@link #filingTitle without its initial article}
   * @param dates of publication, production or manufacture, or failing those of copyright
   * @param creators the publishers, or failing those the producers or manufacturers
   * @param carriers the labels of the categories of carrier
   * @param refinements the binding of a volume, or the encoding format of an online resource
   */
  public static String manifestation(
      String title,
      List<String> dates,
      List<String> creators,
      List<String> carriers,
      List<String> refinements) {
    String qualifiers =
        Stream.of(dates, creators, carriers, refinements)
            .map(AccessPointTemplate::qualifier)
            .filter(qualifier -> !qualifier.isEmpty())
            .collect(Collectors.joining("; "));
    return qualifiers.isEmpty() ? title.strip() : (title.strip() + " (" + qualifiers + ")").strip();
  }

  /**
   * A title without the characters that do not file, and with a capital in their place. A count
   * that would cut a word or leave nothing is a cataloguer's slip, and is ignored.
   */
  public static String filingTitle(String title, int nonfiling) {
    if (nonfiling <= 0 || nonfiling >= title.length() || cutsWord(title, nonfiling)) {
      return title;
    }
    String rest = title.substring(nonfiling).strip();
    if (rest.isEmpty()) {
      return title;
    }
    int first = rest.codePointAt(0);
    return Character.toString(Character.toTitleCase(first))
        + rest.substring(Character.charCount(first));
  }

  private static boolean cutsWord(String title, int position) {
    return Character.isLetterOrDigit(title.codePointBefore(position))
        && Character.isLetterOrDigit(title.codePointAt(position));
  }

  private static String qualifier(List<String> values) {
    return values.stream()
        .map(String::strip)
        .filter(value -> !value.isEmpty())
        .distinct()
        .collect(Collectors.joining(" + "));
  }
}

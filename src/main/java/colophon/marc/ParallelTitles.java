package colophon.marc;

import colophon.cluster.key.TextFolding;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The titles in other languages that a 245 gives after an equals sign. */
public final class ParallelTitles {
  private static final Pattern SIGN = Pattern.compile("(?:^| )=(?: |$)");
  private static final Pattern AFTER_TITLE = Pattern.compile(" [:/;](?: |$)");

  private final List<Subfield> own = new ArrayList<>();
  private final List<String> parallels = new ArrayList<>();

  /**
   * Parts that follow a parallel title are its own if the title proper has had some, as in "A. $p X
   * = $b B. $p Y". Otherwise they are the title proper's, as in "A = $b B. $p X = Y".
   */
  private ParallelTitles(DataField field) {
    boolean signed = false;
    boolean hasParts = false;
    boolean inParallel = false;
    for (Subfield subfield : field.subfields()) {
      String value = subfield.value();
      String[] pieces = value.contains("=") ? SIGN.split(value, -1) : new String[] {value};
      if (!subfield.in("abnp")) {
        own.add(subfield);
      } else {
        if (signed && !pieces[0].isEmpty()) {
          parallels.add(pieces[0]);
        } else if (inParallel && subfield.in("np") && !parallels.isEmpty()) {
          parallels.add(TextFolding.trim(parallels.removeLast()) + ". " + pieces[0]);
        } else if (!pieces[0].isEmpty()) {
          own.add(
              subfield.withValue(
                  subfield.in("np") ? StringUtils.substringBefore(pieces[0], " / ") : pieces[0]));
          hasParts |= subfield.in("np");
        }
        inParallel |= subfield.code() == 'b' && hasParts && (signed || pieces[0].isEmpty());
        for (int i = 1; i < pieces.length; i++) {
          if (!pieces[i].isEmpty()) {
            parallels.add(pieces[i]);
          }
        }
      }
      signed = subfield.code() != 'c' && pieces.length > 1 && pieces[pieces.length - 1].isEmpty();
    }
  }

  /** Each parallel title of the whole or of a part, without its subtitle. */
  public static List<String> of(DataField field) {
    return new ParallelTitles(field)
        .parallels.stream()
            .map(title -> TextFolding.trim(AFTER_TITLE.split(title, 2)[0]))
            .filter(title -> !title.isEmpty())
            .toList();
  }

  /**
   * The field in its first language alone, without a statement that has run into the name of a
   * part.
   */
  public static DataField removedFrom(DataField field) {
    return field.withSubfields(new ParallelTitles(field).own);
  }
}

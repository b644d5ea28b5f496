package colophon.marc.network;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * What the heading of a collective agent says besides its name: whether it is a family or a
 * meeting, and which bodies it is a part of (LRM-R31).
 */
public final class CollectiveAgents {
  private static final Node FAMILY = Col.term("familyAgent");
  private static final Node MEETING = Col.term("meeting");

  /** "Dr." before a $b is a slip of the coding, and no body. */
  private static final int SHORTEST_NAME = 3;

  private CollectiveAgents() {}

  /** Whether the field begins with the name of a body, a meeting or a family. */
  static boolean isNamedBy(DataField field) {
    String tag = field.tag();
    return "1678".indexOf(tag.charAt(0)) >= 0
        && (tag.endsWith("10")
            || tag.endsWith("11")
            || (tag.endsWith("00") && field.indicator1() == '3'));
  }

  /** "Tarn University. Library. Map Room" is a part of the library, and that of the university. */
  public static void describe(Description.Builder description, DataField field, Ref agent) {
    if (!isNamedBy(field)) {
      return;
    }
    if (field.tag().endsWith("00")) {
      description.add(agent, Lrm.hasCategoryOfRes, FAMILY);
      return;
    }
    boolean meeting = field.tag().endsWith("11");
    List<Subfield> name = field.subfields().stream().takeWhile(each -> !each.in("tkvxyz")).toList();
    Ref unit = agent;
    boolean topmost = true;
    for (int i = name.size() - 1; i > 0; i--) {
      String value = TextFolding.trim(name.get(i).value());
      if (name.get(i).code() != (meeting ? 'e' : 'b') || !isUnit(field, value)) {
        continue;
      }
      Optional<Mention> above =
          new Heading(field.withSubfields(name.subList(0, i)))
              .agent()
              .filter(body -> TextFolding.name(body.accessPoint()).length() >= SHORTEST_NAME);
      topmost = above.isPresent();
      if (above.isPresent()) {
        Ref superior = NameMentions.add(description, above.get());
        if (!superior.equals(unit)) {
          description.add(unit, Lrm.isPartCollectiveAgentOf, superior);
        }
        unit = superior;
      }
    }
    if (meeting && topmost) {
      description.add(unit, Lrm.hasCategoryOfRes, MEETING);
    }
  }

  /** Some catalogues put a date in $b, or a meeting's relator in $e. */
  private static boolean isUnit(DataField field, String value) {
    return value.chars().anyMatch(Character::isLetter)
        && Character.isLetterOrDigit(value.codePointAt(0))
        && !(field.tag().endsWith("11") && Character.isLowerCase(value.codePointAt(0)));
  }
}

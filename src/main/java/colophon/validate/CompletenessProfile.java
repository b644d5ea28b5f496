package colophon.validate;

import colophon.model.Bundled;
import colophon.model.Lrm;
import colophon.model.UsageException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/**
 * A list of the elements that a description should have, from {@code shapes/profiles/}. Unlike a
 * shape it refuses nothing: it measures how far a catalogue meets it.
 */
public final class CompletenessProfile {
  private static final String FOLDER = "shapes/profiles/";

  /** The material whose evidence tells a described manifestation from one that is referred to. */
  private static final String DESCRIBED = "all";

  /**
   * How many manifestations have one element.
   *
   * @param material the kind of material that needs it, or "all"
   * @param conditional whether a description rightly lacks it when the item has nothing to record
   * @param applicable the described manifestations of that material
   * @param present those of them that have the element
   */
  public record Coverage(
      String area,
      String element,
      String material,
      boolean conditional,
      long applicable,
      long present) {}

  private final List<List<String>> elements;
  private final Map<String, ProfileElementTest> materials = new HashMap<>();

  private CompletenessProfile(String name) {
    elements = Bundled.rows(FOLDER + name + ".tsv");
    for (List<String> row : Bundled.rows(FOLDER + "materials.tsv")) {
      materials.put(row.get(0), ProfileElementTest.parse(row.get(1)));
    }
  }

  public static List<String> names() {
    return Bundled.lines(FOLDER + "index.txt");
  }

  /** The profile with this name. An unknown name is a {@link UsageException}. */
  public static CompletenessProfile named(String name) {
    if (!names().contains(name)) {
      throw new UsageException(
          "there is no profile '" + name + "'; the profiles are: " + String.join(", ", names()));
    }
    return new CompletenessProfile(name);
  }

  /** Counts over the union of the asserted and derived graphs, in the profile's order. */
  public List<Coverage> measure(Graph data) {
    List<ProfileElementTest> evidence =
        elements.stream().map(row -> ProfileElementTest.parse(row.get(4))).toList();
    long[] applicable = new long[elements.size()];
    long[] present = new long[elements.size()];
    data.find(Node.ANY, RDF.Nodes.type, Lrm.Manifestation)
        .forEach(
            typed -> {
              List<String> kinds = materialsOf(data, typed.getSubject());
              for (int at = 0; at < elements.size(); at++) {
                if (kinds.contains(DESCRIBED) && kinds.contains(elements.get(at).get(2))) {
                  applicable[at]++;
                  present[at] += evidence.get(at).isShownBy(data, typed.getSubject()) ? 1 : 0;
                }
              }
            });
    return IntStream.range(0, elements.size())
        .mapToObj(at -> coverage(elements.get(at), applicable[at], present[at]))
        .toList();
  }

  /** The counts as lines of plain text, under the headings of their areas. */
  public static List<String> table(List<Coverage> coverage) {
    List<String> lines = new ArrayList<>();
    String area = "";
    for (Coverage each : coverage) {
      if (!each.area().equals(area)) {
        area = each.area();
        lines.add(area);
      }
      String name =
          each.element()
              + (each.material().equals(DESCRIBED) ? "" : " (" + each.material() + ")")
              + (each.conditional() ? " *" : "");
      // Rounded down, so that 100% means that none lacks it.
      String share = each.applicable() == 0 ? "-" : 100 * each.present() / each.applicable() + "%";
      lines.add(
          String.format(
              Locale.ROOT,
              "  %-58s %7d of %-7d %4s",
              name,
              each.present(),
              each.applicable(),
              share));
    }
    lines.add("* required only where the item has one, or where it matters to users");
    return lines;
  }

  private List<String> materialsOf(Graph data, Node manifestation) {
    return materials.entrySet().stream()
        .filter(material -> material.getValue().isShownBy(data, manifestation))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Coverage coverage(List<String> row, long applicable, long present) {
    boolean conditional = !row.get(3).equals("always");
    return new Coverage(row.get(0), row.get(1), row.get(2), conditional, applicable, present);
  }
}

package colophon.marc.network;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.marc.heading.Heading;
import colophon.model.Bundled;
import colophon.model.Description;
import colophon.model.Lrm;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Places within places (LRM-R34), from a chain of $z and from fields 662 and 752. */
public final class PlaceHierarchy {
  private static final Map<String, List<String>> FACTS =
      Bundled.rows("marc/network/places.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(List::getFirst, row -> row.subList(1, row.size())));

  private PlaceHierarchy() {}

  /**
   * The places that a subject heading's $z name. "--England--Bath" names one, "Bath (England)". A
   * heading of no stated vocabulary is read the same way, but is not trusted to say where Bath is.
   */
  public static List<Ref> ofSubdivisions(Description.Builder description, Heading heading) {
    String scheme = heading.scheme().toLowerCase(Locale.ROOT);
    boolean chained = fact("chained").contains(scheme);
    boolean listed = !chained && !scheme.isEmpty() && !scheme.equals("local");
    List<Ref> places = new ArrayList<>();
    List<String> chain = new ArrayList<>();
    List<Subfield> subfields = heading.field().subfields();
    for (int i = 0; i < subfields.size(); i++) {
      Subfield subfield = subfields.get(i);
      String name = TextFolding.trim(subfield.value());
      boolean place = subfield.in(heading.sort() == Heading.Sort.PLACE ? "az" : "z");
      if (place && !name.isEmpty() && !(name.equals("Colonies") && !chain.isEmpty())) {
        chain.add(name);
      }
      if (listed || i + 1 == subfields.size() || subfields.get(i + 1).code() != 'z' || !place) {
        if (subfield.code() == 'z' && !chain.isEmpty()) {
          List<String> names = qualified(chain);
          places.add(nest(description, chained ? names : List.of(names.getLast())));
        }
        chain.clear();
      }
    }
    return places;
  }

  /** The smallest place of a 662 or 752, under the name that a subject heading would give it. */
  public static Optional<Ref> ofLevels(Description.Builder description, DataField field) {
    List<String> names = new ArrayList<>();
    List<String> qualifiers = new ArrayList<>();
    char previous = ' ';
    for (Subfield level : field.subfields()) {
      String name = level.in("abcdfgh") ? TextFolding.trim(level.value()) : "";
      if (name.isEmpty()) {
        continue;
      }
      if (level.code() == previous && level.in("bd")) {
        // A second state or town lies beside the first.
        break;
      }
      boolean state =
          level.code() == 'b' && !names.isEmpty() && fact("federal").contains(names.getLast());
      if (level.code() == 'a' || state) {
        qualifiers.clear();
      }
      names.add(state ? asOuter(name) : within(name, qualifiers));
      if (qualifiers.isEmpty() || level.code() == 'd') {
        qualifiers.add(name);
      }
      previous = level.code();
    }
    return names.isEmpty() ? Optional.empty() : Optional.of(nest(description, names));
  }

  private static List<String> qualified(List<String> chain) {
    List<String> names = new ArrayList<>();
    names.add(chain.size() == 1 ? chain.getFirst() : asOuter(chain.getFirst()));
    for (int i = 1; i < chain.size(); i++) {
      names.add(within(chain.get(i), chain.subList(0, i)));
    }
    return names;
  }

  /**
   * "Venice (Los Angeles, California)". A name may have its qualifier already, but "Springfield
   * (Township)" still needs its state.
   *
   * @param outer the places that it lies in, from the largest
   */
  private static String within(String name, List<String> outer) {
    String qualifier =
        outer.reversed().stream()
            .map(place -> StringUtils.substringBefore(place, " ("))
            .collect(Collectors.joining(", "));
    if (outer.isEmpty() || !name.endsWith(")") || !name.contains("(")) {
      return outer.isEmpty() ? name : name + " (" + qualifier + ")";
    }
    String own = name.substring(name.lastIndexOf('(') + 1, name.length() - 1);
    boolean placed = own.endsWith(".") || own.contains(qualifier) || fact("outer").contains(name);
    return placed ? name : StringUtils.chop(name) + ", " + qualifier + ")";
  }

  private static String asOuter(String name) {
    return fact("outer").stream()
        .filter(full -> full.startsWith(name + " ("))
        .findFirst()
        .orElse(name);
  }

  /** Makes each place a part of the one before it, and returns the last. */
  private static Ref nest(Description.Builder description, List<String> names) {
    Ref outer = NameMentions.add(description, NameMentions.place(names.getFirst()));
    for (String name : names.subList(1, names.size())) {
      Ref inner = NameMentions.add(description, NameMentions.place(name));
      if (!inner.equals(outer)) {
        description.add(inner, Lrm.isPartPlaceOf, outer);
      }
      outer = inner;
    }
    return outer;
  }

  private static List<String> fact(String name) {
    return Objects.requireNonNull(FACTS.get(name));
  }
}

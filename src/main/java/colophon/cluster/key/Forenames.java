package colophon.cluster.key;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A name with several forenames, which catalogues shorten in different ways. The short forms are
 * too weak to join two persons, but strong enough beside the same title.
 *
 * @param surname folded
 * @param given folded; at least two
 */
record Forenames(String surname, List<String> given) {
  /** Empty unless the access point is inverted and its folded name has two forenames or more. */
  static Optional<Forenames> of(String accessPoint, String name) {
    int comma = accessPoint.indexOf(',');
    String surname = comma < 0 ? name : TextFolding.name(accessPoint.substring(0, comma));
    if (!name.startsWith(surname + " ")) {
      return Optional.empty();
    }
    List<String> given = List.of(name.substring(surname.length() + 1).split(" ", -1));
    return given.size() < 2 ? Optional.empty() : Optional.of(new Forenames(surname, given));
  }

  /** "hawking stephen" for Stephen W. Hawking. A first initial cannot stand alone. */
  String firstOnly() {
    return given.getFirst().length() == 1 ? initials() : surname + " " + given.getFirst();
  }

  /** "lewis c s" for Clive Staples Lewis. */
  String initials() {
    StringBuilder name = new StringBuilder(surname);
    given.forEach(forename -> name.append(' ').append(initial(forename)));
    return name.toString();
  }

  /** What keeps George H. from George W. */
  Map<String, String> traits() {
    String second = given.get(1);
    return given.getFirst().length() == 1
        ? Map.of()
        : Map.of("initial after " + firstOnly(), initial(second));
  }

  private static String initial(String forename) {
    return Character.toString(forename.codePointAt(0));
  }
}

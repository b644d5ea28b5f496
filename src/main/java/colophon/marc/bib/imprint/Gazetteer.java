package colophon.marc.bib.imprint;

import colophon.cluster.key.TextFolding;
import colophon.marc.bib.field.MappingTables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The states, countries and well-known towns by which the place in an imprint is recognised. */
public final class Gazetteer {
  /** A row of {@code towns.tsv}. */
  record Town(String name, List<String> codes, boolean province) {}

  /** These hold towns of one name in several of their states, so they tell none apart. */
  private static final Set<String> FEDERATIONS =
      Set.of("xxu", "us", "xxk", "uk", "xxc", "cn", "at", "xxr", "ur");

  /** Former and disputed countries, whose towns the tables give under other codes. */
  private static final Set<String> FORMER =
      Set.of("cs", "ge", "hk", "rur", "ur", "wb", "xxr", "yu");

  private static final Map<String, String> NAMES = MappingTables.pairs("countries.tsv");
  private static final Map<String, String> QUALIFIERS = new HashMap<>(NAMES);
  private static final Map<String, String> CODES = new HashMap<>();
  private static final Map<String, Town> TOWNS = new HashMap<>();

  static {
    new TreeMap<>(NAMES).forEach((code, name) -> CODES.put(letters(name), code));
    for (List<String> row : MappingTables.rows("jurisdictions.tsv")) {
      List<String> forms = List.of(row.get(1).split("; ", -1));
      QUALIFIERS.put(row.get(0), forms.getFirst());
      forms.forEach(form -> CODES.put(letters(form), row.get(0)));
    }
    for (List<String> row : MappingTables.rows("towns.tsv")) {
      List<String> names = List.of(row.get(0).split("; ", -1));
      Town town = new Town(names.getFirst(), List.of(row.get(1).split(" ", -1)), row.size() > 2);
      names.forEach(name -> TOWNS.put(letters(name), town));
    }
  }

  private Gazetteer() {}

  /** The name of the state or country with this MARC code. */
  public static Optional<String> nameOf(String code) {
    return Optional.ofNullable(NAMES.get(code));
  }

  /** The MARC code of a state or country, by its name or abbreviation. */
  static Optional<String> codeOf(String name) {
    return Optional.ofNullable(CODES.get(letters(name)));
  }

  /** Whether two codes can be true of one town: they are the same, or one holds the other. */
  static boolean agree(String one, String other) {
    return one.equals(other) || holds(one, other) || holds(other, one);
  }

  /** The last letter of a state's code is that of its country. */
  private static boolean holds(String country, String state) {
    return FORMER.contains(country)
        || (FEDERATIONS.contains(country)
            && state.length() == 3
            && state.charAt(2)
                == (country.startsWith("xx") || country.equals("uk")
                    ? country.charAt(country.length() - 1)
                    : country.charAt(0)));
  }

  static Optional<Town> town(String name) {
    return Optional.ofNullable(TOWNS.get(letters(name)));
  }

  /** What follows the name of a town there in a heading: "Mass." or "England". */
  static Optional<String> qualifier(String code) {
    return Optional.ofNullable(QUALIFIERS.get(code)).filter(name -> !FEDERATIONS.contains(code));
  }

  private static String letters(String name) {
    return TextFolding.name(name).replace(" ", "");
  }
}

package colophon.marc.bib.imprint;

import colophon.cluster.key.NameMentions;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.model.Mention;
import colophon.model.TextMemo;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A place as an imprint names it.
 *
 * @param town the name without its state or country
 * @param code the MARC code of the state or country that is printed with it; empty if none is
 */
public record ImprintPlace(String printed, String town, String code) {
  private static final Pattern BETWEEN_TOWNS =
      Pattern.compile(",? (?:and|&|et|und|og|y|és|-) |, |/|(?<=\\p{Ll})[-–](?=\\p{Lu})");
  private static final Pattern PREPOSITION =
      Pattern.compile(
          "^(?:[AÀà]|[Ii]n|[Ee]n|[Zz]u|[Tt]e|[Aa]t|Impreso en|Printed in|Imprimé en|Gedruckt in) (?=\\p{Lu})");
  private static final Pattern NOT_A_NAME =
      Pattern.compile("\\d|[:;=]|^\\p{Ll}++(?![-'’])|^[^(]*\\)|\\([^)]*$|^.$");
  private static final int MOST_WORDS = 7;
  private static final TextMemo<List<ImprintPlace>> PLACES =
      new TextMemo<>(text -> List.copyOf(read(text)));

  /** The places in a text; none unless it can be read as places with confidence. */
  public static List<ImprintPlace> allIn(String text) {
    return PLACES.of(text);
  }

  private static List<ImprintPlace> read(String text) {
    String bare = PREPOSITION.matcher(text).replaceFirst("");
    String name =
        Gazetteer.town(bare).isPresent() || text.length() - bare.length() > 3 ? bare : text;
    if (Gazetteer.town(name).isPresent()) {
      return List.of(new ImprintPlace(name, name, ""));
    }
    boolean character = name.length() == 1 && Character.isIdeographic(name.charAt(0));
    if ((NOT_A_NAME.matcher(name).find() && !character)
        || name.split(" ", -1).length > MOST_WORDS
        || ImprintWords.pattern("body").matcher(name).find()
        || ImprintWords.pattern("phrase").matcher(name).find()) {
      return List.of();
    }
    ImprintPlace one = of(name);
    boolean list = one.isList();
    if (!list && !one.isRecognised() && ImprintWords.pattern("clause").matcher(name).find()) {
      return List.of();
    }
    return list
        ? BETWEEN_TOWNS
            .splitAsStream(name)
            .map(String::strip)
            .filter(part -> !part.isEmpty())
            .collect(ArrayList::new, ImprintPlace::append, List::addAll)
        : List.of(one);
  }

  /** Whether the name is a well-known town's or a country's, or is printed with its state. */
  public boolean isRecognised() {
    return !code.isEmpty()
        || Gazetteer.town(town).isPresent()
        || Gazetteer.codeOf(town).isPresent();
  }

  /** Whether it is known to lie outside the state or country with this MARC code. */
  public boolean isOutside(String country) {
    List<String> codes =
        code.isEmpty()
            ? Gazetteer.town(town).map(Gazetteer.Town::codes).orElse(List.of())
            : List.of(code);
    return !codes.isEmpty() && codes.stream().noneMatch(own -> Gazetteer.agree(own, country));
  }

  /**
   * The place for grouping. Its label stays as printed, since many a 008 has the wrong country.
   *
   * @param country the code in the 008, if that is about this place, or else empty
   */
  public Mention mention(String country) {
    Optional<Gazetteer.Town> known = Gazetteer.town(town);
    boolean bare = Gazetteer.qualifier(code).isEmpty();
    if (known.isEmpty() && code.isEmpty() && Gazetteer.codeOf(town).isPresent()) {
      return NameMentions.place(printed);
    }
    List<String> codes = known.map(Gazetteer.Town::codes).orElse(List.of());
    String where =
        !bare
            ? code
            : codes.size() == 1
                ? codes.getFirst()
                : codes.isEmpty() || codes.contains(country) ? country : "";
    String qualifier = Gazetteer.qualifier(where).orElse("");
    if (qualifier.isEmpty()) {
      return NameMentions.place(printed);
    }
    String heading =
        (codes.contains(where) ? known.orElseThrow().name() : town) + " (" + qualifier + ")";
    return NameMentions.town(
        bare && codes.size() > 1 ? heading : printed, heading, bare ? town : "", qualifier);
  }

  /** "Boston, Mass.", "Boston [Mass.]" and "Boston, MA, USA" are a town and its state. */
  private static ImprintPlace of(String name) {
    if (Gazetteer.codeOf(name).isPresent()) {
      return new ImprintPlace(name, name, "");
    }
    for (int i = 1; i < name.length() - 1; i++) {
      boolean marked = ",(/".indexOf(name.charAt(i)) >= 0;
      String town = IsbdPunctuation.strip(name.substring(0, i));
      String rest = name.substring(i + 1);
      if (marked
          || (name.charAt(i) == ' '
              && (Gazetteer.town(town).isPresent() || isAbbreviation(rest)))) {
        Optional<String> code = Gazetteer.codeOf(rest).or(() -> stateBeforeCountry(rest));
        if (code.isPresent() && !town.isEmpty()) {
          return new ImprintPlace(name, town, code.get());
        }
      }
    }
    return new ImprintPlace(name, name, "");
  }

  private static Optional<String> stateBeforeCountry(String text) {
    String[] parts = text.split(",", -1);
    return parts.length == 2 && Gazetteer.codeOf(parts[1]).isPresent()
        ? Gazetteer.codeOf(parts[0])
        : Optional.empty();
  }

  private static boolean isAbbreviation(String text) {
    return text.endsWith(".") || StringUtils.isAllUpperCase(text);
  }

  /** "Leeds, Boston" and "London, New York" are two towns, but "Pozuelo, Madrid" is one. */
  private boolean isList() {
    List<String> parts = BETWEEN_TOWNS.splitAsStream(printed).map(String::strip).toList();
    if (parts.size() < 2) {
      return false;
    }
    boolean first =
        Gazetteer.town(parts.getFirst()).filter(known -> !known.codes().contains(code)).isPresent();
    return parts.stream()
        .skip(1)
        .anyMatch(
            part ->
                Gazetteer.town(part)
                    .filter(
                        known ->
                            first
                                || (!known.province()
                                    && Gazetteer.codeOf(part).isEmpty()
                                    && !printed.contains("-")))
                    .isPresent());
  }

  /** In a list, a state belongs to the town before it. */
  private static void append(List<ImprintPlace> places, String part) {
    boolean state =
        Gazetteer.codeOf(part).isPresent()
            && (Gazetteer.town(part).isEmpty() || isAbbreviation(part));
    places.add(of(state && !places.isEmpty() ? places.removeLast().printed() + ", " + part : part));
  }
}

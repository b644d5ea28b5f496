package colophon.marc.bib.imprint;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.model.TextMemo;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The places and names of a 260 or 264, read by its punctuation as well as its subfields. What
 * cannot be read with confidence gives no element, and stays in the transcribed statement.
 */
public final class Imprint {
  /**
   * A place or a name.
   *
   * @param code the subfield that it stands in
   * @param place null if it is a name
   * @param whole whether it is all of its piece of text, so that an 880's piece means the same
   */
  public record Element(
      char code,
      ImprintFunction function,
      String name,
      @Nullable ImprintPlace place,
      boolean whole) {
    Element as(ImprintFunction other) {
      return new Element(code, other, name, place, whole);
    }
  }

  /** The names in a piece of text, and what its words say that they did, if not publishing. */
  private record Wording(ImprintFunction function, List<String> names) {}

  private static final Pattern MARK =
      Pattern.compile(" ?([;:=])(?: |$)|(?<=\\p{Ll})(;)(?=\\p{Lu})");
  private static final Pattern PLACE_AND_NAME = Pattern.compile("[^\\s:;]+ : \\S");
  private static final Pattern FINAL_DATE =
      Pattern.compile("[,.] [c©p]?(?:1[5-9]|20)\\d\\d(?!\\w).*");
  private static final Pattern FOR_ANOTHER = Pattern.compile("(\\S+) for the .*");
  private static final Pattern NOT_A_NAME =
      Pattern.compile("^\\p{Ll}+ (?:\\p{Ll}+ ){2}|^[^(]*\\)|\\([^)]*$|(?:\\S+ ){2}.*\\d{3}|\\d{5}");
  private static final List<ImprintFunction> WORDED =
      List.of(
          ImprintFunction.DISTRIBUTION, ImprintFunction.MANUFACTURE, ImprintFunction.PUBLICATION);
  private static final TextMemo<Wording> WORDINGS = new TextMemo<>(Imprint::wordingOf);

  private final ImprintFunction function;
  private final List<Element> elements = new ArrayList<>();

  private Imprint(ImprintFunction function) {
    this.function = function;
  }

  /** The elements in two subfields: that of the places and that of the names. */
  public static List<Element> read(DataField field, String codes, ImprintFunction function) {
    Imprint imprint = new Imprint(function);
    boolean parallel = false;
    for (Subfield subfield : field.subfields()) {
      if (subfield.in(codes)) {
        if (!parallel && !subfield.value().startsWith("=")) {
          // Where no subfield has a place, "Leeds : Owl Works" is a whole imprint.
          boolean whole =
              !field.has(codes.charAt(0)) && PLACE_AND_NAME.matcher(subfield.value()).lookingAt();
          imprint.readSubfield(subfield, whole || subfield.code() == codes.charAt(0));
        }
        parallel = subfield.value().endsWith("=");
      }
    }
    return imprint.withPlacesOfOthers();
  }

  /**
   * A colon leads to a name. A semicolon leads to a place, if a name or nothing else follows it.
   */
  private void readSubfield(Subfield subfield, boolean ofPlaces) {
    String text = subfield.value();
    Matcher mark = MARK.matcher(text);
    char before = ofPlaces ? ';' : ':';
    boolean named = !ofPlaces;
    int start = 0;
    while (start < text.length()) {
      boolean more = mark.find();
      String piece = ImprintWords.plain(text.substring(start, more ? mark.start() : text.length()));
      char after = more ? mark.group().strip().charAt(0) : ' ';
      if (before == ';' && (!named || isPlace(piece, after))) {
        List<ImprintPlace> places = piece.isEmpty() ? List.of() : ImprintPlace.allIn(piece);
        places.forEach(
            place ->
                elements.add(
                    new Element(
                        subfield.code(), function, place.printed(), place, places.size() == 1)));
      } else if (before != '=') {
        named = true;
        readName(subfield.code(), piece);
      }
      before = after;
      start = more ? mark.end() : text.length();
    }
  }

  private static boolean isPlace(String piece, char after) {
    List<ImprintPlace> places = ImprintPlace.allIn(piece);
    return !places.isEmpty() && (after == ':' || places.getFirst().isRecognised());
  }

  private void readName(char code, String piece) {
    Wording wording = WORDINGS.of(piece);
    ImprintFunction own = function == ImprintFunction.PUBLICATION ? wording.function() : function;
    for (String name : wording.names()) {
      elements.add(new Element(code, own, name, null, name.equals(piece)));
    }
  }

  private static Wording wordingOf(String piece) {
    String text = FINAL_DATE.matcher(piece).replaceFirst("");
    ImprintFunction own = ImprintFunction.PUBLICATION;
    for (ImprintFunction worded : WORDED) {
      Matcher words = ImprintWords.pattern(worded.name().toLowerCase(Locale.ROOT)).matcher(text);
      if (words.find()) {
        // Whoever "printed and sold" a book published it.
        boolean printer =
            worded == ImprintFunction.DISTRIBUTION
                && text.toLowerCase(Locale.ROOT).matches("(?:printed|published) and .*");
        own = printer ? ImprintFunction.PUBLICATION : worded;
        text = words.replaceFirst("");
        break;
      }
    }
    return new Wording(
        own,
        Stream.of(ImprintWords.pattern("partner").split(text, -1))
            .map(partner -> withoutClient(IsbdPunctuation.strip(partner)))
            .filter(Imprint::isName)
            .toList());
  }

  /** "Collins for the Crime Club" is Collins, but a "Center for the Book" is not a Center. */
  private static String withoutClient(String name) {
    Matcher client = FOR_ANOTHER.matcher(name);
    return client.matches()
            && ImprintWords.genericNoun(client.group(1)).isEmpty()
            && !client.group(1).matches(".*(?:ion|ers|ies|ance|ive|ign)")
        ? client.group(1)
        : name;
  }

  private static boolean isName(String name) {

    boolean town =
        name.contains(",")
            && ImprintPlace.allIn(name).stream()
                .anyMatch(
                    place -> !place.code().isEmpty() && Gazetteer.town(place.town()).isPresent());
    return !name.isEmpty()
        && !town
        && !NOT_A_NAME.matcher(name).find()
        && !ImprintWords.pattern("phrase").matcher(name).find();
  }

  /**
   * A place that is followed only by distributors is theirs, unless it is the first of the imprint.
   */
  private List<Element> withPlacesOfOthers() {
    int start = 0;
    while (start < elements.size()) {
      int names = start;
      while (names < elements.size() && elements.get(names).place() != null) {
        names++;
      }
      int end = names;
      while (end < elements.size() && elements.get(end).place() == null) {
        end++;
      }
      List<ImprintFunction> functions =
          elements.subList(names, end).stream().map(Element::function).distinct().toList();
      for (int i = start; start > 0 && functions.size() == 1 && i < names; i++) {
        elements.set(i, elements.get(i).as(functions.getFirst()));
      }
      start = end;
    }
    return elements;
  }
}

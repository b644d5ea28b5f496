package colophon.marc.heading;

import colophon.cluster.key.Identifier;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.TimeSpanMentions;
import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import colophon.model.Mention;
import colophon.model.TextMemo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A heading field of a bibliographic or an authority record, read as text. The last two digits of
 * its tag say what it names.
 */
public record Heading(DataField field) {
  private static final List<List<String>> THESAURI = Bundled.rows("marc/heading/thesauri.tsv");
  private static final List<String> SERIES = List.of("440", "490");
  private static final TextMemo<Boolean> FICTITIOUS =
      new TextMemo<>(
          Pattern.compile("(?iu)" + String.join("|", Bundled.lines("marc/heading/fictitious.txt")))
                  .asPredicate()
              ::test);
  private static final Pattern LIFE_DATES = Pattern.compile("\\d{4}-\\d*");
  private static final String SUBDIVISIONS = "vxyz";

  /** What the main part of a heading names. */
  public enum Sort {
    PERSON,
    COLLECTIVE,
    WORK,
    TIME_SPAN,
    PLACE,
    TOPIC,
    GENRE,
    SUBDIVISION
  }

  /** The code of the vocabulary that 008/11 of an authority record names; empty if none. */
  public static String thesaurusAt(char position) {
    return thesaurus(1, position);
  }

  /** A vocabulary's code without the language that may follow it, as in {@code yso/fin}. */
  public static String schemeCode(String source) {
    return TextFolding.trim(source.contains("://") ? source : source.split("/", 2)[0]);
  }

  public Sort sort() {
    if (hasName()) {
      return !title().isEmpty() ? Sort.WORK : isFictitious() ? Sort.TOPIC : sortOfName();
    }
    return switch (ending()) {
      case "30", "40", "43" -> Sort.WORK;
      case "48" -> Sort.TIME_SPAN;
      case "51" -> Sort.PLACE;
      case "55" -> Sort.GENRE;
      case "81" -> parts().size() == 1 ? Sort.PLACE : Sort.SUBDIVISION;
      case "82" -> parts().size() == 1 ? Sort.TIME_SPAN : Sort.SUBDIVISION;
      case "80", "85" -> Sort.SUBDIVISION;
      default -> field.tag().equals("490") ? Sort.WORK : Sort.TOPIC;
    };
  }

  /** Whether it begins with the name of an agent. */
  public boolean hasName() {
    return switch (ending()) {
      case "00", "10", "11" -> true;
      default -> field.tag().equals("720");
    };
  }

  /** The agent's access point, without any title, role or subdivision. */
  public String name() {
    boolean personal = ending().equals("00") || field.tag().equals("720");
    String codes = personal ? "abcdjq" : ending().equals("11") ? "acdenq" : "abcdgn";
    StringBuilder name = new StringBuilder();
    for (Subfield subfield : personal ? withDatesLast() : field.subfields()) {
      if (subfield.code() == 't') {
        break;
      }
      if (subfield.in(codes) && !TextFolding.trim(subfield.value()).isEmpty()) {
        name.append(personal ? personalPart(name, subfield) : corporatePart(name, subfield));
      }
    }
    // The comma before the dates may stand inside the quotation marks of a nickname.
    return TextFolding.trim(name.toString().replace(",\",", "\","));
  }

  /** The title with its parts and its musical elements, without language, date or version. */
  public String title() {
    StringBuilder title = new StringBuilder();
    boolean begun = !hasName();
    for (Subfield subfield : field.subfields()) {
      begun |= subfield.code() == 't';
      String value = TextFolding.trim(subfield.value());
      if (subfield.code() == 'f' && title.lastIndexOf("(") > title.lastIndexOf(")")) {
        title.append(" : ").append(value);
      } else if (subfield.code() == 'g' && !title.isEmpty() && isQualifier(value)) {
        title.append(value.startsWith("(") ? " " + value : " (" + value + ")");
      } else if (begun && subfield.in(titleCodes()) && !value.isEmpty()) {
        boolean musical = subfield.in("mr") || (subfield.code() == 'n' && isMusical());
        String separator = value.startsWith("(") ? " " : musical ? ", " : stopAfter(title);
        title.append(title.isEmpty() ? "" : separator).append(value);
      }
    }
    boolean supplied = title.lastIndexOf("[") == 0 && title.indexOf("]") == title.length() - 1;
    return supplied ? title.substring(1, title.length() - 1) : title.toString();
  }

  /** The heading without its subdivisions. */
  public String main() {
    if (hasName()) {
      String name = name();
      String title = title();
      String separator = (name.isEmpty() || title.isEmpty()) ? "" : name.endsWith(".") ? " " : ". ";
      return name + separator + title;
    }
    if (isSubdivisionField()) {
      return String.join("--", parts());
    }
    if (sort() == Sort.WORK) {
      return title();
    }
    StringBuilder term = new StringBuilder(TextFolding.trim(field.text("ab")));
    for (String value : field.values("cdg")) {
      String qualifier = TextFolding.trim(value);
      term.append(qualifier.startsWith("(") ? " " + qualifier : " (" + qualifier + ")");
    }
    return term.toString();
  }

  /** Whether a subject heading goes on with $v, $x, $y or $z. */
  public boolean isSubdivided() {
    return !hasIssn() && !isSubdivisionField() && !parts().isEmpty();
  }

  /** The whole heading, with two hyphens before each subdivision. */
  public String text() {
    return isSubdivided() ? main() + "--" + String.join("--", parts()) : main();
  }

  /** The code of its vocabulary, by $2 or the second indicator; empty if unknown. */
  public String scheme() {
    return field.has('2') ? schemeCode(field.value('2')) : thesaurus(0, field.indicator2());
  }

  /** The agent whose name it begins with, without identifiers. */
  public Optional<Mention> agent() {
    String name = hasName() ? name() : "";
    // Life dates that have strayed into a field of their own name nobody.
    if (name.isEmpty() || (ending().equals("00") && LIFE_DATES.matcher(name).matches())) {
      return Optional.empty();
    }
    if (field.tag().equals("720") && field.indicator1() != '1') {
      return Optional.of(NameMentions.agent(name));
    }
    return Optional.of(
        sortOfName() == Sort.PERSON ? NameMentions.person(name) : NameMentions.collective(name));
  }

  /** What the main part names, without identifiers. Works are made by {@link HeadingMentions}. */
  public Optional<Mention> term(String scheme) {
    String text = main();
    if (text.isEmpty()) {
      return Optional.empty();
    }
    return switch (sort()) {
      case PERSON, COLLECTIVE -> agent();
      case WORK -> Optional.empty();
      case TIME_SPAN -> Optional.of(TimeSpanMentions.mention(text));
      case PLACE -> Optional.of(NameMentions.place(text));
      case TOPIC -> Optional.of(NameMentions.concept(text, scheme));
      case GENRE -> Optional.of(NameMentions.genre(text, scheme));
      case SUBDIVISION -> Optional.of(NameMentions.subdivision(text, scheme));
    };
  }

  /**
   * What $0 and $1 say of the whole heading. A bare number counts within the record's source, and
   * elsewhere only together with the heading's words.
   */
  public List<Identifier> identifiers(String source) {
    List<Identifier> identifiers = new ArrayList<>();
    for (String value : identifiesParts() ? List.<String>of() : field.values("01")) {
      Optional<Identifier> identifier = Identifier.parse(value);
      if (identifier.isPresent()) {
        identifiers.add(identifier.get());
      } else if (Identifier.isBareNumber(value)) {
        identifiers.add(Identifier.local(source, value));
        identifiers.add(Identifier.beside(text(), value));
      }
    }
    return identifiers;
  }

  /** Some vocabularies put a $0 after each part, and then none stands for the whole heading. */
  private boolean identifiesParts() {
    String parts = isSubdivided() ? "bpt" + SUBDIVISIONS : "bpt";
    boolean begun = false;
    boolean numbered = false;
    for (Subfield subfield : field.subfields()) {
      if (numbered && subfield.in(parts)) {
        return true;
      }
      begun |= subfield.code() == 'a';
      numbered |= begun && subfield.in("01");
    }
    return false;
  }

  /** An abbreviation's own full stop also ends the element. */
  private static String stopAfter(CharSequence text) {
    return !text.isEmpty() && text.charAt(text.length() - 1) == '.' ? " " : ". ";
  }

  /** $g qualifies a title, unless it is a language as in "dt." */
  private static boolean isQualifier(String value) {
    return !value.isEmpty() && !Character.isLowerCase(value.charAt(0));
  }

  /** After a person's name $d is always that person's dates, and elsewhere those of a treaty. */
  private String titleCodes() {
    return ending().equals("00") ? "tkmnpr" : hasName() ? "tdkmnpr" : "atdkmnpr";
  }

  private String ending() {
    return field.tag().substring(1);
  }

  /** LRM's agents are real. A character that a book is about is a topic. */
  public boolean isFictitious() {
    return field.tag().startsWith("6") && FICTITIOUS.of(field.text("acg"));
  }

  /** Some catalogues give the fuller form of a name after its dates, or the dates after a title. */
  private List<Subfield> withDatesLast() {
    if (!field.has('t') && !field.has('q')) {
      return field.subfields();
    }
    List<Subfield> subfields = new ArrayList<>(field.subfields());
    List<Character> codes = subfields.stream().map(Subfield::code).toList();
    int title = codes.indexOf('t');
    int dates = codes.indexOf('d');
    if (title > 0 && dates > title && subfields.get(dates).value().matches("\\d{4}-.*")) {
      subfields.add(title, subfields.remove(dates));
    }
    for (int i = 1; i < subfields.size(); i++) {
      if (subfields.get(i).code() == 'q' && subfields.get(i - 1).code() == 'd') {
        Collections.swap(subfields, i - 1, i);
      }
    }
    return subfields;
  }

  private Sort sortOfName() {
    boolean person = ending().equals("00") ? field.indicator1() != '3' : ending().equals("20");
    return person ? Sort.PERSON : Sort.COLLECTIVE;
  }

  private boolean isMusical() {
    return field.has('m') || field.has('r');
  }

  /** Whether $x is an ISSN and $v a volume, as in a series or an added entry for a title. */
  boolean hasIssn() {
    return (field.tag().charAt(0) >= '7' || SERIES.contains(field.tag())) && sort() == Sort.WORK;
  }

  /** Whether it is an X8X, which holds nothing but subdivisions. */
  public boolean isSubdivisionField() {
    return field.tag().charAt(1) == '8';
  }

  /** HUNMARC gives a subdivision's own heading in $a. */
  private List<String> parts() {
    List<String> parts = field.values(isSubdivisionField() ? "a" + SUBDIVISIONS : SUBDIVISIONS);
    parts.replaceAll(TextFolding::trim);
    parts.removeIf(String::isEmpty);
    return parts;
  }

  private static String personalPart(CharSequence before, Subfield subfield) {
    String value = TextFolding.trim(subfield.value());
    if (before.isEmpty()) {
      return value;
    }
    boolean enclosed = value.startsWith("(");
    return switch (subfield.code()) {
      case 'b' -> " " + value;
      case 'q' -> enclosed ? " " + value : " (" + value + ")";
      case 'd' -> ", " + TextFolding.trim(value.replace("(", "").replace(")", ""));
      default -> (enclosed ? " " : ", ") + value;
    };
  }

  private static String corporatePart(CharSequence before, Subfield subfield) {
    String value = subfield.value().strip();
    if (before.isEmpty()) {
      return value;
    }
    boolean punctuated = ".,".indexOf(before.charAt(before.length() - 1)) >= 0;
    boolean open = before.toString().lastIndexOf('(') > before.toString().lastIndexOf(')');
    if (subfield.in("cdgn")
        && !punctuated
        && !open
        && !value.contains("(")
        && !value.contains(")")) {
      // HUNMARC, like MARC 21 without punctuation, leaves the parentheses to the display.
      return " (" + TextFolding.trim(value) + ")";
    }
    return (subfield.in("be") && !punctuated ? ". " : " ") + value;
  }

  private static String thesaurus(int column, char code) {
    for (List<String> row : THESAURI) {
      if (row.get(column).charAt(0) == code) {
        return row.get(2);
      }
    }
    return "";
  }
}

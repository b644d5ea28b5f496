package colophon.marc.unimarc;

import colophon.cluster.key.Languages;
import colophon.model.Bundled;
import colophon.model.Isbdm;
import colophon.model.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What a crosswalk table can do to a subfield's value, by naming it after an {@code @}. */
enum ValueConversion {
  ROLE(ValueConversion::role),
  /** Some catalogues write words where the code belongs. */
  ROLE_TERM(value -> value.matches("[a-z]{3}|\\d.*") ? "" : value),
  TYPE_TERM(ValueConversion::typeTerm),
  LANGUAGE(value -> Languages.normalize(lower(value)).or(() -> Languages.codeOf(value)).orElse("")),
  COUNTRY(value -> listed("country", value)),
  COUNTRY_NAME(
      value ->
          listed("country", value).isEmpty()
              ? ""
              : Locale.of("", lower(value)).getDisplayCountry(Locale.ENGLISH)),
  /** RDA-FR's further codes have no counterpart. */
  CONTENT(
      value ->
          Values.standard().byMarcCode(Isbdm.categoryOfEmbodiedContent, value).isPresent()
              ? value
              : ""),
  CARRIER(value -> value.length() == 2 ? value : listed("carrier", value)),
  ISBD_CONTENT(value -> listed("isbdContent", initial(value))),
  ISBD_MEDIA(value -> listed("isbdMedia", initial(value))),
  SCHEME(value -> StringUtils.defaultIfEmpty(listed("scheme", value), value)),
  GENDER(value -> listed("gender", initial(value))),
  RELATION(ValueConversion::relation),
  DESIGNATOR(value -> listed("designator", initial(value))),
  ISBN(ValueConversion::isbn),
  ISSN(ValueConversion::issn),
  ISNI(
      value ->
          value.startsWith("ISNI")
              ? "(isni)" + value.substring(4).strip()
              : value.contains("://") ? value : ""),
  /** A library's code, without the shelf mark that follows it. */
  HOLDER(value -> StringUtils.substringBefore(value, ':').strip()),
  DATE(ValueConversion::date),
  LIFE(value -> date(StringUtils.strip(value, "()<> ,")).replaceAll(" *- *", "-")),
  FIRST_DAY(value -> day(StringUtils.left(value, 10))),
  /** The Bibliothèque nationale de France gives birth and death in one subfield. */
  SECOND_DAY(value -> day(StringUtils.substring(value, 10))),
  ORIGINAL_TITLE(ValueConversion::originalTitle);

  private static final Map<String, String> CODES = codes();
  private static final Pattern ISSN_NUMBER =
      Pattern.compile("(?<!\\d)(\\d{4})[- ]?(\\d{3}[\\dXx])(?!\\d)");
  private static final Pattern ISBN_NUMBER =
      Pattern.compile("^(?:ISBN:? *)?(\\d[\\d-]{8,15}[\\dXx])");
  private static final Pattern DAY = Pattern.compile("\\+?(\\d{4}(?:\\d\\d){0,2})(?![\\d.?Xx])");
  private static final Pattern OPEN_END = Pattern.compile("(?<=-) ?\\.{3,4}|^\\.{4}(?=-)");
  private static final Pattern ORIGINAL =
      Pattern.compile(
          "(?iu)(?:^|[.;] *[-–—]? +)(?:"
              + String.join("|", Bundled.lines("marc/unimarc/original-title.txt"))
              + ")[\\s\u00a0]*:[\\s\u00a0]*(.+?)(?:\\. *[-–—]+ | / |$)");

  @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
  private final UnaryOperator<String> change;

  ValueConversion(UnaryOperator<String> change) {
    this.change = change;
  }

  /** The conversion that a table calls {@code firstDay}, say. */
  static ValueConversion named(String name) {
    return valueOf(name.replaceAll("(?=[A-Z])", "_").toUpperCase(Locale.ROOT));
  }

  /** What {@code code-lists.tsv} has for the code, or else the empty string. */
  static String listed(String list, String code) {
    return CODES.getOrDefault(list + " " + lower(code), "");
  }

  /** The value in MARC 21, or the empty string if it has none there. */
  String apply(String value) {
    return change.apply(value);
  }

  /** Some catalogues add a word to the code, and some use MARC 21's codes. */
  private static String role(String value) {
    return value.matches("[a-z]{3}") ? value : listed("role", StringUtils.left(value, 3));
  }

  /** The English term for a code of RDA's media, carrier or content types. */
  private static String typeTerm(String code) {
    Values values = Values.standard();
    return Stream.of(Isbdm.mediaType, Isbdm.categoryOfCarrier, Isbdm.categoryOfEmbodiedContent)
        .flatMap(element -> values.byMarcCode(element, code).stream())
        .flatMap(value -> values.label(value, "en").stream())
        .findFirst()
        .orElse("");
  }

  /** A 0 after the code hides the reference. */
  private static String relation(String value) {
    String code = listed("relation", initial(value));
    return value.startsWith("0", 1) ? (code.isEmpty() ? "n" : code) + "nna" : code;
  }

  private static String isbn(String value) {
    return ISBN_NUMBER.matcher(value).replaceFirst(number -> number.group(1).replace("-", ""));
  }

  private static String issn(String value) {
    Matcher number = ISSN_NUMBER.matcher(value);
    return number.find() ? number.group(1) + "-" + number.group(2).toUpperCase(Locale.ROOT) : value;
  }

  /** French catalogues write an open date as "1965-....". */
  private static String date(String value) {
    return OPEN_END.matcher(value).replaceAll("");
  }

  private static String day(String value) {
    Matcher day = DAY.matcher(value.strip());
    return day.lookingAt() ? day.group(1) : "";
  }

  private static String originalTitle(String note) {
    Matcher title = ORIGINAL.matcher(note);
    return title.find()
        ? StringUtils.strip(title.group(1).replaceAll("[\"«»“”„]", ""), " \u00a0")
        : "";
  }

  private static String initial(String value) {
    return StringUtils.left(value, 1);
  }

  private static String lower(String value) {
    return StringUtils.strip(value, " .").toLowerCase(Locale.ROOT);
  }

  private static Map<String, String> codes() {
    Map<String, String> codes = new HashMap<>();
    for (List<String> row : Bundled.rows("marc/unimarc/code-lists.tsv")) {
      for (String pair : row.get(1).split(", ", -1)) {
        codes.put(
            row.get(0) + " " + StringUtils.substringBefore(pair, '>'),
            StringUtils.substringAfter(pair, '>'));
      }
    }
    return Map.copyOf(codes);
  }
}

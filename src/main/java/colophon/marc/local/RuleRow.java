package colophon.marc.local;

import colophon.cluster.key.Languages;
import colophon.cluster.key.TextFolding;
import colophon.marc.bib.field.FieldSelector;
import colophon.marc.bib.field.MappingTables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One line of a rules file. A method that finds a cell missing or malformed throws a {@link
 * BadRuleException}.
 */
record RuleRow(String place, Map<RuleColumn, String> cells) {
  private static final Pattern BETWEEN = Pattern.compile("[\\s,;]+");
  private static final Pattern TAG = Pattern.compile("\\d{3}|[A-Z][A-Z\\d]{2}");
  private static final Pattern TAG_RANGE = Pattern.compile("\\d(\\dX|XX)");
  private static final Pattern SHORT_TAG = Pattern.compile("[1-9]\\d|9");

  String cell(RuleColumn column) {
    return cells.getOrDefault(column, "");
  }

  String required(RuleColumn column) {
    if (cell(column).isEmpty()) {
      throw new BadRuleException(
          "The rule '%s' needs a value in the column '%s'.", rule(), column.heading());
    }
    return cell(column);
  }

  /** The rule's name, however its words are joined. */
  String rule() {
    return normalName(cell(RuleColumn.RULE));
  }

  static String normalName(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_\\p{Pd}]+", "-");
  }

  /** A value in any other column has most likely slipped there, by a tab too many or too few. */
  void useOnly(RuleColumn... columns) {
    Set<RuleColumn> allowed = EnumSet.of(RuleColumn.RULE, columns);
    if (allowed.contains(RuleColumn.FIELD)) {
      Collections.addAll(allowed, RuleColumn.IND1, RuleColumn.IND2);
    }
    cells.forEach(
        (column, value) -> {
          if (!allowed.contains(column) && column != RuleColumn.COMMENT) {
            throw new BadRuleException(
                "The rule '%s' has no use for '%s' in the column '%s'.",
                rule(), value, column.heading());
          }
        });
  }

  /** The data fields that the row is about. */
  List<FieldSelector> fields() {
    List<FieldSelector> fields = anyFields();
    for (FieldSelector field : fields) {
      if (field.tag().startsWith("00")) {
        throw new BadRuleException(
            "Field %s is a control field, which the rule '%s' cannot use.", field.tag(), rule());
      }
    }
    return fields;
  }

  List<FieldSelector> anyFields() {
    String first = indicator(RuleColumn.IND1);
    String second = indicator(RuleColumn.IND2);
    return tags(RuleColumn.FIELD).stream()
        .map(tag -> new FieldSelector(tag, first, second))
        .toList();
  }

  /** A spreadsheet drops the zero of 090, and 59X stands for 590 to 599. */
  List<String> tags(RuleColumn column) {
    List<String> tags = new ArrayList<>();
    for (String written : BETWEEN.split(required(column), -1)) {
      String tag = written.toUpperCase(Locale.ROOT);
      if (TAG_RANGE.matcher(tag).matches()) {
        IntStream.rangeClosed(
                Integer.parseInt(tag.replace('X', '0')), Integer.parseInt(tag.replace('X', '9')))
            .forEach(number -> tags.add(StringUtils.leftPad(Integer.toString(number), 3, '0')));
      } else if (TAG.matcher(tag).matches() || SHORT_TAG.matcher(tag).matches()) {
        tags.add(StringUtils.leftPad(tag, 3, '0'));
      } else if (!tag.isEmpty() || tags.isEmpty()) {
        throw new BadRuleException(
            "'%s' in the column '%s' is not a tag. A tag has three characters, such as 949.",
            written, column.heading());
      }
    }
    return tags;
  }

  /** The codes, written as {@code ab}, {@code a b} or {@code $a$b}; empty if there are none. */
  String subfields() {
    String written = cell(RuleColumn.SUBFIELDS);
    String codes = written.replaceAll("[\\s,$|‡]", "");
    if (!codes.matches("[a-z\\d]*")
        || codes.isEmpty() != written.isEmpty()
        || written.equals("any")) {
      throw new BadRuleException(
          "'%s' is not a list of subfield codes. Write small letters or digits, such as ab.",
          written);
    }
    if (codes.chars().distinct().count() < codes.length()) {
      throw new BadRuleException(
          "'%s' is not a list of subfield codes: one is in it twice.", written);
    }
    return codes;
  }

  String requiredSubfields() {
    required(RuleColumn.SUBFIELDS);
    return subfields();
  }

  Optional<Pattern> pattern() {
    try {
      return Optional.ofNullable(cells.get(RuleColumn.PATTERN)).map(MappingTables::pattern);
    } catch (PatternSyntaxException e) {
      throw new BadRuleException(
          "The pattern '%s' is not a regular expression: %s.", e.getPattern(), e.getDescription());
    }
  }

  /** The phrases of the column {@code words}, which have commas or semicolons between them. */
  List<String> words() {
    List<String> words =
        Stream.of(required(RuleColumn.WORDS).split("[,;]", -1))
            .map(StringUtils::normalizeSpace)
            .filter(phrase -> !phrase.isEmpty())
            .toList();
    if (words.isEmpty() || words.stream().anyMatch(phrase -> TextFolding.name(phrase).isEmpty())) {
      throw new BadRuleException("'%s' is not a list of words.", cell(RuleColumn.WORDS));
    }
    return words;
  }

  /** MARC language codes; {@code *} for any. */
  List<String> languages() {
    String written = cell(RuleColumn.LANGUAGES);
    if (written.isEmpty() || written.equals("*")) {
      return List.of("*");
    }
    return BETWEEN
        .splitAsStream(written)
        .map(
            code ->
                Languages.normalize(code)
                    .orElseThrow(
                        () ->
                            new BadRuleException(
                                "'%s' is not a MARC language code, such as hun.", code)))
        .toList();
  }

  private String indicator(RuleColumn column) {
    String values = cell(column).replaceAll("[\\s,]", "").replace('\\', '#').replace('_', '#');
    if (values.isEmpty() || values.equals("*")) {
      return "*";
    }
    if (!values.matches("\\^?([\\d#]+|[a-z])")
        || values.chars().distinct().count() < values.length()) {
      throw new BadRuleException(
          "'%s' in the column '%s' is not a list of indicators. Write # for a blank, and nothing for any.",
          cell(column), column.heading());
    }
    return values;
  }
}

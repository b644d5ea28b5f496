package colophon.marc.local;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The columns of a rules file. Those of {@code fields.tsv} are among them, so its rows fit too. */
enum RuleColumn {
  RULE,
  FIELD("fields tag tags"),
  IND1,
  IND2,
  SUBFIELDS("subfield"),
  ON,
  PROPERTY,
  DETAIL("label"),
  PATTERN,
  WORDS("word"),
  MEANS,
  LANGUAGES("language"),
  COMMENT("comments remark remarks");

  private final String otherHeadings;

  RuleColumn() {
    this("");
  }

  RuleColumn(String otherHeadings) {
    this.otherHeadings = otherHeadings;
  }

  static Optional<RuleColumn> headed(String cell) {
    String heading = StringUtils.deleteWhitespace(cell).toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(
            column ->
                !heading.isEmpty()
                    && (column.heading().equals(heading)
                        || List.of(column.otherHeadings.split(" ", -1)).contains(heading)))
        .findFirst();
  }

  String heading() {
    return name().toLowerCase(Locale.ROOT);
  }
}

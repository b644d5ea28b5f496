package colophon.marc.local;

import colophon.model.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Splits a rules file into rows. A header line names the columns of the lines under it, and shows
 * whether tabs, semicolons or commas separate them.
 */
public final class RuleTableReader {
  private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|');
  private static final Pattern ODD_SPACES = Pattern.compile("[\\p{Zs}]");

  /** A joiner after a letter of another script is part of its spelling. */
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\p{Cf}\\x1a&&[^\\u200c\\u200d]]|(?<![^\\p{ASCII}])[\\u200c\\u200d]");

  private record Header(char delimiter, List<String> cells) {}

  private final List<RuleRow> rows = new ArrayList<>();
  private @Nullable Header header;

  private RuleTableReader() {}

  /** Whether the text has the header of a rules file. */
  public static boolean recognizes(String text) {
    return lines(text).stream()
        .flatMap(line -> headerIn(line).stream())
        .anyMatch(header -> unknownHeadings(header).isEmpty());
  }

  static List<RuleRow> read(String file, String text, Consumer<Problem> problems) {
    RuleTableReader reader = new RuleTableReader();
    List<String> lines = lines(text);
    if (lines.stream().allMatch(line -> headerIn(line).isEmpty())) {
      problems.accept(
          new BadRuleException(
                  "The file has no header line. Begin it with the names of its columns, such as"
                      + " rule, field and subfields, with tabs between them.")
              .at(file));
      return List.of();
    }
    for (int i = 0; i < lines.size(); i++) {
      String place = file + ", line " + (i + 1);
      try {
        reader.take(lines.get(i), place);
      } catch (BadRuleException e) {
        problems.accept(e.at(place));
      }
    }
    return reader.rows;
  }

  private void take(String line, String place) {
    if (StringUtils.containsOnly(line, " \t;,|\"") || isComment(line)) {
      return;
    }
    Optional<Header> next = headerIn(line);
    if (next.isPresent()) {
      header = next.get();
      check(next.get());
    } else if (header != null) {
      rows.add(new RuleRow(place, cells(header, line)));
    } else if (RuleCompiler.isRule(StringUtils.strip(line, " \"").split("[\\s;,|\"]", 2)[0])
        && line.matches(".*(\\t\\S|\\d).*")) {
      // Anything else above the header is a title.
      throw new BadRuleException("This rule stands above the header line. Move it below.");
    }
  }

  /** In a column of indicators, # is a blank. */
  private boolean isComment(String line) {
    boolean indicatorFirst =
        header != null
            && header.cells().getFirst().toLowerCase(Locale.ROOT).startsWith("ind")
            && line.matches("\"?#\\w*\"?[\t;,|].*");
    return StringUtils.stripStart(line, " \"").startsWith("#") && !indicatorFirst;
  }

  private static void check(Header header) {
    List<String> unknown = unknownHeadings(header);
    if (!unknown.isEmpty()) {
      throw new BadRuleException(
          "There is no column '%s'. The columns are %s.",
          unknown.getFirst(),
          Stream.of(RuleColumn.values())
              .map(RuleColumn::heading)
              .collect(Collectors.joining(", ")));
    }
    Set<RuleColumn> seen = EnumSet.noneOf(RuleColumn.class);
    for (String cell : header.cells()) {
      if (RuleColumn.headed(cell).filter(column -> !seen.add(column)).isPresent()) {
        throw new BadRuleException("The header has the column '%s' twice.", cell);
      }
    }
  }

  private static List<String> unknownHeadings(Header header) {
    return header.cells().stream()
        .filter(cell -> !cell.isEmpty() && RuleColumn.headed(cell).isEmpty())
        .toList();
  }

  private static Map<RuleColumn, String> cells(Header header, String line) {
    List<String> cells =
        split(line, header.delimiter())
            .orElseThrow(
                () ->
                    new BadRuleException(
                        "A cell begins with a quotation mark, but does not end with one."));
    Map<RuleColumn, String> byColumn = new EnumMap<>(RuleColumn.class);
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      String heading = i < header.cells().size() ? header.cells().get(i) : "";
      if (heading.isEmpty() && !cell.isEmpty()) {
        throw new BadRuleException("The cell '%s' stands under no column of the header.", cell);
      } else if (cell.chars().anyMatch(Character::isISOControl)) {
        throw new BadRuleException(
            "The cell under '%s' has a tab or a control character in it.", heading);
      } else if (!cell.isEmpty()) {
        RuleColumn.headed(heading).ifPresent(column -> byColumn.put(column, cell));
      }
    }
    return byColumn;
  }

  private static Optional<Header> headerIn(String line) {
    if (!line.toLowerCase(Locale.ROOT).contains(RuleColumn.RULE.heading())) {
      return Optional.empty();
    }
    for (char delimiter : DELIMITERS) {
      List<String> cells = split(line, delimiter).orElse(List.of());
      List<RuleColumn> known =
          cells.stream().flatMap(cell -> RuleColumn.headed(cell).stream()).toList();
      if (known.size() > 1
          && known.contains(RuleColumn.RULE)
          && !cells.getFirst().startsWith("#")) {
        return Optional.of(new Header(delimiter, cells));
      }
    }
    return Optional.empty();
  }

  private static Optional<List<String>> split(String line, char delimiter) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return Optional.of(parser.getRecords().getFirst().stream().map(String::strip).toList());
    } catch (IOException | UncheckedIOException malformedQuoting) {
      return Optional.empty();
    }
  }

  private static List<String> lines(String text) {
    String plain = ODD_SPACES.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
    return Normalizer.normalize(plain, Normalizer.Form.NFC)
        .replace("\r\r\n", "\n")
        .lines()
        .toList();
  }
}

package colophon.marc.unimarc;

import colophon.cluster.key.Languages;
import colophon.marc.ControlField;
import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Writes the leader, 007 and 008 of MARC 21 from UNIMARC's leader and its fields of coded data. */
final class CodedData {
  private record Row(
      List<String> materials,
      String tag,
      int first,
      int last,
      String field,
      int position,
      List<String> codes) {}

  private static final Pattern PLACE = Pattern.compile("(\\w+)/(\\d+)(?:-(\\d+))?");
  private static final List<Row> ROWS =
      Bundled.rows("marc/unimarc/coded-data.tsv").stream().map(CodedData::row).toList();
  private static final String LEADER = "LDR";
  private static final String FIXED = "008";
  private static final String AUTHORITY = "authority";
  private static final int FIXED_LENGTH = 40;

  /** The length of each category's 007. */
  private static final Map<Character, Integer> LENGTHS =
      Map.of('c', 6, 'g', 9, 'h', 13, 'k', 6, 'm', 8, 's', 14, 'v', 9);

  private final MarcRecord unimarc;
  private final Map<String, char[]> fields = new TreeMap<>();
  private final char[] leader;
  private final char[] fixed = " ".repeat(FIXED_LENGTH).toCharArray();

  CodedData(MarcRecord unimarc, boolean authority) {
    this.unimarc = unimarc;
    leader = (authority ? "00000nz  a2200000n  4500" : "00000nam a2200000 i 4500").toCharArray();
    leader[6] = authority ? 'z' : type();
    fields.put(LEADER, leader);
    fields.put(FIXED, fixed);
    String material = authority ? AUTHORITY : material();
    for (Row row : ROWS) {
      if (row.materials().contains(material) || (!authority && row.materials().contains("*"))) {
        apply(row);
      }
    }
    if (!authority) {
      completeDates();
      if (unimarc.type() == 'l' && fixed[23] == ' ' && leader[6] == 'a') {
        fixed[23] = unimarc.has("856") ? 'o' : 's';
      }
    }
  }

  /** Whether the table reads a field with this tag. */
  static boolean reads(String tag) {
    return ROWS.stream().anyMatch(row -> row.tag().equals(tag));
  }

  /** The language of cataloguing, or the empty string. */
  static String cataloguingLanguage(MarcRecord unimarc, boolean authority) {
    int at = authority ? 9 : 22;
    return Languages.normalize(StringUtils.substring(unimarc.value("100", 'a'), at, at + 3))
        .orElse("");
  }

  String leader() {
    return new String(leader);
  }

  /**
   * The 007s and the 008, which also takes the first country and language of these MARC 21 fields.
   */
  List<ControlField> controlFields(MarcRecord marc21) {
    if (!marc21.isAuthority()) {
      put(15, StringUtils.rightPad(StringUtils.defaultIfEmpty(marc21.value("044", 'a'), "xx"), 3));
      put(35, StringUtils.left(marc21.value("041", 'a'), 3));
      put(39, "d");
    }
    List<ControlField> controls = new ArrayList<>();
    fields.forEach(
        (name, value) -> {
          if (!name.equals(LEADER)) {
            controls.add(new ControlField(name.substring(0, 3), new String(value)));
          }
        });
    return controls;
  }

  /**
   * An electronic resource is described by its content, which is text unless 135 says otherwise.
   */
  private char type() {
    if (unimarc.type() == 'l') {
      String kind = StringUtils.left(unimarc.value("135", 'a'), 1);
      if (kind.equals("d")
          || (unimarc.level() == 's' && !kind.matches("[abcfgh]"))
          || unimarc.values("181", 'c').contains("txt")) {
        return 'a';
      }
    }
    return (ValueConversion.listed("type", String.valueOf(unimarc.type())) + "a").charAt(0);
  }

  private String material() {
    return switch (leader[6]) {
      case 'c', 'd', 'i', 'j' -> "music";
      case 'e', 'f' -> "maps";
      case 'g', 'k', 'o', 'r' -> "visual";
      case 'm' -> "files";
      default -> unimarc.level() == 's' || unimarc.level() == 'i' ? "serials" : "books";
    };
  }

  private void apply(Row row) {
    String source = row.tag().equals(LEADER) ? unimarc.leader() : unimarc.value(row.tag(), 'a');
    int position = row.position();
    for (int at = row.first(); at <= row.last() && at < source.length(); at++) {
      char code = source.charAt(at);
      if (row.codes().contains("=")) {
        target(row.field())[row.position() + at - row.first()] =
            Character.isDigit(code) ? code : ' ';
        continue;
      }
      for (String pair : row.codes()) {
        if (pair.charAt(0) == code) {
          target(row.field())[position++] = pair.replace('#', ' ').charAt(pair.length() - 1);
          break;
        }
      }
    }
  }

  private char[] target(String name) {
    return fields.computeIfAbsent(
        name,
        added -> {
          char category = name.charAt(3);
          return StringUtils.rightPad(category + "u ", LENGTHS.getOrDefault(category, 3), '|')
              .toCharArray();
        });
  }

  /** MARC 21 has a u for each digit of a year that is not known. */
  private void completeDates() {
    for (int start : new int[] {7, 11}) {
      String year = new String(fixed, start, 4);
      if (year.equals("0000")) {
        put(start, "    ");
      } else if (!year.isBlank() && fixed[6] != 'e') {
        put(start, year.replace(' ', 'u'));
      }
    }
    if (fixed[6] == ' ') {
      fixed[6] = 's';
    }
    if (fixed[7] == ' ' && (fixed[6] == 's' || fixed[6] == 'n')) {
      put(6, "nuuuuuuuu");
    } else if (fixed[6] == 's') {
      put(11, "    ");
    }
  }

  private void put(int position, String text) {
    text.getChars(0, text.length(), fixed, position);
  }

  private static Row row(List<String> cells) {
    MatchResult from = PLACE.matcher(cells.get(1)).results().findFirst().orElseThrow();
    MatchResult to = PLACE.matcher(cells.get(2)).results().findFirst().orElseThrow();
    return new Row(
        List.of(cells.get(0).split(" ", -1)),
        from.group(1),
        Integer.parseInt(from.group(2)),
        Integer.parseInt(from.group(from.group(3) == null ? 2 : 3)),
        to.group(1),
        Integer.parseInt(to.group(2)),
        List.of(cells.get(3).split(" ", -1)));
  }
}

package colophon.marc.bib;

import colophon.marc.MarcRecord;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Isbdm;
import colophon.model.TextMemo;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Reads a physical description into ISBDM's elements of extent. */
final class ExtentRules {
  private record Unit(Node property, Pattern pattern) {}

  private static final List<Unit> UNITS =
      MappingTables.rows("extents.tsv").stream()
          .map(row -> new Unit(MappingTables.term(row.get(0)), MappingTables.pattern(row.get(1))))
          .toList();
  private static final Pattern WITH_DETAIL = Pattern.compile("([^()]+) \\(([^()]+)\\)");
  private static final Pattern ONE = Pattern.compile("1 |\\d+ \\S+ in 1\\b");
  private static final Pattern ONE_UNIT =
      MappingTables.pattern("(?i)" + String.join("|", MappingTables.lines("single-units.txt")));
  private static final Pattern VOLUMES = Pattern.compile("\\((?:[2-9]|[1-9]\\d+) v(?:ol|\\.)");

  /** What a record has that was made before its book appeared. */
  private static final Pattern PLACEHOLDER = Pattern.compile("(?:p\\.?|pages)[ ;]*(?:cm\\.?)?");

  private static final Pattern CODED_TIME = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d)");
  private static final List<String> TIME_UNITS = List.of("hr", "min", "sec");
  private static final TextMemo<Optional<Node>> ELEMENTS = new TextMemo<>(ExtentRules::elementOf);

  private ExtentRules() {}

  /** "2 audio discs (95 min.)" is the whole extent, and holds a count of units and a time. */
  static void read(RuleContext step) {
    state(step.subject(), step.row().property(), IsbdPunctuation.strip(step.takeText()));
  }

  /**
   * Whether the extent shows one unit. With no extent, a book or an article is one, unless it came
   * out over several years.
   */
  static boolean isOneUnit(RecordEntities resource) {
    MarcRecord record = resource.record();
    List<String> extents =
        Stream.concat(
                record.fields("300", "305").stream()
                    .filter(field -> !resource.reproductions().isExtentOfOriginal(field))
                    .map(field -> field.text("af")),
                resource.reproductions().ownNote().map(note -> note.value('e').strip()).stream())
            .filter(extent -> !extent.isEmpty())
            .toList();
    if (extents.isEmpty()) {
      return "at".indexOf(record.type()) >= 0
          && record.control("008").at(6) != 'm'
          && record.fields("300").stream().noneMatch(resource.reproductions()::isExtentOfOriginal);
    }
    return extents.stream()
        .allMatch(
            extent -> ONE_UNIT.matcher(extent).lookingAt() && !VOLUMES.matcher(extent).find());
  }

  static void noteOfOriginal(RecordEntities resource, TrackedField field) {
    String text = IsbdPunctuation.strip(IsbdPunctuation.join(field.data(), "3abcefg"));
    if (!text.isEmpty()) {
      resource
          .manifestation()
          .text(Isbdm.noteOnManifestationAssociated, "Extent of the original: " + text);
      field.use("3abcefg");
    }
  }

  static void state(EntityDraft manifestation, Node property, String text) {
    if (PLACEHOLDER.matcher(text).matches()) {
      return;
    }
    Matcher detailed = WITH_DETAIL.matcher(text);
    if (detailed.matches()) {
      manifestation.text(property, text);
      refine(manifestation, detailed.group(1));
      refine(manifestation, detailed.group(2));
    } else if (!refine(manifestation, text)) {
      manifestation.text(property, text);
    }
  }

  /** Several times are those of the pieces, and none is the extent of the whole expression. */
  static void duration(RuleContext step) {
    if (step.row().on() == EntityLevel.EXPRESSION
        && step.data().values(step.row().subfields()).size() > 1) {
      return;
    }
    step.offer(
        value -> {
          Matcher time = CODED_TIME.matcher(value);
          StringJoiner words = new StringJoiner(" ");
          for (int i = 0; time.matches() && i < TIME_UNITS.size(); i++) {
            int count = Integer.parseInt(time.group(i + 1));
            if (count > 0) {
              words.add(count + " " + TIME_UNITS.get(i));
            }
          }
          step.subject().text(step.row().property(), words.toString());
          return words.length() > 0;
        });
  }

  private static boolean refine(EntityDraft manifestation, String extent) {
    // "1 disc (41 :$b17)" was cut at the colon of its playing time.
    if (extent.contains(" (") && !extent.contains(")")) {
      return refine(manifestation, extent.substring(0, extent.indexOf(" (")));
    }
    Node property = ELEMENTS.of(extent).orElse(null);
    if (property == null) {
      return false;
    }
    manifestation.text(property, extent);
    if (property.equals(Isbdm.extentOfUnitaryStructure) && !ONE.matcher(extent).lookingAt()) {
      VocabularyRules.state(manifestation, Isbdm.unitaryStructure, "multiple unit");
    }
    return true;
  }

  private static Optional<Node> elementOf(String extent) {
    return UNITS.stream()
        .filter(unit -> unit.pattern().matcher(extent).find())
        .findFirst()
        .map(Unit::property);
  }
}

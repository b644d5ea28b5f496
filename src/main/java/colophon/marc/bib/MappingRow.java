package colophon.marc.bib;

import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Description;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** One row of fields.tsv, whose heading explains the columns. */
public record MappingRow(
    String indicator1,
    String indicator2,
    String subfields,
    EntityLevel on,
    MappingRule rule,
    Node property,
    String detail,
    @Nullable Pattern pattern) {

  /** A record that is being mapped. */
  public interface Target {
    Description.Builder description();

    /** The entities of this level that a field speaks of. There may be none or several. */
    List<EntityDraft> subjects(EntityLevel level, TrackedField field);
  }

  private static final Map<String, List<MappingRow>> BY_TAG =
      read(MappingTables.rows("fields.tsv"));

  public static List<MappingRow> of(String tag) {
    return BY_TAG.getOrDefault(tag, List.of());
  }

  /** The rows of fields.tsv, in the order of their tags. */
  public static Stream<MappingRow> all() {
    return BY_TAG.keySet().stream().sorted().flatMap(tag -> of(tag).stream());
  }

  /** The same reading of the same subfields, for another entity. */
  public MappingRow about(EntityLevel level, Node other) {
    return new MappingRow(indicator1, indicator2, subfields, level, rule, other, detail, pattern);
  }

  public void apply(Target resource, TrackedField field) {
    if (MappingTables.admits(indicator1, field.data().indicator1())
        && MappingTables.admits(indicator2, field.data().indicator2())
        && field.hasAny(subfields)) {
      for (EntityDraft subject : resource.subjects(on, field)) {
        rule.apply(new RuleContext(resource, this, field, subject));
      }
    }
  }

  /** The detail, where it is the category of a nomen. */
  Node category() {
    return MappingTables.term(detail);
  }

  /** What the pattern keeps of a value, without final punctuation; empty if it does not fit. */
  String extract(String value) {
    String bare = IsbdPunctuation.strip(value);
    if (pattern == null) {
      return bare;
    }
    Matcher match = pattern.matcher(bare);
    if (!match.find()) {
      return "";
    }
    StringBuilder kept = new StringBuilder(match.groupCount() == 0 ? match.group() : "");
    for (int group = 1; group <= match.groupCount(); group++) {
      kept.append(match.group(group));
    }
    return kept.toString().strip();
  }

  /** The text after the detail, where that is a display label. */
  String labelled(String text) {
    return text.regionMatches(true, 0, detail + " ", 0, detail.length() + 1) || detail.isEmpty()
        ? text
        : detail + " " + text;
  }

  /** The rows of a table, by tag. */
  public static Map<String, List<MappingRow>> read(List<List<String>> table) {
    Map<String, List<MappingRow>> byTag = new HashMap<>();
    for (List<String> cells : table) {
      String pattern = MappingTables.cell(cells, 8);
      MappingRow row =
          new MappingRow(
              cells.get(1),
              cells.get(2),
              cells.get(3),
              MappingTables.constant(EntityLevel.class, cells.get(4)),
              MappingTables.constant(MappingRule.class, cells.get(5)),
              MappingTables.term(cells.get(6)),
              MappingTables.cell(cells, 7),
              pattern.isEmpty() ? null : MappingTables.pattern(pattern));
      for (String tag : cells.getFirst().split(" ", -1)) {
        byTag.computeIfAbsent(tag, unused -> new ArrayList<>()).add(row);
      }
    }
    return Map.copyOf(byTag);
  }
}

package colophon.marc.heading;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Who did what, by a record's relators or else by its statement of responsibility. */
final class ResponsibleAgents {
  private static final Pattern BETWEEN_STATEMENTS = Pattern.compile(" ?; ?| : ");

  private final MarcRecord record;
  private final List<DataField> addedNames;
  private final List<String> statements = new ArrayList<>();
  private final List<String> folded = new ArrayList<>();

  ResponsibleAgents(MarcRecord record) {
    this.record = record;
    this.addedNames =
        record.fields("700", "710", "711").stream()
            .filter(field -> field.has('a') && !field.has('t') && !field.has('5'))
            .toList();
    for (String text : record.values("245", 'c')) {
      Collections.addAll(statements, BETWEEN_STATEMENTS.split(text));
    }
    statements.forEach(statement -> folded.add(TextFolding.name(statement)));
  }

  /** The 1XX or, in catalogues that make no main entry, the first added entry for an author. */
  Optional<DataField> mainEntry() {
    return record
        .field("100", "110", "111")
        .or(
            () ->
                addedNames.stream()
                    .filter(field -> hasRole(field, ClueWords.AUTHORSHIP))
                    .findFirst());
  }

  /** The added entries for names alone, without those that concern one copy. */
  List<DataField> addedNames() {
    return addedNames;
  }

  /** The first statement that speaks of this activity, folded; empty if none does. */
  String statementOf(ClueWords activity) {
    for (String statement : folded) {
      if (activity.in(statement)) {
        return statement;
      }
    }
    return "";
  }

  /** The added entries that have this role, or that the statement of it names. */
  List<DataField> entriesFor(ClueWords activity) {
    if (addedNames.isEmpty()) {
      return List.of();
    }
    List<DataField> byRole = addedNames.stream().filter(field -> hasRole(field, activity)).toList();
    String words = byRole.isEmpty() ? activity.after(statementOf(activity)) : "";
    return words.isEmpty()
        ? byRole
        : addedNames.stream().filter(field -> isNamedIn(field, words)).toList();
  }

  /** The names of those who did it or, if they have no entry, the statement that says so. */
  List<String> namesFor(ClueWords activity) {
    List<DataField> entries = entriesFor(activity);
    if (!entries.isEmpty()) {
      return entries.stream().map(field -> new Heading(field).name()).toList();
    }
    int index = folded.indexOf(statementOf(activity));
    return index < 0 || folded.get(index).isEmpty()
        ? List.of()
        : List.of(
            TextFolding.trim(
                statements.get(index).replace("[", "").replace("]", "").replace(",", "")));
  }

  static boolean isNamedIn(DataField entry, String folded) {
    return (" " + folded + " ").contains(" " + surname(entry) + " ");
  }

  static String surname(DataField entry) {
    return TextFolding.name(entry.value('a').split(",", 2)[0]);
  }

  private static boolean hasRole(DataField field, ClueWords activity) {
    for (String role : field.values("e4")) {
      String term = TextFolding.name(role.substring(role.lastIndexOf('/') + 1));
      if (activity == ClueWords.AUTHORSHIP ? activity.is(term) : activity.in(term)) {
        return true;
      }
    }
    return false;
  }
}

package colophon.marc.heading;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.role.Credit;
import colophon.marc.role.Credits;
import colophon.marc.role.RelatorTerms;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Who did what, by a record's relators or else by its statement of responsibility. */
final class ResponsibleAgents {

  private final MarcRecord record;
  private final List<DataField> addedNames;
  private final Credits credits;

  ResponsibleAgents(MarcRecord record) {
    this(record, new Credits(record));
  }

  ResponsibleAgents(MarcRecord record, Credits credits) {
    this.record = record;
    this.addedNames =
        record.fields("700", "710", "711").stream()
            .filter(field -> field.has('a') && !field.has('t') && !field.has('5'))
            .toList();
    this.credits = credits;
  }

  Credits credits() {
    return credits;
  }

  /**
   * The 1XX or, in catalogues that make no main entry, the first added entry for an author. A
   * serial's authors only wrote for it.
   */
  Optional<DataField> mainEntry() {
    if (record.level() == 's') {
      return record.field("100", "110", "111");
    }
    return record
        .field("100", "110", "111")
        .or(
            () ->
                addedNames.stream().filter(field -> isAuthor(RelatorTerms.of(field))).findFirst());
  }

  /** The added entries for names alone, without those that concern one copy. */
  List<DataField> addedNames() {
    return addedNames;
  }

  /** The first statement that speaks of this activity, folded; empty if none does. */
  String statementOf(ClueWords activity) {
    return credits.withAny(activity.relators()).stream()
        .map(credit -> TextFolding.name(credit.statement()))
        .findFirst()
        .orElse("");
  }

  /** The added entries that have this role, or that the statement of it names. */
  List<DataField> entriesFor(ClueWords activity) {
    return entriesWith(activity.relators());
  }

  /** The headings of those who did it or, if they have no entry, their names as printed. */
  List<String> namesFor(ClueWords activity) {
    return namesWith(activity.relators());
  }

  /**
   * The same for those who read, play, sing, act or conduct. One word in a note is seldom a name.
   */
  List<String> performers() {
    List<String> headings =
        Stream.concat(record.field("100", "110").stream(), addedNames.stream())
            .filter(field -> !Collections.disjoint(credits.rolesOf(field), Credits.PERFORMING))
            .map(field -> new Heading(field).name())
            .distinct()
            .toList();
    return headings.isEmpty()
        ? namesWith(Credits.PERFORMING).stream().filter(name -> name.contains(" ")).toList()
        : headings;
  }

  /** Whether a relator or a statement says that this was done, even if by nobody that it names. */
  boolean isCredited(ClueWords activity) {
    return !credits.withAny(activity.relators()).isEmpty() || !entriesFor(activity).isEmpty();
  }

  static boolean isNamedIn(DataField entry, String folded) {
    return (" " + folded + " ").contains(" " + surname(entry) + " ");
  }

  static String surname(DataField entry) {
    return TextFolding.name(entry.value('a').split(",", 2)[0]);
  }

  /** The composer of a film's or a play's music is not its author. */
  private boolean isAuthor(Set<String> roles) {
    return !Collections.disjoint(roles, ClueWords.AUTHORSHIP.relators())
        || (roles.contains("cmp") && "cdj".indexOf(record.type()) >= 0);
  }

  private List<String> namesWith(Set<String> roles) {
    List<DataField> entries = entriesWith(roles);
    return entries.isEmpty()
        ? credits.withAny(roles).stream()
            .map(Credit::name)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList()
        : entries.stream().map(field -> new Heading(field).name()).distinct().toList();
  }

  private List<DataField> entriesWith(Set<String> roles) {
    return addedNames.stream()
        .filter(field -> !Collections.disjoint(credits.rolesOf(field), roles))
        .toList();
  }
}

package colophon.marc.role;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Who did what, by a record's statement of responsibility (245 $c) and performer note (511). */
public final class Credits {
  /** The relators of those who are heard or seen in a performance. */
  public static final Set<String> PERFORMING =
      Set.of("prf", "nrt", "cnd", "act", "vac", "sng", "voc", "itr", "mus", "spk", "stl", "dnc");

  private static final Pattern BETWEEN_STATEMENTS = Pattern.compile(";| / | = ");

  private static final Pattern SERIES_EDITOR =
      Pattern.compile(
          "(?iu)series ed|editors? of (?:the )?series|sorozat(?:ot )?szerk|reihenh(?:rsg|erausg)"
              + "|serie?red|seriens red|sarjan toim|direct\\w+ de (?:la )?col+ec|collection dirig");

  private static final Pattern OF_ONE_PIECE =
      Pattern.compile(
          "(?i)\\([^()]*(?:\\d|work|track|side)|\\b(?:1st|2n?d|first|second) work|various");

  private final MarcRecord record;
  private final List<Credit> credits = new ArrayList<>();

  public Credits(MarcRecord record) {
    this(record, List.of());
  }

  /** Reads the statements with a library's own clues as well. */
  public Credits(MarcRecord record, List<RoleClues.Clue> localClues) {
    this.record = record;
    List<String> statements = statements("245", 'c');
    List<String> notes = statements("511", 'a');
    // Older records of a recording name its performers in a general note.
    List<String> remarks =
        notes.isEmpty() && "ij".indexOf(record.type()) >= 0 ? statements("500", 'a') : List.of();
    if (statements.isEmpty() && notes.isEmpty() && remarks.isEmpty()) {
      return;
    }
    RoleClues clues = RoleClues.of(record).with(localClues);
    Set<String> nameWords = new HashSet<>();
    for (DataField entry : record.fields("100", "700")) {
      Collections.addAll(nameWords, TextFolding.name(entry.text("aq")).split(" ", -1));
    }
    for (int i = 0; i < statements.size(); i++) {
      for (Credit credit : CreditParser.parse(statements.get(i), clues, nameWords)) {
        // On a record of music, the names that stand alone after the first statement perform it.
        boolean performs = i > 0 && credit.bare() && record.type() == 'j';
        credits.add(performs ? withRole(credit, "prf") : ofThisMedium(credit));
      }
    }
    for (String note : notes) {
      for (Credit credit : CreditParser.parse(note, clues, nameWords)) {
        credits.add(credit.roles().isEmpty() ? withRole(credit, "prf") : ofThisMedium(credit));
      }
    }
    remarks.stream()
        .flatMap(remark -> CreditParser.parse(remark, clues, nameWords).stream())
        .filter(credit -> !credit.roles().isEmpty() && PERFORMING.containsAll(credit.roles()))
        .forEach(credits::add);
  }

  /** Whether the record shows, or makes it likely, that not everyone performs every piece. */
  public boolean mayDifferByPiece() {
    List<DataField> notes = record.fields("511");
    // The voices in a programme of several parts take turns.
    return notes.size() > 1
        || changesEnsemble()
        || (record.type() == 'i' && statements("511", 'a').size() > 1)
        || notes.stream()
            .anyMatch(note -> note.has('3') || OF_ONE_PIECE.matcher(note.value('a')).find());
  }

  private boolean changesEnsemble() {
    long pieces = record.fields("700").stream().filter(entry -> entry.has('t')).count();
    long ensembles =
        record.fields("710").stream()
            .filter(entry -> !Collections.disjoint(rolesOf(entry), PERFORMING))
            .count();
    return (pieces > 2 && ensembles > 1)
        || withAny(Set.of("cnd")).stream().map(Credit::name).distinct().count() > 1;
  }

  /** The credits that have any of these roles. */
  public List<Credit> withAny(Set<String> roles) {
    return credits.stream().filter(credit -> !Collections.disjoint(credit.roles(), roles)).toList();
  }

  /** The roles of a heading: those that it states or, if it states none, those of its credits. */
  public Set<String> rolesOf(DataField heading) {
    if (heading.has('4') || !heading.values(RelatorTerms.termCode(heading)).isEmpty()) {
      Set<String> stated = RelatorTerms.of(heading);
      if (!Set.of("ctb", "oth").containsAll(stated)) {
        return stated;
      }
    }
    return creditedRolesOf(heading);
  }

  /** The roles that the statements give to the name of a heading. */
  public Set<String> creditedRolesOf(DataField heading) {
    Set<String> roles = new TreeSet<>();
    for (Credit credit : credits) {
      if (!credit.roles().isEmpty() && credit.names(heading)) {
        roles.addAll(credit.roles());
      } else if (credit.bare()
          && record.type() == 'j'
          && heading.tag().equals("710")
          && credit.names(heading)) {
        roles.add("prf");
      }
    }
    return roles;
  }

  /**
   * Whether its relator, or a statement or note with its surname, says that it edits the series.
   */
  public boolean isSeriesEditor(DataField heading) {
    String surname = " " + TextFolding.name(heading.value('a').split(",", 2)[0]) + " ";
    return SERIES_EDITOR.matcher(heading.text("e")).find()
        || Stream.of(statements("245", 'c'), statements("500", 'a'), statements("490", 'a'))
            .flatMap(List::stream)
            .anyMatch(text -> namesAfterSeriesRole(text, surname));
  }

  /** In "edited by Ek, series editor Hale" the role is Hale's alone. */
  private static boolean namesAfterSeriesRole(String statement, String surname) {
    Matcher role = SERIES_EDITOR.matcher(statement);
    if (!role.find()) {
      return false;
    }
    boolean roleLast = !statement.substring(role.end()).strip().contains(" ");
    String names = roleLast ? statement : statement.substring(role.end());
    return (" " + TextFolding.name(names) + " ").contains(surname);
  }

  /** Whether a person is named in one breath with the person of the main entry. */
  public boolean isJointAuthor(DataField heading) {
    DataField main = record.field("100").orElse(null);
    if (main == null || !heading.tag().equals("700")) {
      return false;
    }
    for (Credit first : credits) {
      if (first.bare() && first.names(main)) {
        return credits.stream()
            .filter(other -> other.bare() && other.statement().equals(first.statement()))
            .anyMatch(other -> !other.equals(first) && other.names(heading));
      }
    }
    return false;
  }

  /**
   * The "director" of a band conducts it, and the one on a book's title page heads an office. Only
   * a film or a recording has a producer or a reader, and only music is arranged.
   */
  private Credit ofThisMedium(Credit credit) {
    Set<String> roles = new TreeSet<>(credit.roles());
    char type = record.type();
    if (type == 'j' && roles.remove("drt")) {
      roles.add("cnd");
    }
    if (type == 'g') {
      roles.removeAll(Set.of("edt", "pht"));
    }
    if ("gijm".indexOf(type) < 0) {
      roles.removeAll(Set.of("drt", "pro", "cnd", "aus", "cng"));
      roles.removeAll(PERFORMING);
    }
    if ("cdj".indexOf(type) < 0) {
      roles.remove("arr");
    }
    return new Credit(credit.name(), roles, credit.bare(), credit.statement());
  }

  private static Credit withRole(Credit credit, String role) {
    return new Credit(credit.name(), Set.of(role), false, credit.statement());
  }

  private List<String> statements(String tag, char code) {
    return record.values(tag, code).stream()
        .flatMap(BETWEEN_STATEMENTS::splitAsStream)
        .filter(statement -> !statement.isBlank())
        .toList();
  }
}

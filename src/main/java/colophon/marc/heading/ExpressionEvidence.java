package colophon.marc.heading;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.role.RoleClues;
import colophon.model.Bundled;
import colophon.model.Isbdm;
import colophon.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** What a record shows of which expression of its work the resource embodies. */
final class ExpressionEvidence {
  private static final Map<Character, String> CONTENT_CODES =
      Bundled.rows("marc/heading/content-types.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0).charAt(0), row -> row.get(1)));

  private static final Pattern ARRANGED = Pattern.compile("(?i)\\barr(?:\\.|anged)");
  private static final int NOTE_OPENING = 30;
  private static final int MOST_PERFORMERS = 3;

  private final MarcRecord record;
  private final ResponsibleAgents responsibility;
  private final List<String> languages;
  private final List<String> originalLanguages;
  private final List<String> translators;
  private final boolean abridged;

  ExpressionEvidence(MarcRecord record, ResponsibleAgents responsibility) {
    this.record = record;
    this.responsibility = responsibility;
    this.languages = RecordLanguages.ofContent(record);
    this.originalLanguages = RecordLanguages.ofOriginal(record);

    this.translators = responsibility.namesFor(ClueWords.TRANSLATION);
    String edition = record.field("250").map(field -> field.text("ab")).orElse("");
    this.abridged =
        ClueWords.ABRIDGEMENT.in(TextFolding.name(edition))
            || responsibility.isCredited(ClueWords.ABRIDGEMENT);
  }

  /** The code for several languages names none that an original could be in. */
  List<String> originalLanguages() {
    return originalLanguages.contains("mul") ? List.of() : originalLanguages;
  }

  /** The translators' headings or, if they have none, their names as printed. */
  List<String> translators() {
    return translators;
  }

  boolean isTranslation() {
    if (!originalLanguages.isEmpty()) {
      return true;
    }
    // A 041 that gives the text's own language as the original settles it.
    if (!record.values("041", 'h').isEmpty()
        && record.values("041", 'h').equals(languages)
        && translators.isEmpty()) {
      return false;
    }
    return responsibility.isCredited(ClueWords.TRANSLATION)
        || record.has("765")
        || record.fields("600", "630", "650").stream().anyMatch(ExpressionEvidence::saysTranslated)
        || record.fields("130", "240", "243").stream().anyMatch(field -> field.has('l'))
        || record
            .field("041")
            .filter(field -> field.indicator1() == '1' && field.values("befghjmnp").isEmpty())
            .isPresent()
        || record.fields("500", "546").stream()
            .anyMatch(note -> ClueWords.TRANSLATION.begins(opening(note)));
  }

  boolean isAbridged() {
    return abridged;
  }

  /** A reading or a performance is made from a text or a score. */
  boolean isOriginal() {
    return !isTranslation()
        && !mayBeTranslation()
        && !abridged
        && !isArranged()
        && !isRecording()
        && record.values("336", 'b').stream().limit(1).noneMatch(Set.of("spw", "prm")::contains)
        && !RecordLanguages.isClassedAsForeign(record, languages);
  }

  ExpressionKey realization() {
    List<String> distinctions = new ArrayList<>(translators);
    if (isRecording()) {
      distinctions.addAll(performers());
    }
    if (abridged) {
      distinctions.add("abridged");
      responsibility
          .entriesFor(ClueWords.ABRIDGEMENT)
          .forEach(field -> distinctions.add(new Heading(field).name()));
    }
    record.fields("130", "240").stream()
        .flatMap(field -> field.values("os").stream())
        .forEach(version -> distinctions.add(TextFolding.trim(version)));
    return new ExpressionKey(contentType(), languages, distinctions.stream().distinct().toList());
  }

  /**
   * Words of translating that credit nobody, or are in another language than the record's. They
   * prove no translation, but the text cannot be called the original either.
   */
  private boolean mayBeTranslation() {
    return record.values("245", 'c').stream().anyMatch(text -> RoleClues.spellsOut("trl", text))
        || record.fields("245").stream()
            .anyMatch(title -> ClueWords.TRANSLATED.in(TextFolding.name(title.text("abc"))))
        || record.fields("500", "546").stream()
            .anyMatch(note -> ClueWords.TRANSLATED.begins(opening(note)));
  }

  private static String opening(DataField note) {
    return TextFolding.name(StringUtils.left(note.value('a'), NOTE_OPENING));
  }

  /** A study of translations goes on with another subdivision. */
  private static boolean saysTranslated(DataField subject) {
    List<String> subdivisions = subject.values("vx");
    return !subdivisions.isEmpty() && subdivisions.getLast().startsWith("Translations into ");
  }

  private boolean isRecording() {
    return record.type() == 'i' || record.type() == 'j';
  }

  private boolean isArranged() {
    return record.field("240").filter(field -> field.has('o')).isPresent()
        || ("cd".indexOf(record.type()) >= 0 && ARRANGED.matcher(record.value("245", 'b')).find())
        || !responsibility.credits().withAny(Set.of("arr")).isEmpty();
  }

  /**
   * The first few performers. Where none is named, the label's issue stands for the performance.
   */
  List<String> performers() {
    List<String> names = responsibility.performers();
    if (names.isEmpty()) {
      names =
          responsibility.addedNames().stream()
              .filter(
                  field ->
                      field.values("e4").isEmpty()
                          && responsibility.credits().rolesOf(field).isEmpty())
              .map(field -> new Heading(field).name())
              .toList();
    }
    if (!names.isEmpty()) {
      return names.stream().limit(MOST_PERFORMERS).toList();
    }
    String issue = record.field("264", "260").map(field -> field.text("bc")).orElse("");
    return issue.isBlank() ? List.of() : List.of(TextFolding.trim(issue.replace(",", "")));
  }

  /** Of several 336s the one that the leader implies counts: an illustrated text is a text. */
  private @Nullable Node contentType() {
    Values values = Values.standard();
    Node element = Isbdm.categoryOfEmbodiedContent;
    Node implied =
        values.byMarcCode(element, CONTENT_CODES.getOrDefault(record.type(), "")).orElse(null);
    List<Node> stated = new ArrayList<>();
    for (DataField field : record.fields("336")) {
      field.values("ba").forEach(text -> values.find(element, text).ifPresent(stated::add));
    }
    return stated.isEmpty() || stated.contains(implied) ? implied : stated.get(0);
  }
}

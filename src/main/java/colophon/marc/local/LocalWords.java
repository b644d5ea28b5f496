package colophon.marc.local;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Relator;
import colophon.marc.Subfield;
import colophon.marc.role.RelatorTerms;
import colophon.marc.role.RoleClues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** A library's own role terms and clue words. */
final class LocalWords {
  private static final String ORIGINAL_TITLE = "original-title";
  private static final String DESCRIPTIVE_SUBTITLE = "descriptive-subtitle";
  private static final Pattern NAME_TAG = Pattern.compile("[1678](00|10|11)|720");
  private static final Pattern BETWEEN_TERMS = Pattern.compile("[,;&/]");

  private record TitleClue(String sort, String folded, List<String> languages) {}

  private final Map<String, String> relatorsByTerm = new HashMap<>();
  private final List<RoleClues.Clue> roleClues = new ArrayList<>();
  private final List<TitleClue> titleClues = new ArrayList<>();

  void addRoleTerms(RuleRow row) {
    row.useOnly(RuleColumn.WORDS, RuleColumn.MEANS);
    String relator = relator(row, "");
    for (String term : row.words()) {
      String earlier = relatorsByTerm.putIfAbsent(TextFolding.name(term), relator);
      if (earlier != null && !earlier.equals(relator)) {
        throw new BadRuleException(
            "An earlier row already says that '%s' means %s.", term, earlier);
      }
    }
  }

  void addClues(RuleRow row) {
    row.useOnly(RuleColumn.WORDS, RuleColumn.MEANS, RuleColumn.LANGUAGES);
    String sort = RuleRow.normalName(row.required(RuleColumn.MEANS));
    for (String phrase : row.words()) {
      if (sort.equals(ORIGINAL_TITLE) || sort.equals(DESCRIPTIVE_SUBTITLE)) {
        titleClues.add(new TitleClue(sort, TextFolding.name(phrase), row.languages()));
      } else {
        String role = relator(row, ", " + ORIGINAL_TITLE + " or " + DESCRIPTIVE_SUBTITLE);
        roleClues.add(RoleClues.Clue.of(role, Set.copyOf(row.languages()), phrase, false));
        roleClues.add(RoleClues.Clue.of(role, Set.copyOf(row.languages()), phrase, true));
      }
    }
  }

  boolean hasRoleTerms() {
    return !relatorsByTerm.isEmpty();
  }

  List<RoleClues.Clue> roleClues() {
    return roleClues;
  }

  /** The heading with a relator code in the place of each of the library's terms. */
  DataField withRelators(DataField field) {
    if (!NAME_TAG.matcher(field.tag()).matches()) {
      return field;
    }
    List<Subfield> subfields = new ArrayList<>();
    for (Subfield subfield : field.subfields()) {
      List<String> terms =
          subfield.in(RelatorTerms.termCode(field) + "4") ? termsIn(subfield.value()) : List.of();
      if (terms.isEmpty()) {
        subfields.add(subfield);
      }
      for (String term : terms) {
        String code = relatorsByTerm.get(TextFolding.name(term));
        subfields.add(code == null ? subfield.withValue(term) : new Subfield('4', code));
      }
    }
    return field.withSubfields(subfields);
  }

  /**
   * The record as the search for its work sees it: the library's label for an original title is one
   * that Colophon knows, and a subtitle that only describes the book is left out.
   */
  MarcRecord asEvidence(MarcRecord record) {
    if (titleClues.isEmpty()) {
      return record;
    }
    List<DataField> fields = record.dataFields();
    for (TitleClue clue : titleClues) {
      if (RoleClues.countIn(record, clue.languages())) {
        fields = fields.stream().map(field -> apply(clue, field)).toList();
      }
    }
    return record.withDataFields(fields);
  }

  private static DataField apply(TitleClue clue, DataField field) {
    if (clue.sort().equals(DESCRIPTIVE_SUBTITLE)) {
      boolean describes =
          field.tag().equals("245")
              && (" " + TextFolding.name(field.text("b")) + " ")
                  .contains(" " + clue.folded() + " ");
      return describes ? field.without("b") : field;
    }
    String codes = field.tag().startsWith("5") ? "aip" : "i";
    return field.withSubfields(
        field.subfields().stream()
            .map(subfield -> subfield.in(codes) ? relabelled(subfield, clue.folded()) : subfield)
            .toList());
  }

  private static Subfield relabelled(Subfield subfield, String label) {
    String[] parts = subfield.value().split(":", 2);
    return TextFolding.name(parts[0]).equals(label)
        ? subfield.withValue("Translation of:" + (parts.length > 1 ? parts[1] : ""))
        : subfield;
  }

  /** The terms in a subfield, if any of them is the library's own. */
  private List<String> termsIn(String text) {
    if (relatorsByTerm.containsKey(TextFolding.name(text))) {
      return List.of(text);
    }
    List<String> terms =
        BETWEEN_TERMS
            .splitAsStream(text)
            .map(String::strip)
            .filter(term -> !term.isEmpty())
            .toList();
    return terms.stream().map(TextFolding::name).anyMatch(relatorsByTerm::containsKey)
        ? terms
        : List.of();
  }

  private static String relator(RuleRow row, String alternatives) {
    String written = row.required(RuleColumn.MEANS);
    return Relator.coded(written.replaceFirst("^relator:", ""))
        .or(() -> Relator.spelled(written).map(Relator.Spelling::relator))
        .map(Relator::code)
        .orElseThrow(
            () ->
                new BadRuleException(
                    "'%s' is not a MARC relator, such as trl or translator%s.",
                    written, alternatives));
  }
}

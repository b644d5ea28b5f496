package colophon.marc.heading;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Languages;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import colophon.model.Isbdm;
import colophon.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** What a record shows of which expression of its work the resource embodies. */
final class ExpressionEvidence {
  private static final Pattern CODE = Pattern.compile("[A-Za-z]{3}");
  private static final Map<Character, String> CONTENT_CODES =
      Bundled.rows("marc/heading/content-types.tsv").stream()
          .collect(Collectors.toUnmodifiableMap(row -> row.get(0).charAt(0), row -> row.get(1)));

  private final MarcRecord record;
  private final ResponsibleAgents responsibility;
  private final List<String> languages;
  private final List<String> originalLanguages;
  private final List<String> translators;
  private final boolean abridged;

  ExpressionEvidence(MarcRecord record, ResponsibleAgents responsibility) {
    this.record = record;
    this.responsibility = responsibility;
    List<String> coded = codes("ad");
    this.languages =
        coded.isEmpty()
            ? Languages.normalize(record.control("008").range(35, 37)).stream().toList()
            : coded;
    this.originalLanguages =
        codes("h").stream().filter(code -> !languages.equals(List.of(code))).toList();
    this.translators = responsibility.namesFor(ClueWords.TRANSLATION);
    String edition = record.field("250").map(field -> field.text("ab")).orElse("");
    this.abridged =
        ClueWords.ABRIDGEMENT.in(TextFolding.name(edition))
            || !responsibility.namesFor(ClueWords.ABRIDGEMENT).isEmpty();
  }

  List<String> originalLanguages() {
    return originalLanguages;
  }

  boolean isTranslation() {
    return !originalLanguages.isEmpty()
        || !translators.isEmpty()
        || record.has("765")
        || record.fields("130", "240").stream().anyMatch(field -> field.has('l'))
        || record
            .field("041")
            .filter(field -> field.indicator1() == '1' && !field.has('h'))
            .isPresent();
  }

  boolean isAbridged() {
    return abridged;
  }

  /** A reading or a performance is made from a text or a score. */
  boolean isOriginal() {
    return !isTranslation() && !abridged && !isArranged() && !isRecording();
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

  private boolean isRecording() {
    return record.type() == 'i' || record.type() == 'j';
  }

  private boolean isArranged() {
    return record.field("240").filter(field -> field.has('o')).isPresent();
  }

  /** Where no performer is named, the label's issue stands for the performance. */
  private List<String> performers() {
    List<String> names =
        responsibility.addedNames().stream()
            .limit(3)
            .map(field -> new Heading(field).name())
            .toList();
    if (!names.isEmpty()) {
      return names;
    }
    String issue = record.field("264", "260").map(field -> field.text("bc")).orElse("");
    String note = record.field("511").map(field -> field.value('a')).orElse(issue);
    return note.isBlank() ? List.of() : List.of(TextFolding.trim(note.replace(",", "")));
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

  /** Older records run several codes together in one subfield, and a few spell the name out. */
  private static Stream<String> splitCodes(String text) {
    return (text.length() > 3 ? Languages.codeOf(text) : Optional.<String>empty())
        .map(Stream::of)
        .orElseGet(() -> CODE.matcher(text).results().map(MatchResult::group));
  }

  private List<String> codes(String subfields) {
    return record.fields("041").stream()
        .filter(field -> field.indicator2() != '7')
        .flatMap(field -> field.values(subfields).stream())
        .flatMap(ExpressionEvidence::splitCodes)
        .flatMap(code -> Languages.normalize(code).stream())
        .distinct()
        .toList();
  }
}

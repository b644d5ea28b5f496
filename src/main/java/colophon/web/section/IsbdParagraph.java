package colophon.web.section;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.marc.unimarc.UnimarcCrosswalk;
import colophon.model.Bundled;
import colophon.model.Isbdm;
import colophon.model.SourceRecord;
import colophon.web.context.PageSubject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;

/**
 * A description in ISBD's areas and punctuation. ISBDM's statements do not say where a title ends
 * and its subtitle begins, so a MARC 21 or UNIMARC record is set from its own subfields.
 */
public final class IsbdParagraph {
  private static final Pattern FINAL_MARK =
      Pattern.compile("\\s*(?:[:;/=+,]|(?<=\\. )[-–—]+)\\s*$");
  private static final Pattern FINAL_STOP = Pattern.compile("\\.$");
  private static final int MOST_NOTES = 3;

  /** What precedes each subfield, by tag and code. */
  private static final Map<String, String> MARKS =
      Bundled.rows("web/isbd-punctuation.tsv").stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  row -> row.get(0) + row.get(1), row -> row.get(2).replace('_', ' ')));

  private final PageSubject edition;

  public IsbdParagraph(PageSubject edition) {
    this.edition = edition;
  }

  /** Of several records, the one with the fullest description is set. */
  public List<String> paragraphs() {
    return new ProvenanceSection(edition)
        .records().stream()
            .flatMap(record -> inMarc21(record).stream())
            .map(IsbdParagraph::of)
            .max(
                Comparator.comparingInt(
                    paragraphs -> paragraphs.isEmpty() ? 0 : paragraphs.getFirst().length()))
            .orElseGet(this::fromStatements);
  }

  private static Optional<MarcRecord> inMarc21(SourceRecord stored) {
    return switch (stored.format()) {
      case MarcRecord.MARC21 -> Optional.of(MarcRecord.of(stored));
      case MarcRecord.UNIMARC -> Optional.of(UnimarcCrosswalk.of(MarcRecord.of(stored)).record());
      default -> Optional.empty();
    };
  }

  static List<String> of(MarcRecord record) {
    List<String> body = new ArrayList<>();
    for (String tag : List.of("245", "250", "254", "255", "362", "260", "264", "300")) {
      for (DataField field : record.fields(tag)) {
        boolean copyright = tag.equals("264") && field.indicator2() == '4';
        boolean note = tag.equals("362") && field.indicator1() == '1';
        if (copyright && record.fields("260", "264").indexOf(field) > 0) {
          body.add(FINAL_STOP.matcher(body.removeLast()).replaceFirst("") + ", " + area(field));
        } else if (!note) {
          body.add(area(field));
        }
      }
    }
    body.add(
        record.fields("440", "490").stream()
            .map(field -> "(" + area(field) + ")")
            .collect(Collectors.joining(" ")));
    Stream<String> notes =
        record.fields("500", "502", "504", "546").stream()
            .limit(MOST_NOTES)
            .map(field -> field.value('a'));
    Stream<String> numbers =
        record.fields("020", "022").stream()
            .filter(field -> field.has('a'))
            .map(field -> (field.tag().equals("020") ? "ISBN " : "ISSN ") + area(field));
    return paragraphs(body.stream(), notes, numbers);
  }

  private List<String> fromStatements() {
    List<String> extent =
        Stream.of(Isbdm.extentOfUnitaryStructure, Isbdm.extentOfEmbodiedContent)
            .flatMap(element -> texts(element).stream())
            .toList();
    List<String> body = new ArrayList<>();
    String label = edition.labels.text(edition.node);
    List<String> titles = texts(Isbdm.titleProper);
    body.add(
        titleArea(
            titles.stream()
                .filter(label::startsWith)
                .findFirst()
                .or(() -> titles.stream().findFirst())
                .orElse(""),
            texts(Isbdm.statementOfTitleAndResponsibility)));
    Stream.of(Isbdm.statementOfEdition, Isbdm.statementOfIssueOrIteration)
        .forEach(element -> body.addAll(texts(element)));
    List<String> imprint = texts(Isbdm.statementOfPublication);
    body.add(
        String.join(
            ", ", imprint.isEmpty() ? List.of(edition.cards.imprint(edition.node)) : imprint));
    body.add(
        Stream.of(extent, texts(Isbdm.dimensions))
            .filter(values -> !values.isEmpty())
            .map(values -> String.join(", ", values))
            .collect(Collectors.joining(" ; ")));
    return paragraphs(
        body.stream(),
        texts(Isbdm.noteOnManifestation).stream().limit(MOST_NOTES),
        texts(Isbdm.statementOfIdentifierAndTermsOfAvailability).stream());
  }

  /**
   * The title, and then the rest of the statements. A title page may name the author first, and a
   * translator's statement may be the longest.
   */
  static String titleArea(String title, List<String> statements) {
    Pattern words =
        Pattern.compile("(?iu)(?<![\\p{L}\\p{N}])" + Pattern.quote(title) + "(?![\\p{L}\\p{N}])");
    Optional<String> leading =
        statements.stream().filter(text -> words.matcher(text).lookingAt()).findFirst();
    Optional<String> titled =
        leading.or(
            () -> statements.stream().filter(text -> words.matcher(text).find()).findFirst());
    List<String> rest = new ArrayList<>(statements);
    titled.ifPresent(rest::remove);
    if (title.isEmpty()) {
      return String.join(" ; ", statements);
    }
    if (leading.isEmpty() && titled.isPresent()) {
      rest.addAll(
          0,
          Stream.of(words.split(titled.get(), 2))
              .map(part -> StringUtils.strip(part, " ,;:/"))
              .filter(part -> part.codePoints().anyMatch(Character::isLetterOrDigit))
              .toList());
    }
    String start = leading.orElse(title);
    String mark = start.contains(" / ") ? " ; " : " / ";
    return rest.isEmpty() ? start : start + mark + String.join(" ; ", rest);
  }

  /** Statements have no order. The longest first puts an imprint before its date of copyright. */
  private List<String> texts(Node element) {
    return edition.values(element).stream()
        .map(edition.labels::text)
        .sorted(
            Comparator.comparingInt(String::length)
                .reversed()
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /** The record's own punctuation stands. Where it has none, the prescribed mark is supplied. */
  private static String area(DataField field) {
    StringBuilder text = new StringBuilder();
    for (Subfield subfield : field.subfields()) {
      String mark = MARKS.get(field.tag() + subfield.code());
      String value = subfield.value().strip();
      if (mark == null || value.isEmpty()) {
        continue;
      }
      if (mark.contains("(") && !value.startsWith("(") && !value.endsWith(")")) {
        value = "(" + FINAL_MARK.matcher(value).replaceFirst("") + ")";
      }
      if (!text.isEmpty()) {
        boolean punctuated =
            mark.contains("(")
                || FINAL_MARK.matcher(text).find()
                || ":;/=+".indexOf(value.charAt(0)) >= 0
                || (mark.startsWith(".") && text.charAt(text.length() - 1) == '.');
        text.append(punctuated ? " " : mark);
      }
      text.append(value);
    }
    return FINAL_MARK.matcher(text).replaceFirst("");
  }

  private static List<String> paragraphs(
      Stream<String> body, Stream<String> notes, Stream<String> numbers) {
    return Stream.of(body, notes, numbers)
        .map(IsbdParagraph::joined)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** An area that ends in a full stop does not get a second one. */
  private static String joined(Stream<String> areas) {
    return areas
        .filter(area -> !area.isBlank())
        .reduce((before, area) -> before + (before.endsWith(".") ? " – " : ". – ") + area)
        .orElse("");
  }
}

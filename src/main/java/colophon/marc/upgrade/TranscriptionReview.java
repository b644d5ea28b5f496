package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the old conventions that only someone with the book in hand can undo. */
final class TranscriptionReview {
  private static final String RULE = "rda-transcription";

  /** The transcribed subfields of each field. */
  private static final Map<String, String> TRANSCRIBED =
      Map.of("245", "abcnp", "250", "ab", "264", "abc", "490", "av");

  private static final Pattern OMITTED_NAMES =
      Pattern.compile(
          "(?iu)\\[(?:et al\\.?|etc\\.?|stb\\.|és mások|and (?:\\w+ )?others)]|, etc\\.]");
  private static final Pattern BRACKETED = Pattern.compile("\\[[^]]*]");
  private static final Pattern NOT_IDENTIFIED =
      Pattern.compile(".* (?:not identified|nem azonosított)]");
  private static final Pattern SHORTENED = Pattern.compile("\\p{L}*\\p{Ll}\\.(?!\\.)");

  /** RDA keeps these in a physical description. */
  private static final Pattern MEASURE =
      Pattern.compile("(?:[cm]m|in|ft|min|sec|hrs?|mono|stereo)\\.");

  private static final Pattern CAPITALISED = Pattern.compile("\\[?\\p{Lu}\\p{Ll}");
  private static final Set<String> ABBREVIATIONS =
      Stream.of("cluster/abbreviations.txt", "marc/bib/abbreviations.txt")
          .flatMap(list -> Bundled.lines(list).stream())
          .flatMap(line -> Stream.of(line.split(" ")))
          .collect(Collectors.toUnmodifiableSet());

  private final RecordRevision revision;

  private TranscriptionReview(RecordRevision revision) {
    this.revision = revision;
  }

  static void review(RecordRevision revision) {
    TranscriptionReview review = new TranscriptionReview(revision);
    // Whoever catalogued by RDA took any abbreviation or bracket from the source, or meant it.
    boolean legacy = !DescriptionConvention.isRda(revision.original());
    for (DataField field : revision.original().dataFields()) {
      String codes = TRANSCRIBED.getOrDefault(RecordRevision.role(field), "");
      for (Subfield subfield : field.subfields()) {
        if (subfield.in(codes)) {
          review.transcribed(field, subfield, legacy);
        }
      }
      review.recorded(field, legacy);
    }
  }

  private void transcribed(DataField field, Subfield subfield, boolean legacy) {
    String text = subfield.value();
    if (MisprintUpgrade.MARK.matcher(text).find()) {
      list(
          field,
          subfield,
          RULE,
          "Take out the mark of a misprint, and give the right form in a note or a 246.");
    } else if (OMITTED_NAMES.matcher(text).find()) {
      list(field, subfield, RULE, "Names are left out. Record them all.");
    } else if (legacy && hasSuppliedText(text)) {
      list(
          field,
          subfield,
          "rda-brackets",
          "Keep the square brackets only if this is nowhere in the resource.");
    }
    boolean title = RecordRevision.role(field).matches("245|490") && subfield.in("abp");
    if (legacy && !title && isAbbreviated(field, subfield)) {
      list(field, subfield, "rda-abbreviation", "Write it as the resource has it.");
    }
  }

  private void recorded(DataField field, boolean legacy) {
    for (Subfield subfield : field.subfields()) {
      if (field.tag().equals("300")
          && subfield.in("abe")
          && legacy
          && isAbbreviated(field, subfield)) {
        list(field, subfield, "rda-abbreviation", "Spell it out.");
      }
      boolean first = subfield.code() == 'a' && field.tag().matches("250|300|500|504");
      if (first
          && legacy
          && revision.wording().isHungarian()
          && CAPITALISED.matcher(subfield.value()).lookingAt()) {
        list(
            field,
            subfield,
            "rda-capitals",
            "Begin with a small letter, unless the first word is a name.");
      }
    }
    if (field.tag().equals("246") && MisprintUpgrade.awaitsCorrection(field, revision)) {
      boolean serial = MisprintUpgrade.isContinuing(revision.original());
      revision.leaveToPerson(
          serial ? "245" : "246",
          RULE,
          field.text("iabnp"),
          "Correct the misprint here, and take out the 246's $i.");
    }
    if (field.tag().equals("338") && field.value('b').matches("zu|.z")) {
      revision.leaveToPerson("338", "rda-type-review", field.value('a'), "Name the carrier.");
    }
  }

  private static boolean hasSuppliedText(String text) {
    return BRACKETED
        .matcher(text)
        .results()
        .anyMatch(it -> !NOT_IDENTIFIED.matcher(it.group()).matches());
  }

  /** A full stop at the very end of a field may be only that, unless the word is known. */
  private boolean isAbbreviated(DataField field, Subfield subfield) {
    String text = subfield.value();
    boolean statement = RecordRevision.role(field).equals("245");
    boolean last =
        statement
            || (subfield.equals(field.subfields().getLast()) && !revision.wording().isHungarian());
    return SHORTENED
        .matcher(text)
        .results()
        .filter(word -> !field.tag().equals("300") || !MEASURE.matcher(word.group()).matches())
        .filter(word -> !statement || Character.isLowerCase(word.group().charAt(0)))
        .anyMatch(
            word ->
                !last
                    || word.end() < text.length()
                    || word.group().length() <= 2
                    || ABBREVIATIONS.contains(word.group()));
  }

  private void list(DataField field, Subfield subfield, String rule, String advice) {
    revision.leaveToPerson(
        field.tag() + " $" + subfield.code(),
        rule,
        PunctuatedValue.of(subfield.value()).text(),
        advice);
  }
}

package colophon.marc.heading;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Languages;
import colophon.cluster.key.LiteraryForm;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.Observation;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions;
import colophon.marc.MarcRecord;
import colophon.model.Ids;
import colophon.model.Mention;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** What a record shows of its main work, beyond the creator and the title. */
final class WorkEvidence {
  private static final Pattern BETWEEN_ITEMS = Pattern.compile("\\.? ?-- ?| ; | [-–] ");
  private static final int NOTE_OPENING = 30;
  private static final int LAST_EDITION_NUMBER = 100;
  private static final int FEWEST_ITEMS = 3;
  private static final int SAMPLED_ITEMS = 8;
  private static final int HASH_LENGTH = 4;

  private final MarcRecord record;
  private final TitleProper proper;
  private final ExpressionEvidence version;
  private final List<String> contents;

  WorkEvidence(MarcRecord record, TitleProper proper, ExpressionEvidence version) {
    this.record = record;
    this.proper = proper;
    this.version = version;
    this.contents = sampleOfContents(record);
  }

  /** The mention of the main work, with what the record shows of it. */
  Mention observe(Mention work) {
    Map<String, String> seen = new HashMap<>();
    Observation.EMBODIED.put(seen, true);
    Observation.TRANSLATION.put(seen, version.isTranslation());
    Observation.LANGUAGE.put(
        seen, RecordLanguages.ofContent(record).stream().map(Languages::broadly).toList());
    Observation.MAKERS.put(seen, ExpressionKey.surnames(version.translators()));
    Observation.CONTENTS.put(seen, contents.isEmpty() ? sample(containedTitles()) : contents);
    Observation.EDITION_NUMBER.put(seen, revision());
    Observation.PAGES.put(seen, EditionEvidence.pages(record));
    Observation.YEAR.put(seen, EditionEvidence.years(record).stream().limit(1).toList());
    form().ifPresent(form -> Observation.FORM.put(seen, form.name()));
    Mention observed = NameMentions.withTraits(work, seen);
    return isPlay() ? WorkMentions.asPlay(observed) : observed;
  }

  /** The same for its main expression. */
  Map<String, String> ofExpression() {
    Map<String, String> seen = new HashMap<>();
    Observation.EMBODIED.put(seen, true);
    Observation.TRANSLATION.put(seen, version.isTranslation());
    Observation.TITLE.put(seen, TextFolding.title(proper.main()));
    return seen;
  }

  /** A few of the titles in the contents note, the same few whatever their order. */
  List<String> contents() {
    return contents;
  }

  boolean isPlay() {
    return form()
        .filter(form -> form == LiteraryForm.PLAY || form == LiteraryForm.PLAY_CODED_AS_FICTION)
        .isPresent();
  }

  /** The number of an edition after the first, or the sign that it is revised. */
  private String revision() {
    String digits = EditionEvidence.editionNumber(record);
    int number = digits.isEmpty() ? 0 : NumberUtils.toInt(digits);
    if (number > 1 && number < LAST_EDITION_NUMBER) {
      return Integer.toString(number);
    }
    return ClueWords.REVISION.in(TextFolding.name(record.value("250", 'a'))) ? "revised" : "";
  }

  private Optional<LiteraryForm> form() {
    String code = "at".indexOf(record.type()) >= 0 ? record.control("008").range(33, 33) : "";
    String subtitle = proper.subtitle();
    String genres =
        TextFolding.name(
            String.join(" ", record.values("655", 'a'))
                + " "
                + String.join(" ", record.values("380", 'a')));
    boolean dramaHeading =
        record.fields("600", "650", "651", "655").stream()
            .flatMap(field -> field.values(field.tag().equals("655") ? "a" : "v").stream())
            .anyMatch(term -> TextFolding.name(term).equals("drama"));
    if (ClueWords.NOVEL.in(subtitle) || subtitle.endsWith("roman")) {
      return Optional.of(LiteraryForm.NOVEL);
    } else if (ClueWords.PLAY.in(subtitle)
        || code.equals("d")
        || dramaHeading
        || record.values("500", 'a').stream()
            .anyMatch(
                note ->
                    ClueWords.PLAY.begins(TextFolding.name(StringUtils.left(note, NOTE_OPENING))))
        || ClueWords.PLAY.in(genres)) {
      return Optional.of(code.equals("1") ? LiteraryForm.PLAY_CODED_AS_FICTION : LiteraryForm.PLAY);
    } else if (ClueWords.STORIES.in(subtitle)
        || (!contents.isEmpty() && (code.equals("j") || ClueWords.STORIES.in(genres)))) {
      return Optional.of(LiteraryForm.STORIES);
    } else if (code.equals("f") || ClueWords.NOVEL.in(genres)) {
      return Optional.of(LiteraryForm.NOVEL);
    }
    return code.equals("1") ? Optional.of(LiteraryForm.FICTION) : Optional.empty();
  }

  private static List<String> sampleOfContents(MarcRecord record) {
    List<String> items =
        sample(
            record.fields("505").stream()
                .flatMap(field -> field.values("at").stream())
                .flatMap(BETWEEN_ITEMS::splitAsStream)
                .toList());
    return items.size() < FEWEST_ITEMS ? List.of() : items;
  }

  private List<String> containedTitles() {
    List<String> titles =
        record.fields("700").stream()
            .filter(entry -> entry.indicator2() == '2')
            .flatMap(entry -> entry.values("t").stream())
            .toList();
    return titles.size() > 1 ? titles : List.of();
  }

  private static List<String> sample(List<String> titles) {
    return titles.stream()
        .map(item -> TextFolding.title(StringUtils.substringBefore(item, " / ")))
        .filter(item -> !item.isEmpty())
        .map(item -> Ids.of(item).substring(0, HASH_LENGTH))
        .distinct()
        .sorted()
        .limit(SAMPLED_ITEMS)
        .toList();
  }
}

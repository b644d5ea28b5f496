package colophon.marc.upgrade;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * Takes "[sic]" and "[i.e. …]" out of a title. A monograph keeps the title as printed and has the
 * right one in 246, and a serial has them the other way round.
 */
final class MisprintUpgrade {
  static final Pattern MARK =
      Pattern.compile("(?iu) ?\\[(?:sic ?[!.]?|!|(?:i\\. ?e\\.,?|recte|helyesen:?) ?([^]]+))]");

  private static final String TITLE = "abnp";
  private static final LevenshteinDistance NEAR = new LevenshteinDistance(3);

  private MisprintUpgrade() {}

  static void upgrade(RecordRevision revision) {
    DataField title =
        revision.fields().stream().filter(it -> it.tag().equals("245")).findFirst().orElse(null);
    if (title == null || !title.text(TITLE).contains("[")) {
      return;
    }
    List<MatchResult> marks = MARK.matcher(title.text(TITLE)).results().toList();
    DataField printed = rewritten(title, text -> MARK.matcher(text).replaceAll("").strip());
    DataField corrected = rewritten(title, MisprintUpgrade::corrected);
    // An "i.e." that is no respelling explains something, and the 245 is the only place for that.
    if (marks.isEmpty()
        || MARK.matcher(corrected.text(TITLE)).find()
        || printed.value('a').isEmpty()) {
      return;
    }
    boolean serial = isContinuing(revision.original());
    boolean known = marks.stream().allMatch(mark -> mark.group(1) != null);
    revision.fields().set(revision.fields().indexOf(title), serial ? corrected : printed);
    String codes = MARK.matcher(title.text("b")).find() ? TITLE : "anp";
    List<Subfield> variant = variant(serial ? printed : corrected, codes);
    String words = variant.stream().map(Subfield::value).collect(Collectors.joining(" "));
    if (known && revision.fields().stream().noneMatch(field -> distance(field, words) == 0)) {
      revision.insert(new DataField("246", '1', '3', variant));
    } else if (!known
        && (serial || revision.fields().stream().noneMatch(field -> distance(field, words) > 0))) {
      String where =
          marks.stream()
              .filter(mark -> mark.group(1) == null)
              .map(
                  mark ->
                      lastWords(
                          MARK.matcher(title.text(TITLE).substring(0, mark.start())).replaceAll(""),
                          1))
              .collect(Collectors.joining(", "));
      variant.addFirst(
          new Subfield('i', revision.wording().phrase("misprint") + " (" + where + "):"));
      revision.insert(new DataField("246", '1', ' ', variant));
    }
  }

  /** Whether it is a 246 that was made for a misprint whose right form the record did not give. */
  static boolean awaitsCorrection(DataField variant, RecordRevision revision) {
    return variant.value('i').startsWith(revision.wording().phrase("misprint"));
  }

  static boolean isContinuing(MarcRecord record) {
    return record.level() == 's' || record.level() == 'i';
  }

  /** The text with each correction in the place of the words before it that it resembles. */
  private static String corrected(String text) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (MatchResult mark : MARK.matcher(text).results().toList()) {
      result.append(text, done, mark.start());
      done = mark.end();
      if (mark.group(1) != null) {
        String right = mark.group(1).strip();
        String wrong = lastWords(result.toString(), right.split(" ", -1).length);
        int distance = NEAR.apply(wrong, right);
        if (distance >= 0 && distance <= Math.max(2, right.length() / 3) && !wrong.isEmpty()) {
          result.replace(result.length() - wrong.length(), result.length(), right);
        } else {
          result.append(mark.group());
        }
      }
    }
    return result.append(text, done, text.length()).toString().strip();
  }

  private static String lastWords(String text, int count) {
    int start = text.length();
    for (int i = 0; i < count && start >= 0; i++) {
      start = text.lastIndexOf(' ', start - 1);
    }
    return text.substring(start + 1);
  }

  /** How many letters a 246 differs from the words by; negative if it is another title. */
  private static int distance(DataField field, String words) {
    return field.tag().equals("246")
        ? NEAR.apply(TextFolding.title(field.text(TITLE)), TextFolding.title(words))
        : -1;
  }

  private static List<Subfield> variant(DataField title, String codes) {
    List<Subfield> subfields = new ArrayList<>(title.subfields());
    subfields.removeIf(subfield -> !subfield.in(codes));
    Subfield last = subfields.removeLast();
    subfields.add(last.withValue(TextFolding.trim(last.value())));
    return subfields;
  }

  private static DataField rewritten(DataField title, UnaryOperator<String> change) {
    return title.withSubfields(
        title.subfields().stream()
            .map(it -> it.in(TITLE) ? it.withValue(change.apply(it.value())) : it)
            .toList());
  }
}

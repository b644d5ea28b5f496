package colophon.marc.heading;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.List;
import java.util.Optional;

/** Finds the entries that repeat one piece or one series under each of its authors. */
final class JointEntries {
  /** Two poets may well each write a "Spring", but hardly a title as long as this. */
  private static final int TELLING_WORDS = 4;

  private JointEntries() {}

  /**
   * The earlier entry, under another name, for the piece or series of this one. Nothing is issued
   * in two series of one title.
   */
  static Optional<DataField> earlier(MarcRecord record, DataField entry) {
    boolean series = entry.tag().equals("800");
    if (!isCandidate(entry) || !(series || mayRepeatPieces(record))) {
      return Optional.empty();
    }
    List<DataField> entries =
        record.fields(entry.tag()).stream().filter(JointEntries::isCandidate).toList();
    String title = title(entry);
    return entries.stream()
        .filter(other -> title(other).equals(title))
        .findFirst()
        .filter(first -> !name(first).equals(name(entry)))
        .filter(first -> series || isTelling(entry) || sharedTitles(entries, first, entry) > 1);
  }

  /**
   * AACR2 and RDA enter a joint work once, so there each name has a work of its own. The same goes
   * for the settings of one text by several composers.
   */
  private static boolean mayRepeatPieces(MarcRecord record) {
    return record.type() == 'a'
        && "ai".indexOf(record.leader().charAt(18)) < 0
        && record.values("040", 'e').stream().noneMatch(rules -> rules.startsWith("rda"));
  }

  private static boolean isCandidate(DataField entry) {
    return (entry.tag().equals("800") || (entry.tag().equals("700") && entry.indicator2() == '2'))
        && entry.has('t')
        && entry.values("fgklmnoprs").isEmpty()
        && TitleGenericness.of(entry.value('t'), "") == TitleGenericness.DISTINCTIVE;
  }

  private static boolean isTelling(DataField entry) {
    return TextFolding.name(entry.value('t')).split(" ", -1).length >= TELLING_WORDS;
  }

  private static long sharedTitles(List<DataField> pieces, DataField one, DataField other) {
    return titlesBy(pieces, one).stream().filter(titlesBy(pieces, other)::contains).count();
  }

  private static List<String> titlesBy(List<DataField> pieces, DataField author) {
    return pieces.stream()
        .filter(piece -> name(piece).equals(name(author)))
        .map(JointEntries::title)
        .distinct()
        .toList();
  }

  private static String title(DataField entry) {
    return TextFolding.title(entry.value('t'));
  }

  private static String name(DataField entry) {
    return TextFolding.name(entry.value('a'));
  }
}

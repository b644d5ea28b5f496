package colophon.marc.heading;

import colophon.cluster.evidence.TitleWords;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The folded words that keep a work apart from others of the same creator and title. An empty
 * optional means that the record has nothing to tell it apart by, so that it must stand alone.
 */
final class WorkDistinctions {
  private final MarcRecord record;
  private final ResponsibleAgents responsibility;
  private final TitleProper proper;

  WorkDistinctions(MarcRecord record, ResponsibleAgents responsibility, TitleProper proper) {
    this.record = record;
    this.responsibility = responsibility;
    this.proper = proper;
  }

  /** A film or a picture is never the book of the same name. */
  String ofMedium() {
    return switch (record.type()) {
      case 'g' -> join("film", director());
      case 'k' -> "image";
      case 'r' -> "object";
      default -> "";
    };
  }

  /** The medium, and a subtitle that marks a part, a period, or a derived work. */
  String ofTitlePage() {
    String subtitle = proper.subtitle();

    boolean apart =
        (proper.hasPeriodInSubtitle() && !isDatedFiction())
            || isDerived()
            || proper.hasPartInSubtitle();
    return join(ofMedium(), apart ? subtitle : "", volumeOfSet(record, proper));
  }

  /** Whether the subtitle marks a study guide or an adaptation. */
  boolean isDerived() {
    String subtitle = proper.subtitle();
    return ClueWords.STUDY.in(subtitle)
        || ClueWords.ADAPTATION.in(subtitle)
        || subtitle.equals("notes");
  }

  /** The number of a volume that has no title but its set's, and is numbered only in 773. */
  static String volumeOfSet(MarcRecord record, TitleProper proper) {
    boolean dependent = record.leader().charAt(19) == 'c';
    boolean article = record.level() == 'a' || record.level() == 'b';
    return record.fields("773").stream()
        .filter(
            host ->
                dependent
                    || (!article
                        && record.leader().charAt(19) != 'b'
                        && (!host.has('t')
                            || TextFolding.title(host.value('t'))
                                .startsWith(TextFolding.title(proper.main())))))
        .map(host -> TitleWords.numbers(TextFolding.name(host.first('g').orElse(host.value('q')))))
        .filter(numbers -> !numbers.isEmpty() && proper.parts().isEmpty())
        .map(numbers -> "volume " + String.join(" ", numbers))
        .findFirst()
        .orElse("");
  }

  String ofSet() {
    return volumeOfSet(record, proper);
  }

  /** A title alone is too weak: it takes the first editor or, failing that, the publisher. */
  Optional<String> ofAnonymous() {
    if (record.type() == 'g') {
      return director().isEmpty() ? present(TextFolding.name(publication("bc"))) : Optional.of("");
    }
    return firstName("").or(() -> present(publisher()));
  }

  /** The issuing body or, if the title is distinctive, the place of publication. */
  Optional<String> ofSerial(boolean distinctive) {
    return firstName("710")
        .or(() -> distinctive ? present(TextFolding.name(publication("a"))) : Optional.empty());
  }

  /** The sheets of a series share a title, and differ in their number or in the area shown. */
  Optional<String> ofMap() {
    String area = text("034", "defg").isEmpty() ? text("255", "c") : text("034", "defg");
    if (area.isEmpty() && proper.parts().isEmpty()) {
      return Optional.empty();
    }
    String scale = text("034", "b").isEmpty() ? text("255", "a") : text("034", "b");
    return Optional.of(join("map", proper.subtitle(), scale, area, text("490", "v"), publisher()));
  }

  /** Whether someone other than the creator has retold, simplified or dramatized the text. */
  boolean isAdaptation() {
    boolean credited =
        !responsibility.entriesFor(ClueWords.ADAPTATION).isEmpty()
            || !responsibility.statementOf(ClueWords.ADAPTATION).isEmpty()
            || ClueWords.ADAPTATION.in(text("250", "ab"));
    return credited && "ati".indexOf(record.type()) >= 0 && !isEnteredUnderAdapter();
  }

  Optional<String> ofAdaptation() {
    return present(ClueWords.ADAPTATION.after(responsibility.statementOf(ClueWords.ADAPTATION)))
        .map(adapter -> "adapted " + adapter);
  }

  private boolean isEnteredUnderAdapter() {
    DataField main = responsibility.mainEntry().orElse(null);
    if (main == null) {
      return true;
    }
    String surname = ResponsibleAgents.surname(main);
    String credit = ClueWords.ADAPTATION.after(responsibility.statementOf(ClueWords.ADAPTATION));
    return ResponsibleAgents.isNamedIn(main, credit) != ClueWords.SOURCE.begins(credit)
        || ClueWords.ADAPTATION.in(TextFolding.name(main.text("e4")))
        || record.fields("700").stream()
            .anyMatch(entry -> entry.has('t') && !ResponsibleAgents.surname(entry).equals(surname));
  }

  private String director() {
    List<DataField> entries = responsibility.entriesFor(ClueWords.DIRECTION);
    return entries.isEmpty()
        ? ClueWords.DIRECTION.after(responsibility.statementOf(ClueWords.DIRECTION))
        : ResponsibleAgents.surname(entries.get(0));
  }

  private Optional<String> firstName(String tag) {
    return responsibility.addedNames().stream()
        .filter(entry -> entry.tag().startsWith(tag))
        .map(entry -> TextFolding.name(entry.text(entry.tag().equals("700") ? "a" : "abndc")))
        .findFirst();
  }

  /** What stands in brackets is a guess, or says that the publisher is unknown. */
  private String publisher() {
    String name = publication("b");
    boolean unknown = name.startsWith("[") || TextFolding.name(name).equals("s n");
    return unknown ? "" : TextFolding.name(name);
  }

  private String publication(String codes) {
    return record.field("264", "260").map(field -> field.text(codes)).orElse("");
  }

  private String text(String tag, String codes) {
    return record.field(tag).map(field -> TextFolding.name(field.text(codes))).orElse("");
  }

  private static Optional<String> present(String words) {
    return words.isEmpty() ? Optional.empty() : Optional.of(words);
  }

  private static String join(String... words) {
    return Stream.of(words).filter(word -> !word.isEmpty()).collect(Collectors.joining(" "));
  }

  /** The lone year after the title of a novel is that of its first edition. */
  private boolean isDatedFiction() {
    return StringUtils.isNumeric(proper.subtitle())
        && proper.subtitle().length() == 4
        && record.type() == 'a'
        && "1fj".contains(record.control("008").range(33, 33));
  }
}

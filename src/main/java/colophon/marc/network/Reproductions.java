package colophon.marc.network;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.imprint.ImprintDate;
import colophon.model.Bundled;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Lrm;
import colophon.model.Ref;
import colophon.model.TextMemo;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * Links a reproduction to the edition (LRM-R27) and the copy (LRM-R28) that it was made from, by
 * fields 533, 534 and 535.
 *
 * <p>A record with a 533 describes an original, with its reproduction in the note. If it is coded
 * as a microform or an online resource it stands for the reproduction. If it is coded as print, the
 * note tells of a reproduction that exists elsewhere.
 */
public final class Reproductions {
  private static final Map<String, Pattern> WORDINGS =
      Bundled.rows("marc/network/reproductions.tsv").stream()
          .collect(
              Collectors.toUnmodifiableMap(
                  List::getFirst, row -> MappingTables.pattern("(?i)" + row.get(1))));

  /** The forms of item in the 008: microforms, electronic resources and print reproductions. */
  private static final String REPRODUCED_FORMS = "abcoqrs";

  /** The codes for microform and computer, in the 007 and in 337 $b. */
  private static final String CONVERTED_MEDIA = "hc";

  private static final TextMemo<List<String>> HOLDERS = new TextMemo<>(Reproductions::holdersIn);

  private final Description.Builder description;
  private final RecordFields fields;
  private final MarcRecord record;
  private final String title;
  private final BiConsumer<Node, Node> manifestation;

  /**
   * Reads one record.
   *
   * @param title the label of the record's manifestation
   * @param manifestation takes a property and a value of that manifestation
   */
  public Reproductions(
      Description.Builder description,
      RecordFields fields,
      String title,
      BiConsumer<Node, Node> manifestation) {
    this.description = description;
    this.fields = fields;
    this.title = title;
    this.manifestation = manifestation;
    record = fields.record();
  }

  /** A manifestation that only this record speaks of, since a title alone identifies none. */
  public static Ref unnumbered(Description.Builder description, String label) {
    return known(description, label, "in record " + description.source().id());
  }

  /**
   * States the relationships.
   *
   * @param linked the original that a linking entry has given already
   */
  public void describe(Optional<Node> linked) {
    List<DataField> notes = whole("533");
    boolean reproduction = !notes.isEmpty() && isReproduction(notes);
    if (!reproduction && !hasConvertedMedia()) {
      notes.stream()
          .filter(note -> says("converted", note.value('a')))
          .forEach(this::linkReproduction);
    }
    Optional<String> holder = holderOfOriginal();
    Optional<Node> original = linked;
    if (original.isEmpty()) {
      original = reproduction ? Optional.of(described()) : noted();
      if (original.isEmpty() && holder.isPresent() && isReproduction(notes)) {
        original = Optional.of(described());
      }
      original.ifPresent(
          edition -> manifestation.accept(Isbdm.manifestationReproducedByManifestation, edition));
    }
    if (original.isPresent() && holder.isPresent()) {
      Ref copy = description.item("reproduced", title + " (" + holder.get() + ")");
      description.text(copy, Lrm.hasLocationOfItem, holder.get());
      description.add(copy, Lrm.exemplifies, original.get());
      manifestation.accept(Isbdm.itemReproducedByManifestation, copy);
    }
  }

  /** Whether the record is of a printed original, and tells of a microform or a digital copy. */
  public boolean isReproducedElsewhere() {
    List<DataField> notes = whole("533");
    return notes.stream().anyMatch(note -> says("converted", note.value('a')))
        && !isReproduction(notes)
        && !hasConvertedMedia();
  }

  /**
   * The 533 that describes this very resource, whose imprint and extent are then its original's. A
   * note with a $5 describes one library's copy only.
   */
  public Optional<DataField> ownNote() {
    List<DataField> notes = whole("533");
    return notes.size() == 1
            && isReproduction(notes)
            && !(record.value("338", 'b').equals("nc")
                && says("converted", notes.getFirst().value('a')))
        ? Optional.of(notes.getFirst())
            .filter(note -> !note.has('5') && !note.values("bcde").isEmpty())
        : Optional.empty();
  }

  /** Whether a 300 counts the pages or volumes of the original, and not fiches or files. */
  public boolean isExtentOfOriginal(DataField field) {
    return field.tag().equals("300")
        && ownNote().isPresent()
        && !says("converted", field.value('a'));
  }

  /** The year in which this reproduction was issued, if its original is of another year. */
  public Optional<String> laterYear() {
    String date = ownNote().map(note -> note.value('d')).orElse("");
    if (date.isEmpty()) {
      return Optional.empty();
    }
    String imprint =
        record.fields("260", "264").stream()
            .map(field -> field.text("c"))
            .collect(Collectors.joining());
    return ImprintDate.allIn(date, Isbdm.dateOfPublication).stream()
        .map(ImprintDate::text)
        .findFirst()
        .filter(year -> !imprint.isEmpty() && !imprint.contains(year));
  }

  private boolean isReproduction(List<DataField> notes) {
    int form = "efgkor".indexOf(record.type()) >= 0 ? 29 : 23;
    char code = record.control("008").at(form);
    // What is coded as a reproduction in print is not the digital one of its note.
    boolean printed =
        code == 'r' && notes.stream().anyMatch(note -> says("converted", note.value('a')));
    return (REPRODUCED_FORMS.indexOf(code) >= 0 && !printed)
        || (hasConvertedMedia() && !has007("t"))
        || notes.stream().anyMatch(note -> says("photocopied", note.value('a')));
  }

  private boolean hasConvertedMedia() {
    return has007(CONVERTED_MEDIA)
        || record.values("337", 'b').stream()
            .anyMatch(code -> code.length() == 1 && CONVERTED_MEDIA.contains(code));
  }

  private boolean has007(String categories) {
    return record.controlFields().stream()
        .anyMatch(field -> field.tag().equals("007") && categories.indexOf(field.at(0)) >= 0);
  }

  private void linkReproduction(DataField note) {
    String label =
        label(
            title,
            IsbdPunctuation.join(note, "a"),
            IsbdPunctuation.join(note, "c"),
            note.value('d'));
    manifestation.accept(
        Isbdm.manifestationThatReproducesManifestation, unnumbered(description, label));
  }

  /** The print version that a 776 cites, or else the edition whose imprint the record gives. */
  private Node described() {
    List<Ref> printed =
        fields.tagged("776").stream()
            .filter(link -> says("original", link.data().text("ic")))
            .flatMap(link -> link.namedBy('w').stream())
            .distinct()
            .toList();
    if (printed.size() == 1) {
      return printed.getFirst();
    }
    String imprint = text("bc", "264", "260");
    String identity =
        String.join(
            " ",
            text("a", "100", "110", "111"),
            text("abcnp", "245"),
            text("a", "250"),
            text("v", "490"));
    return known(
        description,
        label(title, imprint.isEmpty() ? "original" : imprint),
        imprint.isEmpty() ? description.source().id() : identity);
  }

  /** The edition in a 534. With several, the resource gathers them and reproduces no one. */
  private Optional<Node> noted() {
    List<DataField> notes = whole("534");
    if (notes.size() != 1 || notes.getFirst().values("ct").isEmpty()) {
      return Optional.empty();
    }
    DataField note = notes.getFirst();
    if (!says("reproduced", note.value('p')) && !note.has('l')) {
      return Optional.empty();
    }
    String own = IsbdPunctuation.strip(note.value('t'));
    String label = label(own.isEmpty() ? title : own, note.value('b'), note.value('c'));
    return Optional.of(
        note.has('c')
            ? known(description, label, text("a", "100", "110", "111"))
            : unnumbered(description, label));
  }

  /** LRM allows one copy, so a reproduction that was pieced together from several gets none. */
  private Optional<String> holderOfOriginal() {
    Stream<String> coded =
        Stream.concat(
            whole("535").stream()
                .filter(note -> note.indicator1() == '1')
                .map(note -> note.value('a')),
            whole("534").stream().map(note -> note.value('l')));
    Stream<String> worded =
        Stream.concat(whole("500").stream(), whole("533").stream())
            .flatMap(note -> note.values("an").stream())
            .flatMap(text -> HOLDERS.of(text).stream());
    List<String> holders =
        Stream.concat(coded, worded)
            .map(IsbdPunctuation::strip)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    return holders.size() == 1 ? Optional.of(holders.getFirst()) : Optional.empty();
  }

  private static List<String> holdersIn(String note) {
    return wording("copy").matcher(note.strip()).results().map(match -> match.group(1)).toList();
  }

  /** The notes that are about the whole resource, which one with a $3 is not. */
  private List<DataField> whole(String tag) {
    List<DataField> notes = record.fields(tag);
    notes.removeIf(note -> note.has('3'));
    return notes;
  }

  private String text(String codes, String... tags) {
    return record.field(tags).map(field -> IsbdPunctuation.join(field, codes)).orElse("");
  }

  private static String label(String title, String... details) {
    String qualifier =
        Stream.of(details)
            .map(IsbdPunctuation::unbracket)
            .filter(detail -> !detail.isEmpty())
            .collect(Collectors.joining("; "));
    return qualifier.isEmpty() ? title : title + " (" + qualifier + ")";
  }

  /** The same manifestation in every record that has this label and these further words. */
  private static Ref known(Description.Builder description, String label, String words) {
    Key key = Key.of(Key.Role.NAME, TextFolding.name(label + " " + words) + " [cited]");
    return NameMentions.add(
        description, NameMentions.manifestation(label, List.of()).withKeys(List.of(key)));
  }

  private static boolean says(String wording, String text) {
    return wording(wording).matcher(text.strip()).find();
  }

  private static Pattern wording(String name) {
    return Objects.requireNonNull(WORDINGS.get(name));
  }
}

package colophon.marc.bib;

import colophon.marc.DataField;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.ItemField;
import colophon.marc.bib.field.ItemField.Part;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * The items of a record: from 852, from 876 to 878, from Koha's 952, from the fields that a
 * library's rules name, and from what has a $5.
 */
public final class ItemFinder {
  /** A copy, whose mark is the barcode or copy number that tells it from its neighbours. */
  private record Copy(String key, String holder, String mark, EntityDraft draft) {
    String where() {
      return draft.labels(Lrm.hasLocationOfItem).stream().findFirst().orElse(holder);
    }

    String which() {
      return where().isEmpty() || mark.isEmpty() ? where() + mark : where() + "; " + mark;
    }
  }

  private static final Set<String> ITEM_TAGS = Set.of("852", "876", "877", "878", "952");
  private static final String BARCODE = "barcode ";

  private final RecordFields fields;
  private final Map<String, Copy> copies = new LinkedHashMap<>();
  private final Map<TrackedField, List<EntityDraft>> byField = new HashMap<>();
  private final List<TrackedField> locations;
  private final List<TrackedField> pieces;

  public ItemFinder(RecordFields fields) {
    this.fields = fields;
    locations = standard("852");
    pieces = standard("876", "877", "878");
    // Some systems export an 876 with subfields of their own, and no item number.
    pieces.removeIf(
        piece ->
            !piece.hasAny("pt") && !StringUtils.containsAny(piece.data().value('a'), "0123456789"));
    // Each 852 stands for its copies then, and a piece with no place would count one twice.
    pieces.removeIf(piece -> shelves().size() > 1 && locationOf(piece).isEmpty());
    for (TrackedField piece : pieces) {
      Optional<TrackedField> location = locationOf(piece);
      EntityDraft copy =
          add(piece, piece.data().value('a'), location.map(ItemFinder::holderIn).orElse(""));
      location.ifPresent(
          field -> byField.computeIfAbsent(field, unused -> new ArrayList<>()).add(copy));
    }
    for (TrackedField location : locations) {
      if (!byField.containsKey(location) && location.hasAny("abchjp")) {
        add(location, "", holderIn(location));
      }
    }
    for (TrackedField item : standard("952")) {
      // Other libraries use 952 for remarks of their own, and FOLIO for items with other subfields.
      if (item.hasAny("ab") && item.hasAny("opy9") && item.data().indicator1() != 'f') {
        add(item, item.data().value('9'), holderIn(item));
      }
    }
    for (TrackedField field : fields.all()) {
      fields
          .local()
          .itemField(field.data())
          .filter(local -> field.partner().isEmpty() && field.hasAny(local.codes(Part.values())))
          .ifPresent(local -> addLocal(field, local));
    }
  }

  /**
   * The copies that a field is about. A note or a former owner goes to the copy of the library in
   * $5, or to the only one. Where the record does not show which is meant, it gets a copy of its
   * own.
   */
  List<EntityDraft> concernedBy(TrackedField field) {
    if (isItemField(field)) {
      return byField.getOrDefault(field, List.of());
    }
    String holder = IsbdPunctuation.strip(field.data().value('5'));
    field.use("5");
    List<Copy> candidates =
        copies.values().stream()
            .filter(
                copy ->
                    holder.isEmpty()
                        || copy.holder().isEmpty()
                        || copy.holder().equalsIgnoreCase(holder))
            .toList();
    // The library that made the record may call itself by its name in 852, and by its code in $5.
    if (candidates.isEmpty()
        && copies.size() == 1
        && !locations.isEmpty()
        && holder.equalsIgnoreCase(fields.record().control("003").value().strip())) {
      candidates = copies.values().stream().filter(copy -> copy.holder().contains(" ")).toList();
    }
    if (candidates.size() == 1) {
      return List.of(candidates.getFirst().draft());
    }
    return List.of(copies.computeIfAbsent("at " + holder, key -> heldBy(key, holder)).draft());
  }

  /** The only copy that has this copy number, or else a copy of its own. */
  EntityDraft numbered(String number) {
    List<EntityDraft> found =
        byField.entrySet().stream()
            .filter(entry -> copyNumberIn(entry.getKey().data()).equals(number))
            .flatMap(entry -> entry.getValue().stream())
            .distinct()
            .toList();
    return found.size() == 1
        ? found.getFirst()
        : copies
            .computeIfAbsent("copy " + number, key -> new Copy(key, "", key, new EntityDraft()))
            .draft();
  }

  private String copyNumberIn(DataField data) {
    return StringUtils.getDigits(
        fields
            .local()
            .itemField(data)
            .map(local -> local.text(data, Part.COPY_NUMBER))
            .orElseGet(() -> data.value('t')));
  }

  /** A holdings record stands for a copy even if it does not say where that is. */
  public void requireOne() {
    if (copies.isEmpty()) {
      copies.put("", heldBy("", ""));
    }
  }

  /**
   * The copies that a field of a holdings record is about: those at the 852 that has its link
   * number, or that it follows where 852s and other fields take turns, or else all of them.
   */
  public List<EntityDraft> inHoldings(TrackedField field) {
    if (isItemField(field)) {
      return byField.getOrDefault(field, List.of());
    }
    return linkedTo(field, locations)
        .or(() -> takeTurns(field.tag()) ? lastBefore(field, locations) : Optional.empty())
        .map(byField::get)
        .orElseGet(() -> copies.values().stream().map(Copy::draft).toList());
  }

  /** The pieces with this tag that have the same $8 as an 863, 864 or 865. */
  public List<EntityDraft> piecesOf(TrackedField issues, String tag) {
    String link = issues.data().value('8').strip();
    return pieces.stream()
        .filter(piece -> piece.tag().equals(tag) && !link.isEmpty())
        .filter(piece -> piece.data().value('8').strip().equals(link))
        .flatMap(piece -> byField.getOrDefault(piece, List.of()).stream())
        .toList();
  }

  /** Whether these are several pieces, such as the volumes of a run, and not a copy each. */
  public boolean areParts(List<EntityDraft> drafts) {
    long shelves =
        locations.stream()
            .filter(field -> !Collections.disjoint(byField.getOrDefault(field, List.of()), drafts))
            .count();
    return drafts.size() > Math.max(shelves, 1);
  }

  public String shelfOf(EntityDraft copy) {
    return copy.labels(Lrm.hasLocationOfItem).stream().findFirst().orElse("");
  }

  void write(Description.Builder description, Ref manifestation, String title) {
    for (Copy copy : copies.values()) {
      String which = copy.which().isEmpty() ? "copy" : copy.which();
      Ref item = description.item(copy.key(), title + " (" + which + ")");
      description.add(manifestation, Isbdm.itemThatExemplifiesManifestation, item);
      copy.draft().write(description, item);
    }
  }

  /**
   * Writes the items of a holdings record, which knows a record's number and not its title. Its
   * only copy needs no barcode to keep its IRI when it moves.
   */
  public List<Ref> writeHoldings(Description.Builder description, String recordNumber) {
    List<Ref> items = new ArrayList<>();
    String what = recordNumber.isEmpty() ? "copy" : "copy of record " + recordNumber;
    for (Copy copy : copies.values()) {
      Ref item =
          description.item(
              copies.size() == 1 && !copy.key().startsWith(BARCODE) ? "" : copy.key(),
              copy.which().isEmpty()
                  ? StringUtils.capitalize(what)
                  : copy.which() + " (" + what + ")");
      copy.draft().write(description, item);
      items.add(item);
    }
    return items;
  }

  /** Whether MARC 21 or Koha keeps items in this field. */
  public static boolean isItemTag(String tag) {
    return ITEM_TAGS.contains(tag);
  }

  private List<TrackedField> standard(String... tags) {
    List<TrackedField> found = fields.tagged(tags);
    found.removeIf(field -> fields.local().itemField(field.data()).isPresent());
    return found;
  }

  private boolean isItemField(TrackedField field) {
    return isItemTag(field.tag()) || fields.local().itemField(field.data()).isPresent();
  }

  private EntityDraft add(TrackedField field, String number, String holder) {
    DataField data = field.data();
    String place = number.isBlank() ? data.text("abchijkot3") : number.strip();
    return add(field, data.value('p').strip(), place, data.value('t').strip(), holder);
  }

  private void addLocal(TrackedField field, ItemField local) {
    DataField data = field.data();
    String number = local.text(data, Part.ITEM_NUMBER);
    String where = local.location(data);
    String barcode = local.text(data, Part.BARCODE);
    String copyNumber = local.text(data, Part.COPY_NUMBER);
    String place = number.isEmpty() ? where + " " + copyNumber : number;
    EntityDraft copy = add(field, barcode, place, copyNumber, local.text(data, Part.LIBRARY));
    copy.text(Lrm.hasLocationOfItem, where);
    copy.text(Lrm.hasNote, copyNumber.isEmpty() ? "" : "Copy " + copyNumber);
    name(copy, "shelfMark", local.text(data, Part.CALL_NUMBER));
    name(copy, "barcode", barcode);
    name(copy, "itemNumber", number);
    field.use(local.codes(Part.values()));
  }

  private static void name(EntityDraft copy, String category, String string) {
    if (!string.isEmpty()) {
      copy.name(Lrm.hasAppellation, Col.term(category), string);
    }
  }

  /** A copy keeps its IRI when it moves, if it has a barcode or a number. */
  private EntityDraft add(
      TrackedField field, String barcode, String place, String copyNumber, String holder) {
    String key = BARCODE + barcode;
    if (barcode.isEmpty()) {
      key = place;
      for (int count = 2; copies.containsKey(key); count++) {
        key = place + " #" + count;
      }
    }
    String mark = barcode.isEmpty() && !copyNumber.isEmpty() ? "copy " + copyNumber : barcode;
    EntityDraft draft =
        copies
            .computeIfAbsent(key, added -> new Copy(added, holder, mark, new EntityDraft()))
            .draft();
    byField.put(field, List.of(draft));
    return draft;
  }

  /**
   * The 852 that has the piece's link number in $8, or its copy number. The order of the fields
   * tells only where there is one 852, or where 852s and pieces take turns.
   */
  private Optional<TrackedField> locationOf(TrackedField piece) {
    List<TrackedField> shelves = shelves();
    if (shelves.size() <= 1 || takeTurns("876") || takeTurns(piece.tag())) {
      return linkedTo(piece, shelves).or(() -> lastBefore(piece, shelves));
    }
    String copy = piece.data().value('t').strip();
    List<TrackedField> numbered =
        shelves.stream().filter(shelf -> shelf.data().value('t').strip().equals(copy)).toList();
    return linkedTo(piece, shelves)
        .or(
            () ->
                numbered.stream()
                    .findFirst()
                    .filter(only -> !copy.isEmpty() && numbered.size() == 1));
  }

  /** An 852 with a barcode is a piece itself. */
  private List<TrackedField> shelves() {
    return locations.stream().filter(location -> !location.hasAny("p")).toList();
  }

  private static Optional<TrackedField> linkedTo(TrackedField field, List<TrackedField> shelves) {
    String link = linkNumber(field);
    return shelves.stream()
        .filter(location -> !link.isEmpty() && linkNumber(location).equals(link))
        .findFirst();
  }

  private Optional<TrackedField> lastBefore(TrackedField field, List<TrackedField> shelves) {
    List<TrackedField> all = fields.all();
    return all.subList(0, all.indexOf(field)).reversed().stream()
        .filter(shelves::contains)
        .findFirst();
  }

  /** Whether a field with this tag stands between two 852s. */
  private boolean takeTurns(String tag) {
    List<TrackedField> all = fields.all();
    return locations.size() > 1
        && all.subList(all.indexOf(locations.getFirst()), all.indexOf(locations.getLast())).stream()
            .anyMatch(field -> field.tag().equals(tag));
  }

  private static String linkNumber(TrackedField field) {
    return StringUtils.substringBefore(field.data().value('8'), '.').strip();
  }

  private static String holderIn(TrackedField field) {
    return IsbdPunctuation.strip(field.data().value('a'));
  }

  private static Copy heldBy(String key, String holder) {
    EntityDraft draft = new EntityDraft();
    draft.text(Lrm.hasLocationOfItem, holder);
    return new Copy(key, holder, "", draft);
  }
}

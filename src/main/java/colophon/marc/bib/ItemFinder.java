package colophon.marc.bib;

import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** The items of a record: from 852, from 876 to 878, from Koha's 952, and from what has a $5. */
final class ItemFinder {
  /** A copy, whose mark is the barcode or copy number that tells it from its neighbours. */
  private record Copy(String key, String holder, String mark, EntityDraft draft) {
    String label(String title) {
      String where = draft.labels(Lrm.hasLocationOfItem).stream().findFirst().orElse(holder);
      String which = where.isEmpty() || mark.isEmpty() ? where + mark : where + "; " + mark;
      return title + " (" + (which.isEmpty() ? "copy" : which) + ")";
    }
  }

  private static final Set<String> ITEM_TAGS = Set.of("852", "876", "877", "878", "952");

  private final Map<String, Copy> copies = new LinkedHashMap<>();
  private final Map<TrackedField, List<EntityDraft>> byField = new HashMap<>();

  ItemFinder(RecordFields fields) {
    List<TrackedField> locations = fields.tagged("852");
    List<TrackedField> pieces = fields.tagged("876", "877", "878");
    // Some systems export an 876 with subfields of their own, and no item number.
    pieces.removeIf(
        piece ->
            !piece.hasAny("pt") && !StringUtils.containsAny(piece.data().value('a'), "0123456789"));
    for (TrackedField piece : pieces) {
      Optional<TrackedField> location = locationOf(piece, locations, fields.all());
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
    for (TrackedField item : fields.tagged("952")) {
      // Other libraries use 952 for remarks of their own.
      if (item.hasAny("ab") && item.hasAny("opy9")) {
        add(item, item.data().value('9'), holderIn(item));
      }
    }
  }

  /**
   * The copies that a field is about. A note or a former owner goes to the copy of the library in
   * $5, or to the only one. Where the record does not show which is meant, it gets a copy of its
   * own.
   */
  List<EntityDraft> concernedBy(TrackedField field) {
    if (ITEM_TAGS.contains(field.tag())) {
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
    if (candidates.size() == 1) {
      return List.of(candidates.getFirst().draft());
    }
    return List.of(copies.computeIfAbsent("at " + holder, key -> heldBy(key, holder)).draft());
  }

  void write(Description.Builder description, Ref manifestation, String title) {
    for (Copy copy : copies.values()) {
      Ref item = description.item(copy.key(), copy.label(title));
      description.add(manifestation, Isbdm.itemThatExemplifiesManifestation, item);
      copy.draft().write(description, item);
    }
  }

  /** A copy keeps its IRI when it moves, if it has a barcode or a number. */
  private EntityDraft add(TrackedField field, String number, String holder) {
    String barcode = field.data().value('p').strip();
    String key = "barcode " + barcode;
    if (barcode.isEmpty()) {
      String place = number.isBlank() ? field.data().text("abchijkot3") : number.strip();
      key = place;
      for (int count = 2; copies.containsKey(key); count++) {
        key = place + " #" + count;
      }
    }
    String mark =
        barcode.isEmpty() && field.hasAny("t")
            ? "copy " + field.data().value('t').strip()
            : barcode;
    EntityDraft draft =
        copies
            .computeIfAbsent(key, added -> new Copy(added, holder, mark, new EntityDraft()))
            .draft();
    byField.put(field, List.of(draft));
    return draft;
  }

  /** The 852 that has the piece's link number in $8, or else the last one before it. */
  private static Optional<TrackedField> locationOf(
      TrackedField piece, List<TrackedField> locations, List<TrackedField> all) {
    String link = linkNumber(piece);
    List<TrackedField> shelves =
        locations.stream().filter(location -> !location.hasAny("p")).toList();
    return shelves.stream()
        .filter(location -> !link.isEmpty() && linkNumber(location).equals(link))
        .findFirst()
        .or(
            () ->
                all.subList(0, all.indexOf(piece)).reversed().stream()
                    .filter(shelves::contains)
                    .findFirst());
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

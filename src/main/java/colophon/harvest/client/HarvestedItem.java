package colophon.harvest.client;

import colophon.marc.read.OaiResponse;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one item of a repository. A notice of deletion has only the repository's
 * identifier, so this is what ties it to the records in the store.
 *
 * @param listing the list in which it last came
 * @param place its place in that list
 * @param identities of the records that it holds now
 * @param dropped of the records that it held before, and that may still be in the store
 * @param pending whether the store has yet to take it
 * @param units what was read from it, without non-public notes; kept only while it is pending
 */
record HarvestedItem(
    String identifier,
    String datestamp,
    String listing,
    long place,
    boolean deleted,
    List<String> identities,
    List<String> dropped,
    boolean pending,
    List<SavedUnit> units) {

  /** A record to store, or else the reasons why it cannot be read. */
  record SavedUnit(List<Problem> problems, String identity, @Nullable SourceRecord record) {}

  /**
   * An item that has just come.
   *
   * @param read empty if its header says that it is deleted
   */
  static HarvestedItem of(
      OaiResponse.Entry entry,
      List<Unit> read,
      HarvestPosition position,
      long place,
      Optional<HarvestedItem> earlier) {
    List<SavedUnit> units = new ArrayList<>();
    Set<String> dropped =
        new LinkedHashSet<>(earlier.map(HarvestedItem::touched).orElse(List.of()));
    for (Unit unit : read) {
      List<Problem> problems =
          unit.problems().stream()
              .map(each -> new Problem(each.severity(), "", each.rule(), each.message()))
              .toList();
      if (unit instanceof Unit.Put put) {
        units.add(new SavedUnit(problems, put.record().identity(), put.record()));
      } else if (unit instanceof Unit.Unreadable unreadable) {
        units.add(new SavedUnit(problems, unreadable.identity(), null));
      } else if (unit instanceof Unit.Delete delete) {
        dropped.add(delete.identity());
      }
    }
    Set<String> held = new LinkedHashSet<>(units.stream().map(SavedUnit::identity).toList());
    if (units.stream().anyMatch(unit -> unit.record() == null)) {
      // As in a load, a version that cannot be read leaves the stored one alone.
      held.addAll(dropped);
    }
    held.remove("");
    dropped.removeAll(held);
    boolean isOldNews =
        read.isEmpty() && earlier.filter(known -> known.deleted && !known.pending).isPresent();
    return new HarvestedItem(
        entry.identifier(),
        entry.datestamp(),
        position.listing(),
        place,
        units.isEmpty(),
        List.copyOf(held),
        List.copyOf(dropped),
        !isOldNews,
        units);
  }

  /** The identities of the records that it holds or has dropped. */
  List<String> touched() {
    return Stream.concat(identities.stream(), dropped.stream()).toList();
  }

  /** Its records as a load takes them. */
  Stream<Unit> toUnits() {
    return units.stream()
        .map(
            unit -> {
              String where =
                  unit.identity().isEmpty()
                      ? identifier
                      : identifier + " (" + unit.identity() + ")";
              SourceRecord record = unit.record();
              return record == null
                  ? new Unit.Unreadable(where, unit.problems(), unit.identity())
                  : new Unit.Put(where, unit.problems(), record);
            });
  }

  /** The item once a complete list has turned out to lack it. */
  HarvestedItem vanished() {
    return new HarvestedItem(
        identifier, datestamp, listing, place, true, List.of(), touched(), true, List.of());
  }

  /** The item once the store has taken it. */
  HarvestedItem settled() {
    return new HarvestedItem(
        identifier, datestamp, listing, place, deleted, identities, List.of(), false, List.of());
  }
}

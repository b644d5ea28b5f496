package colophon.harvest.client;

import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import colophon.store.StoredRecord;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;

/**
 * Loads a journal's pending items into the store, and only then marks them as settled. After a
 * crash between the two they are loaded again, which changes nothing.
 */
public final class HarvestLoader {
  /** What the store adds to a number for the second book that has it. */
  private static final String SECOND_BOOK = " #";

  private final Store store;
  private final String source;
  private final HarvestJournal journal;
  private final OaiFeed feed;

  public HarvestLoader(Store store, String source, HarvestJournal journal, OaiFeed feed) {
    this.store = store;
    this.source = source;
    this.journal = journal;
    this.feed = feed;
  }

  /** Call it after {@link OaiHarvester#fetchNamesakes}. */
  public LoadReport load(LoadListener listener) {
    HarvestPosition position = journal.position(feed);
    boolean replace = position.replacing() && !position.inList();
    Set<String> contested =
        journal
            .pending()
            .flatMap(item -> item.touched().stream())
            .filter(journal::isContested)
            .collect(Collectors.toCollection(TreeSet::new));
    List<Unit> deletions = new ArrayList<>();
    Map<String, Optional<String>> unseen = replace ? Map.of() : unseenDeletions();
    unseen.forEach(
        (identifier, identity) ->
            identity
                .filter(each -> holders(each).findAny().isEmpty())
                .ifPresent(each -> deletions.add(new Unit.Delete(identifier, List.of(), each))));
    if (!replace) {
      // A book that no longer shares its number is stored under the plain number again.
      storedUnder(contested).stream()
          .filter(
              record ->
                  record.identity().contains(SECOND_BOOK)
                      && holders(numberOf(record)).limit(2).count() <= 1)
          .map(HarvestLoader::deletionOf)
          .forEach(deletions::add);
    }
    Units units =
        sink -> {
          deletions.forEach(sink);
          journal.pending().forEach(item -> dropped(item).forEach(sink));
          Predicate<HarvestedItem> isContested =
              item -> item.identities().stream().anyMatch(contested::contains);
          journal
              .pending()
              .filter(isContested.negate())
              .forEach(item -> item.toUnits().forEach(sink));
          // Of two versions of one record, a load keeps the later.
          journal
              .pending()
              .filter(isContested)
              .sorted(
                  Comparator.comparing(HarvestedItem::datestamp)
                      .thenComparingLong(HarvestedItem::place))
              .forEach(item -> item.toUnits().forEach(sink));
        };
    LoadReport report = store.load(units, new LoadOptions(source, replace, false, false), listener);
    removeLeftovers(contested, listener);
    warnOfUnknown(unseen, listener);
    Uncheck.run(() -> settle(position));
    return report;
  }

  private void settle(HarvestPosition position) throws IOException {
    journal.save(
        journal.pending().map(HarvestedItem::settled),
        feed,
        position.replacing() ? HarvestPosition.at(position.from(), false) : position);
    journal.purge();
  }

  private Stream<Unit> dropped(HarvestedItem item) {
    return item.dropped().stream()
        .filter(identity -> holders(identity).findAny().isEmpty())
        .map(
            identity ->
                new Unit.Delete(item.identifier() + " (" + identity + ")", List.of(), identity));
  }

  private Stream<HarvestedItem> holders(String identity) {
    return journal.touching(identity).filter(item -> item.identities().contains(identity));
  }

  /**
   * The deleted items that no harvest has seen, each with its record's identity if that can be
   * told. Their records may have come from an export.
   */
  private Map<String, Optional<String>> unseenDeletions() {
    List<String> unseen =
        journal
            .pending()
            .filter(item -> item.deleted() && item.dropped().isEmpty())
            .map(HarvestedItem::identifier)
            .toList();
    Map<String, Optional<String>> identities = new LinkedHashMap<>();
    if (!unseen.isEmpty() && countStored() > 0) {
      IdentifierScheme scheme = new IdentifierScheme(journal.living());
      unseen.forEach(identifier -> identities.put(identifier, scheme.identityOf(identifier)));
    }
    return identities;
  }

  /** There is nothing to warn of if harvests account for every stored record. */
  private void warnOfUnknown(Map<String, Optional<String>> unseen, LoadListener listener) {
    List<String> unknown =
        unseen.entrySet().stream()
            .filter(each -> each.getValue().isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    if (!unknown.isEmpty()
        && countStored() > journal.living().mapToLong(item -> item.identities().size()).sum()) {
      for (String identifier : unknown) {
        listener.problem(
            Problem.warning(
                    "oai-deleted",
                    "The repository has deleted this item, but no harvest has seen which record it was. If a file brought"
                        + " that record, it is still stored: harvest with --replace.")
                .at(identifier));
      }
    }
  }

  private long countStored() {
    return store.read(snapshot -> snapshot.statistics().sources().getOrDefault(source, 0L));
  }

  /**
   * Books that share a number are stored under identities that the store chooses. Those that no
   * item holds any more are found by their content.
   */
  private void removeLeftovers(Set<String> contested, LoadListener listener) {
    Map<String, Set<String>> contents = new HashMap<>();
    for (String identity : contested) {
      List<HarvestedItem> items = holders(identity).toList();
      List<Unit> units = items.stream().flatMap(HarvestedItem::toUnits).toList();
      if (items.size() > 1
          && items.stream().allMatch(HarvestedItem::pending)
          && units.stream().allMatch(Unit.Put.class::isInstance)) {
        contents.put(
            identity,
            units.stream()
                .map(unit -> ((Unit.Put) unit).record().content())
                .collect(Collectors.toSet()));
      }
    }
    List<Unit> leftovers =
        storedUnder(contents.keySet()).stream()
            .filter(
                record ->
                    !contents.getOrDefault(numberOf(record), Set.of()).contains(record.content()))
            .map(HarvestLoader::deletionOf)
            .toList();
    if (!leftovers.isEmpty()) {
      store.load(leftovers::forEach, LoadOptions.into(source), listener);
    }
  }

  private List<SourceRecord> storedUnder(Set<String> numbers) {
    if (numbers.isEmpty()) {
      return List.of();
    }
    return store.read(
        snapshot ->
            snapshot
                .records(0, Instant.EPOCH, source::equals)
                .filter(each -> !each.deleted())
                .map(StoredRecord::record)
                .filter(record -> numbers.contains(numberOf(record)))
                .toList());
  }

  private static String numberOf(SourceRecord record) {
    return StringUtils.substringBeforeLast(record.identity(), SECOND_BOOK);
  }

  private static Unit deletionOf(SourceRecord record) {
    return new Unit.Delete(
        "the removal of record " + record.identity(), List.of(), record.identity());
  }
}

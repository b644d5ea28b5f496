package colophon.store.load;

import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.RecordTable;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decides which records of a load are new or changed, and what to do when two share a number. */
final class RecordStager {
  private static final String SECOND = " #";

  /** Some exports give every record the same number. */
  private static final int MOST_COMPARED = 4;

  private final String source;
  private final RecordTable stored;
  private final GuardedMapper mapper;
  private final LoadSpool spool;
  private final LoadTally tally;

  /** By record key, the step that this load has for it. */
  private final Long2ObjectMap<LoadStep> steps = new Long2ObjectLinkedOpenHashMap<>();

  /** Where one number has several books: their steps, by likeness. */
  private final Map<String, TreeMap<String, LoadStep>> shared = new LinkedHashMap<>();

  /** Records that the input has, though it could not be read there. */
  private final LongSet spared = new LongOpenHashSet();

  RecordStager(
      String source, RecordTable stored, GuardedMapper mapper, LoadSpool spool, LoadTally tally) {
    this.source = source;
    this.stored = stored;
    this.mapper = mapper;
    this.spool = spool;
    this.tally = tally;
  }

  void put(LoadStep step, SourceRecord record) {
    spool.write(step, record);
    LoadStep earlier = steps.get(keyOf(record.identity()));
    TreeMap<String, LoadStep> books = shared.get(record.identity());
    if (books == null && earlier != null && earlier.type == LoadStep.Type.PUT) {
      books = new TreeMap<>(Map.of(mapper.likeness(spool.record(earlier)), earlier));
      shared.put(record.identity(), books);
      steps.remove(keyOf(record.identity()));
    }
    if (books == null) {
      supersede(steps.put(keyOf(record.identity()), step));
      return;
    }
    String likeness = mapper.likeness(record);
    LoadStep same =
        books.remove(
            books.containsKey(likeness) ? likeness : versionOf(record, books).orElse(likeness));
    books.put(likeness, step);
    if (same == null) {
      String other =
          books.values().stream()
              .filter(each -> !each.equals(step))
              .findFirst()
              .orElseThrow()
              .place;
      tally.report(
          step,
          Problem.warning(
              "shared-number",
              "It has the same number as "
                  + other
                  + ", but describes something else. Both are kept."));
    } else if (!spool.record(same).equals(record)) {
      tally.report(
          step,
          Problem.warning(
              "repeated-record",
              "It is a later version of " + same.place + ", and takes its place."));
    }
    supersede(same);
  }

  /**
   * An export and the corrections made since can come in one load. The ISBN shows which is which.
   */
  private Optional<String> versionOf(SourceRecord record, Map<String, LoadStep> books) {
    return books.entrySet().stream()
        .limit(MOST_COMPARED)
        .filter(book -> mapper.shareIsbn(spool.record(book.getValue()), record))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  void delete(LoadStep step, String identity) {
    spool.write(step, new SourceRecord(source, identity, "", ""));
    supersede(steps.put(keyOf(identity), step));
    Optional.ofNullable(shared.remove(identity))
        .ifPresent(books -> books.values().forEach(this::supersede));
  }

  void spare(String identity) {
    spared.add(keyOf(identity));
  }

  /** The steps that change something. */
  List<LoadStep> changes(boolean storeHasRecords) {
    shared.forEach(this::separate);
    List<LoadStep> changes = new ArrayList<>();
    for (long key : new LongArrayList(steps.keySet())) {
      LoadStep step = steps.get(key);
      if (isChange(step, storeHasRecords ? stored.living(key) : Optional.empty())) {
        changes.add(step);
      } else {
        tally.end(step, LoadTally.Fate.UNCHANGED);
      }
    }
    return changes;
  }

  /**
   * Steps that remove the source's records which the load lacks. Call it after {@link #changes}.
   */
  List<LoadStep> sweep() {
    return stored
        .of(source)
        .filter(record -> !steps.containsKey(RecordTable.keyOf(record)) && !isSpared(record))
        .map(
            record -> {
              LoadStep step =
                  new LoadStep(LoadStep.Type.SWEEP, "the removal of record " + record.identity());
              spool.write(step, RecordTable.tombstone(record));
              return step;
            })
        .toList();
  }

  /** An unreadable record may have been any of the books under its number. */
  private boolean isSpared(SourceRecord record) {
    int mark = record.identity().lastIndexOf(SECOND);
    return spared.contains(RecordTable.keyOf(record))
        || (mark > 0 && spared.contains(keyOf(record.identity().substring(0, mark))));
  }

  private boolean isChange(LoadStep step, Optional<SourceRecord> old) {
    if (step.type == LoadStep.Type.DELETE) {
      old.ifPresent(record -> spool.write(step, RecordTable.tombstone(record)));
      return old.isPresent();
    }
    if (old.isEmpty()) {
      return true;
    }
    SourceRecord record = spool.record(step);
    if (old.get().equals(record)) {
      return false;
    }
    // It may be the second book under its number, which an earlier load gave a place of its own.
    SourceRecord second =
        record.withIdentity(secondIdentity(record.identity(), mapper.likeness(record)));
    Optional<SourceRecord> oldSecond = stored.living(RecordTable.keyOf(second));
    if (oldSecond.isEmpty() || steps.containsKey(RecordTable.keyOf(second))) {
      return true;
    }
    steps.remove(RecordTable.keyOf(record));
    steps.put(RecordTable.keyOf(second), step);
    spool.write(step, second);
    return !oldSecond.get().equals(second);
  }

  /** The book that had the number keeps it. Otherwise the choice does not depend on their order. */
  private void separate(String identity, Map<String, LoadStep> books) {
    String keeper =
        stored
            .living(keyOf(identity))
            .map(mapper::likeness)
            .filter(books::containsKey)
            .or(
                () ->
                    books.keySet().stream()
                        .filter(
                            each -> stored.living(keyOf(secondIdentity(identity, each))).isEmpty())
                        .findFirst())
            .orElse("");
    books.forEach(
        (likeness, step) -> {
          String own = likeness.equals(keeper) ? identity : secondIdentity(identity, likeness);
          spool.write(step, spool.record(step).withIdentity(own));
          supersede(steps.put(keyOf(own), step));
        });
  }

  private static String secondIdentity(String identity, String likeness) {
    return identity + SECOND + likeness;
  }

  private void supersede(@Nullable LoadStep earlier) {
    if (earlier != null) {
      tally.end(earlier, LoadTally.Fate.REPEATED);
    }
  }

  private long keyOf(String identity) {
    return LedgerHash.of(SourceRecord.idOf(source, identity));
  }
}

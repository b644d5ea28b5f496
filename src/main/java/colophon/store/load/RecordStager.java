package colophon.store.load;

import colophon.model.Description;
import colophon.model.IdentityKind;
import colophon.model.Problem;
import colophon.model.SourceRecord;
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
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Decides which records of a load are new or changed, and what to do when two share a number. */
final class RecordStager {

  /** Some exports give every record the same number. */
  private static final int MOST_COMPARED = 4;

  private final String source;
  private final RecordTable stored;
  private final GuardedMapper mapper;
  private final LoadSpool spool;
  private final LoadTally tally;
  private final IdentityResolver identities;

  /** The records that were last compared, since one comparison asks for each several times. */
  private final LinkedHashMap<SourceRecord, Description> compared = new LinkedHashMap<>();

  /** Stored records that are older versions of one in this load, under identities of their own. */
  private final LongSet outdated = new LongOpenHashSet();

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
    this.identities = new IdentityResolver(source, stored, mapper);
  }

  void put(LoadStep step, SourceRecord given) {
    SourceRecord record = given.withIdentity(resolve(step, given.identity()));
    spool.write(step, record);
    LoadStep earlier = steps.get(keyOf(record.identity()));
    TreeMap<String, LoadStep> books = shared.get(record.identity());
    if (books == null
        && earlier != null
        && earlier.type == LoadStep.Type.PUT
        && !spool.record(earlier).equals(record)) {
      books = new TreeMap<>(Map.of(likenessOf(spool.record(earlier)), earlier));
      shared.put(record.identity(), books);
      steps.remove(keyOf(record.identity()));
    }
    if (books == null) {
      supersede(steps.put(keyOf(record.identity()), step));
      return;
    }
    String likeness = likenessAmong(record, books);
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

  private String resolve(LoadStep step, String identity) {
    List<String> former = identities.former(identity, step.warned);
    if (!former.isEmpty()) {
      former.stream().skip(1).forEach(older -> outdated.add(keyOf(older)));
      return former.getFirst();
    }
    return identities.withOwnKey(identity);
  }

  /** The volumes of a set can have one title and date, and differ only in their ISBNs. */
  private String likenessAmong(SourceRecord record, Map<String, LoadStep> books) {
    Optional<String> ofCopy = likenessOfCopy(record, books);
    if (ofCopy.isPresent()) {
      return ofCopy.get();
    }
    String likeness = likenessOf(record);
    LoadStep alike = books.get(likeness);
    if (alike == null) {
      return likeness;
    }
    VolumeEvidence evidence = evidence(record);
    VolumeEvidence other = evidence(spool.record(alike));
    if (!evidence.isOtherVolumeThan(other)) {
      return likeness;
    }
    String own = likeness + " " + String.join(" ", evidence.isbns());
    String others = likeness + " " + String.join(" ", other.isbns());
    if (own.compareTo(others) > 0) {
      return own;
    }
    // The lowest ISBNs have the plain likeness, in whatever order the volumes come.
    books.put(others, alike);
    books.remove(likeness);
    return likeness;
  }

  /** An exact copy of a book that has a plain likeness need not be mapped to find it. */
  private Optional<String> likenessOfCopy(SourceRecord record, Map<String, LoadStep> books) {
    return books.entrySet().stream()
        .limit(MOST_COMPARED)
        .filter(
            book -> !book.getKey().contains(" ") && spool.record(book.getValue()).equals(record))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private String likenessOf(SourceRecord record) {
    return GuardedMapper.likeness(describe(record));
  }

  private VolumeEvidence evidence(SourceRecord record) {
    return VolumeEvidence.of(describe(record));
  }

  private Description describe(SourceRecord record) {
    Description description = compared.computeIfAbsent(record, mapper::describe);
    if (compared.size() > 2 * MOST_COMPARED) {
      compared.pollFirstEntry();
    }
    return description;
  }

  /**
   * An export and the corrections made since can come in one load. The ISBN shows which is which.
   */
  private Optional<String> versionOf(SourceRecord record, Map<String, LoadStep> books) {
    VolumeEvidence evidence = evidence(record);
    return books.entrySet().stream()
        .limit(MOST_COMPARED)
        .filter(book -> evidence.isVersionOf(evidence(spool.record(book.getValue()))))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  void delete(LoadStep step, String given) {
    String identity = resolve(step, given);
    spool.write(step, new SourceRecord(source, identity, "", ""));
    supersede(steps.put(keyOf(identity), step));
    Optional.ofNullable(shared.remove(identity))
        .ifPresent(books -> books.values().forEach(this::supersede));
  }

  void spare(String identity) {
    spared.add(keyOf(identities.withOwnKey(identity)));
    identities.former(identity, false).forEach(former -> spared.add(keyOf(former)));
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
    outdated
        .longStream()
        .filter(key -> !steps.containsKey(key))
        .mapToObj(stored::living)
        .flatMap(Optional::stream)
        .map(this::removal)
        .forEach(changes::add);
    return changes;
  }

  /**
   * Steps that remove the source's records which the load lacks. Call it after {@link #changes}.
   */
  List<LoadStep> sweep() {
    return stored
        .of(source)
        .filter(record -> !steps.containsKey(RecordTable.keyOf(record)) && !isSpared(record))
        .filter(record -> !outdated.contains(RecordTable.keyOf(record)))
        .map(this::removal)
        .toList();
  }

  private LoadStep removal(SourceRecord record) {
    LoadStep step = new LoadStep(LoadStep.Type.SWEEP, "the removal of record " + record.identity());
    spool.write(step, RecordTable.tombstone(record));
    return step;
  }

  /** An unreadable record may have been any of the books under its number. */
  private boolean isSpared(SourceRecord record) {
    int mark = record.identity().lastIndexOf(RecordTable.SECOND_BOOK);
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
    // Records that are identified by their content are not one just because its hashes are equal.
    boolean another =
        oldSecond.isPresent()
            || (IdentityKind.CONTENT.made(record.identity())
                && mapper.presentIdentity(old.get()).equals(record.identity())
                && mapper.presentIdentity(record).equals(record.identity())
                && !mapper.likeness(old.get()).equals(mapper.likeness(record)));
    if (!another || steps.containsKey(RecordTable.keyOf(second))) {
      return true;
    }
    steps.remove(RecordTable.keyOf(record));
    steps.put(RecordTable.keyOf(second), step);
    spool.write(step, second);
    return !oldSecond.equals(Optional.of(second));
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

  /** A second book keeps its identity when a new mapping gives it another likeness. */
  private String secondIdentity(String identity, String likeness) {
    String prefix = identity + RecordTable.SECOND_BOOK;
    String isbns = StringUtils.substringAfter(likeness, ' ');
    return stored
        .secondBooks(keyOf(identity))
        .filter(book -> book.identity().startsWith(prefix))
        .filter(
            book ->
                StringUtils.substringAfter(book.identity().substring(prefix.length()), ' ')
                    .equals(isbns))
        .filter(book -> likeness.startsWith(mapper.likeness(book)))
        .map(SourceRecord::identity)
        .findFirst()
        .orElse(prefix + likeness);
  }

  private void supersede(@Nullable LoadStep earlier) {
    if (earlier != null) {
      tally.end(earlier, LoadTally.Fate.REPEATED);
    }
  }

  private long keyOf(String identity) {
    return identities.keyOf(identity);
  }
}

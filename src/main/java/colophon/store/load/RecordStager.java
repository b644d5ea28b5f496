package colophon.store.load;

import colophon.model.Description;
import colophon.model.IdentityKind;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.store.ledger.RecordTable;
import colophon.store.pack.LongArray;
import colophon.store.pack.ScratchMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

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
  private final ScratchMap outdated;

  private final LongArray outdatedInOrder;

  private final StepsByRecord steps;
  private final SharedNumbers shared;

  /** Records that the input has, though it could not be read there. */
  private final ScratchMap spared;

  RecordStager(
      String source, RecordTable stored, GuardedMapper mapper, LoadSpool spool, LoadTally tally) {
    this.source = source;
    this.stored = stored;
    this.mapper = mapper;
    this.spool = spool;
    this.tally = tally;
    this.identities = new IdentityResolver(source, stored, mapper, spool.scratch());
    outdated = new ScratchMap(spool.scratch());
    outdatedInOrder = new LongArray(spool.scratch());
    steps = new StepsByRecord(spool);
    shared = new SharedNumbers(spool);
    spared = new ScratchMap(spool.scratch());
  }

  void put(LoadStep step, SourceRecord given) {
    SourceRecord record = given.withIdentity(resolve(step, given.identity()));
    spool.write(step, record);
    long key = keyOf(record.identity());

    Optional<SharedNumbers.Books> books = shared.get(key).or(() -> startSharing(key, record));
    if (books.isPresent()) {
      putAmong(books.get(), step, record);
    } else {
      steps.put(key, step).ifPresent(this::supersede);
    }
  }

  /** Empty unless the load has already had another record under this one's number. */
  private Optional<SharedNumbers.Books> startSharing(long key, SourceRecord record) {
    return steps
        .get(key)
        .filter(
            earlier -> earlier.type == LoadStep.Type.PUT && !spool.record(earlier).equals(record))
        .map(
            earlier -> {
              SharedNumbers.Books books = shared.start(key, record.identity());
              books.put(likenessOf(spool.record(earlier)), earlier);
              steps.remove(key);
              return books;
            });
  }

  private void putAmong(SharedNumbers.Books books, LoadStep step, SourceRecord record) {
    String likeness = likenessAmong(record, books);
    Optional<LoadStep> same =
        books.remove(likeness).or(() -> versionOf(record, books).flatMap(books::remove));
    books.put(likeness, step);
    if (same.isEmpty()) {
      String other =
          books.stream()
              .map(Map.Entry::getValue)
              .filter(each -> !each.equals(step))
              .findFirst()
              .orElseThrow()
              .place();
      tally.report(
          step,
          Problem.warning(
              "shared-number",
              "It has the same number as "
                  + other
                  + ", but describes something else. Both are kept."));
    } else if (!spool.record(same.get()).equals(record)) {
      tally.report(
          step,
          Problem.warning(
              "repeated-record",
              "It is a later version of " + same.get().place() + ", and takes its place."));
    }
    same.ifPresent(this::supersede);
  }

  private String resolve(LoadStep step, String identity) {
    List<String> former = identities.former(identity, step.is(LoadStep.Mark.WARNED));
    if (!former.isEmpty()) {
      former.stream()
          .skip(1)
          .mapToLong(this::keyOf)
          .filter(outdated::add)
          .forEach(outdatedInOrder::add);
      return former.getFirst();
    }
    return identities.withOwnKey(identity);
  }

  /** The volumes of a set can have one title and date, and differ only in their ISBNs. */
  private String likenessAmong(SourceRecord record, SharedNumbers.Books books) {
    Optional<String> ofCopy = likenessOfCopy(record, books);
    if (ofCopy.isPresent()) {
      return ofCopy.get();
    }
    String likeness = likenessOf(record);
    LoadStep alike = books.get(likeness).orElse(null);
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
  private Optional<String> likenessOfCopy(SourceRecord record, SharedNumbers.Books books) {
    return books.stream()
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
  private Optional<String> versionOf(SourceRecord record, SharedNumbers.Books books) {
    VolumeEvidence evidence = evidence(record);
    return books.stream()
        .limit(MOST_COMPARED)
        .filter(book -> evidence.isVersionOf(evidence(spool.record(book.getValue()))))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  void delete(LoadStep step, String given) {
    String identity = resolve(step, given);
    spool.write(step, new SourceRecord(source, identity, "", ""));
    steps.put(keyOf(identity), step).ifPresent(this::supersede);
    shared
        .get(keyOf(identity))
        .ifPresent(
            books ->
                books.stream()
                    .forEach(book -> books.remove(book.getKey()).ifPresent(this::supersede)));
  }

  void spare(String identity) {
    spared.add(keyOf(identities.withOwnKey(identity)));
    identities.former(identity, false).forEach(former -> spared.add(keyOf(former)));
  }

  /** Gives the steps that change something. */
  void changes(boolean storeHasRecords, Consumer<LoadStep> changes) {
    shared.stream().forEach(this::separate);
    steps
        .keys()
        .forEach(
            key -> {
              LoadStep step = steps.get(key).orElseThrow();
              if (isChange(step, storeHasRecords ? stored.living(key) : Optional.empty())) {
                changes.accept(step);
              } else {
                tally.end(step, LoadTally.Fate.UNCHANGED);
              }
            });
    outdatedInOrder.stream()
        .filter(key -> !steps.containsKey(key))
        .mapToObj(stored::living)
        .flatMap(Optional::stream)
        .map(this::removal)
        .forEach(changes);
  }

  /**
   * Gives steps that remove the source's records which the load lacks. Call it after {@link
   * #changes}.
   */
  void sweep(Consumer<LoadStep> removals) {
    stored
        .of(source)
        .filter(record -> !steps.containsKey(RecordTable.keyOf(record)) && !isSpared(record))
        .filter(record -> !outdated.containsKey(RecordTable.keyOf(record)))
        .map(this::removal)
        .forEach(removals);
  }

  private LoadStep removal(SourceRecord record) {
    LoadStep step =
        spool.newStep(LoadStep.Type.SWEEP, "the removal of record " + record.identity());
    spool.write(step, RecordTable.tombstone(record));
    return step;
  }

  /** An unreadable record may have been any of the books under its number. */
  private boolean isSpared(SourceRecord record) {
    int mark = record.identity().lastIndexOf(RecordTable.SECOND_BOOK);
    return spared.containsKey(RecordTable.keyOf(record))
        || (mark > 0 && spared.containsKey(keyOf(record.identity().substring(0, mark))));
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
        record.withIdentity(identities.ofSecondBook(record.identity(), mapper.likeness(record)));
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
  private void separate(SharedNumbers.Books books) {
    String identity = books.identity();
    String keeper =
        stored
            .living(keyOf(identity))
            .map(mapper::likeness)
            .filter(likeness -> books.get(likeness).isPresent())
            .or(
                () ->
                    books.stream()
                        .map(Map.Entry::getKey)
                        .filter(
                            each ->
                                stored
                                    .living(keyOf(identities.ofSecondBook(identity, each)))
                                    .isEmpty())
                        .findFirst())
            .orElse("");
    books.stream()
        .forEach(
            book -> {
              String likeness = book.getKey();
              LoadStep step = book.getValue();
              String own =
                  likeness.equals(keeper) ? identity : identities.ofSecondBook(identity, likeness);
              spool.write(step, spool.record(step).withIdentity(own));
              steps.put(keyOf(own), step).ifPresent(this::supersede);
            });
  }

  private void supersede(LoadStep earlier) {
    tally.end(earlier, LoadTally.Fate.REPEATED);
  }

  private long keyOf(String identity) {
    return identities.keyOf(identity);
  }
}

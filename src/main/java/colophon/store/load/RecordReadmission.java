package colophon.store.load;

import colophon.model.Iris;
import colophon.model.Mention;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import colophon.model.Thing;
import colophon.store.StoredRecord;
import colophon.store.group.MentionClaim;
import colophon.store.history.ChangeLog;
import colophon.store.ledger.RecordTable;
import colophon.store.ledger.StoreCounters;
import colophon.store.pack.ScratchBlobs;
import colophon.store.pack.ScratchMap;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import java.time.Instant;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Brings the stored records under new rules, as steps of a load. A record may lose fields, be
 * deleted, or get another identity, just as it would if it were loaded now.
 */
public final class RecordReadmission {
  private final RecordTable stored;
  private final RecordMapper rules;
  private final GuardedMapper mapper;
  private final LoadSpool spool;
  private final LoadTally tally;
  private final StepList steps;

  /** The step of each renumbered record, and the identity that it had. */
  private final ScratchBlobs formerIdentities;

  private boolean withdraws;

  /** Works the steps out, in a transaction on the database. */
  public RecordReadmission(
      Database database, RecordMapper rules, LoadSpool spool, LoadTally tally) {
    this.stored = new RecordTable(database.ledger());
    this.rules = rules;
    this.mapper = new GuardedMapper(rules);
    this.spool = spool;
    this.tally = tally;
    this.steps = new StepList(spool);
    this.formerIdentities = new ScratchBlobs(spool.scratch());
    StoreCounters counters = StoreCounters.read(database.ledger());
    for (String source : new TreeSet<>(counters.sources.keySet())) {
      // The oldest first: of two versions that now have one number, the later stays.
      stage(
          source,
          () ->
              stored
                  .changed(0, Instant.EPOCH, source::equals, counters.recordPosition)
                  .filter(each -> !each.deleted())
                  .map(StoredRecord::record));
    }
    spool.seal();
  }

  public StepList steps() {
    return steps;
  }

  /**
   * Completes the new generation. A new epoch makes the search index, the dumps and every copy of
   * the store start again, so that none of them keeps what is now hidden.
   */
  public void finish(Ledger ledger, StoreCounters counters, Iris iris) {
    if (withdraws) {
      counters.epoch = UUID.randomUUID().toString();
    }
    forEachMove((from, to) -> ChangeLog.redirect(ledger, iris.resolve(from), iris.resolve(to)));
  }

  /** Whether a record could not be stored as the rules have it. */
  public boolean hasRefusal() {
    return tally.hasRefusal();
  }

  /** Gives each path that was made from a record's former identity, with the one it has now. */
  private void forEachMove(BiConsumer<String, String> sink) {
    formerIdentities.stream()
        .forEach(
            move -> {
              SourceRecord record = spool.record(spool.step(move.number()));
              List<Thing> before = mapper.describe(record.withIdentity(move.text())).things();
              List<Thing> after = mapper.describe(record).things();
              for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
                if (!pathOf(before.get(i)).equals(pathOf(after.get(i)))) {
                  sink.accept(pathOf(before.get(i)), pathOf(after.get(i)));
                }
              }
            });
  }

  private static String pathOf(Thing thing) {
    if (thing instanceof Mention mention) {
      return MentionClaim.pathOf(mention.kind(), mention.keys().getFirst().id());
    }
    return thing instanceof Thing.Fixed fixed ? fixed.path() : "";
  }

  /** Deletions come first, since one record may take the identity that another gives up. */
  private void stage(String source, Supplier<Stream<SourceRecord>> records) {
    RecordStager stager = new RecordStager(source, stored, mapper, spool, tally);
    ScratchMap affected = new ScratchMap(spool.scratch());
    records
        .get()
        .forEach(
            old -> {
              SourceRecord kept = rules.admit(old);
              if (!kept.equals(old)) {
                affected.add(RecordTable.keyOf(old));
                affected.add(RecordTable.keyOf(kept));
                withdraws |= !kept.content().equals(old.content());
              }
              if (!RecordTable.isLiving(kept) || !kept.identity().equals(old.identity())) {
                stager.delete(step(LoadStep.Type.DELETE, old), old.identity());
              }
            });
    if (!affected.isEmpty()) {
      records
          .get()
          .filter(old -> affected.containsKey(RecordTable.keyOf(old)))
          .forEach(old -> put(old, stager));
      stager.changes(true, steps::add);
    }
  }

  private void put(SourceRecord old, RecordStager stager) {
    SourceRecord kept = rules.admit(old);
    if (RecordTable.isLiving(kept)) {
      LoadStep step = step(LoadStep.Type.PUT, old);
      stager.put(step, kept);
      if (!kept.identity().equals(old.identity())) {
        formerIdentities.add(new BlobEncoder().number(step.number()).text(old.identity()));
      }
    }
  }

  private LoadStep step(LoadStep.Type type, SourceRecord old) {
    return spool.newStep(type, "the stored record " + old.identity() + " of " + old.source());
  }
}

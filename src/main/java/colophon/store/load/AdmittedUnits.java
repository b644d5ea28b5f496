package colophon.store.load;

import colophon.model.IdentityKind;
import colophon.model.Problem;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.RecordTable;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The units of a load as the store's own rules have them: see {@link RecordMapper#admit}. */
public final class AdmittedUnits implements Units {
  private final Units units;
  private final RecordMapper mapper;
  private final RecordTable stored;
  private final String source;
  private final ScratchSpace scratch;

  /** The records that a rule has numbered, by the identity that they have without it. Read once. */
  private @Nullable IdentityIndex byPlainIdentity;

  /** It is to be read in a transaction on the database. */
  public AdmittedUnits(
      Units units, RecordMapper mapper, Database database, String source, ScratchSpace scratch) {
    this.units = units;
    this.mapper = mapper;
    this.stored = new RecordTable(database.ledger());
    this.source = source;
    this.scratch = scratch;
  }

  @Override
  public void forEach(Consumer<Unit> sink) {
    units.identifiedBy(mapper).forEach(unit -> admit(unit, sink));
  }

  private void admit(Unit unit, Consumer<Unit> sink) {
    if (unit instanceof Unit.Put put) {
      SourceRecord kept = mapper.admit(put.record());
      sink.accept(
          RecordTable.isLiving(kept)
              ? new Unit.Put(put.place(), put.problems(), kept)
              : new Unit.Delete(put.place(), put.problems(), kept.identity()));
    } else if (unit instanceof Unit.Delete delete) {
      sink.accept(withStoredIdentity(delete));
    } else if (unit instanceof Unit.Unreadable unreadable) {
      // With no identity it may be any record, and a replacing load then removes none.
      List<String> candidates = numbered(unreadable.identity()).limit(2).toList();
      String identity = candidates.isEmpty() ? unreadable.identity() : candidates.getFirst();
      sink.accept(
          new Unit.Unreadable(
              unit.place(), unit.problems(), candidates.size() > 1 ? "" : identity));
    } else {
      sink.accept(unit);
    }
  }

  /** A deletion often has only an 001, and not the field that a rule takes the number from. */
  private Unit.Delete withStoredIdentity(Unit.Delete delete) {
    List<String> candidates = numbered(delete.identity()).limit(2).toList();
    List<Problem> problems = new ArrayList<>(delete.problems());
    if (candidates.size() > 1) {
      problems.add(
          Problem.warning(
              "ambiguous-deletion",
              "It lacks the record number that the store's rules name, and %d records have its %s. Nothing was deleted."
                  .formatted(numbered(delete.identity()).count(), delete.identity())));
    }
    return new Unit.Delete(
        delete.place(),
        problems,
        candidates.size() == 1 ? candidates.getFirst() : delete.identity());
  }

  private Stream<String> numbered(String identity) {
    if (identity.isEmpty()
        || IdentityKind.NAMED_FIELD.made(identity)
        || stored.living(LedgerHash.of(SourceRecord.idOf(source, identity))).isPresent()) {
      return Stream.empty();
    }
    if (byPlainIdentity == null) {
      IdentityIndex index = new IdentityIndex(scratch);
      stored
          .of(source, IdentityKind.NAMED_FIELD::made)
          .forEach(record -> index.add(mapper.presentIdentity(record), record.identity()));
      byPlainIdentity = index;
    }
    return byPlainIdentity.storedFor(identity);
  }
}

package colophon.store.bulk;

import colophon.model.Iris;
import colophon.store.ledger.StoreSchema;
import colophon.store.load.GuardedMapper;
import colophon.store.load.LoadTally;
import colophon.store.pack.GenerationPacker;
import colophon.store.tdb.Database;
import colophon.store.tdb.Ledger;
import java.util.Optional;

/**
 * What every stage of a rebuild works with.
 *
 * @param former the generation before, in the caller's transaction; empty for a new store
 * @param packer takes the terms and the ledger's rows of the new generation
 */
public record RebuildContext(
    Optional<Database> former,
    GenerationPacker packer,
    StoreSchema schema,
    Iris iris,
    GuardedMapper mapper,
    LoadTally tally) {

  Optional<Ledger> formerLedger() {
    return former.map(Database::ledger);
  }
}

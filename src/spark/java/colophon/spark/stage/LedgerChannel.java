package colophon.spark.stage;

import colophon.spark.flow.StepTask;
import colophon.store.built.LedgerBatch;

/** The rows for the store's ledger that a task makes. They stay in its partition until the end. */
final class LedgerChannel {
  static final String NAME = "ledger";

  private LedgerChannel() {}

  static LedgerBatch open(StepTask task) {
    return new LedgerBatch(batch -> task.put(NAME, 0, batch));
  }
}

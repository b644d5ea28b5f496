package colophon.store;

import colophon.store.file.StoreFolder;

/** The scratch files and the half-made generations of the stores that this process has open. */
public final class UnfinishedWork {
  private UnfinishedWork() {}

  /**
   * Deletes them, for a process that is about to end. A rebuild that is under way fails, and those
   * stores take no further load.
   */
  public static void discard() {
    StoreFolder.discardAllWork();
  }
}

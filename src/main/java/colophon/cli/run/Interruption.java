package colophon.cli.run;

import colophon.store.UnfinishedWork;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** What Ctrl-C or SIGTERM does to a command: the disk that its unfinished work took is freed. */
public final class Interruption {
  private static final AtomicBoolean ENDING = new AtomicBoolean();

  private Interruption() {}

  /** Called once by a process that runs one command and ends. */
  public static void prepare() {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  ENDING.set(true);
                  UnfinishedWork.discard();
                }));
  }

  /**
   * Never returns in a process that is ending. A failure then comes from the files that were taken
   * away, and must be neither reported nor tidied up by halves.
   */
  public static void awaitIfEnding() {
    while (ENDING.get()) {
      LockSupport.park();
    }
  }
}

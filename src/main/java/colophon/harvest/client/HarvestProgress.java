package colophon.harvest.client;

import colophon.store.LoadListener;
import java.util.function.Consumer;

/** Tells the user how far the fetching has got. */
public final class HarvestProgress {
  private final LoadListener listener;
  private final Consumer<String> notes;
  private String phase = "harvesting";
  private long done;
  private long total;

  public HarvestProgress(LoadListener listener, Consumer<String> notes) {
    this.listener = listener;
    this.notes = notes;
  }

  void reached(String newPhase, long records, long ofAll) {
    phase = newPhase;
    done = records;
    total = ofAll;
    pulse();
  }

  /** Every wait calls this, since it is how a harvest in a server learns that its user has gone. */
  void pulse() {
    listener.progress(phase, done, total);
  }

  void note(String line) {
    notes.accept(line);
  }
}

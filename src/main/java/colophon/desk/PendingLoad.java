package colophon.desk;

import colophon.model.Iris;
import colophon.server.endpoint.UploadedFile;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.IOUtils;

/** A file that has been tried, and waits for the cataloguer to load it. */
final class PendingLoad implements AutoCloseable {
  /**
   * What the dry run said, or the load.
   *
   * @param waits whether the file can still be loaded
   */
  record Outcome(LoadAccount account, LoadReport report, boolean waits) {}

  private final String id = DeskSession.newSecret();
  private final UploadedFile file;
  private final LoadOptions options;
  private final AtomicBoolean taken = new AtomicBoolean();
  private volatile Outcome outcome;

  /** Makes the dry run. */
  PendingLoad(Store store, UploadedFile file) throws IOException {
    this.file = file;
    String source = file.option("source").orElse(Iris.DEFAULT_SOURCE).strip();
    options = new LoadOptions(source, file.flag("replace"), false, false);
    LoadAccount account = new LoadAccount();
    LoadReport report =
        store.load(
            file.units(source), new LoadOptions(source, options.replace(), false, true), account);
    outcome = new Outcome(account, report, true);
  }

  String id() {
    return id;
  }

  String name() {
    return file.name();
  }

  String source() {
    return options.source();
  }

  Outcome outcome() {
    return outcome;
  }

  /** Returns false if the file has been loaded or given up already. */
  boolean commit(Store store) throws IOException {
    if (taken.getAndSet(true)) {
      return false;
    }
    outcome = new Outcome(outcome.account(), outcome.report(), false);
    try (file) {
      LoadAccount account = outcome.account().withoutProblems();
      outcome = new Outcome(account, store.load(file.units(source()), options, account), false);
      return true;
    }
  }

  /** A load that is under way closes the file itself. */
  @Override
  public void close() {
    if (!taken.getAndSet(true)) {
      IOUtils.closeQuietly(file::close);
    }
  }
}

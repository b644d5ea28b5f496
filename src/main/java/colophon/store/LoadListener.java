package colophon.store;

import colophon.model.Finding;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import java.util.Optional;

/** Hears of a load as it runs, on the thread that started it. */
public interface LoadListener {
  LoadListener SILENT = new LoadListener() {};

  /** Called often. The total is 0 while it is unknown. */
  default void progress(String phase, long done, long total) {}

  /** Each warning and each reason for a refusal, with its place. */
  default void problem(Problem problem) {}

  /** For each problem that comes from a shape, just after {@link #problem}. */
  default void finding(Finding finding) {}

  /**
   * In a dry run, each record that would be added, replaced or removed. A refusal at the same place
   * may follow.
   */
  default void wouldChange(
      String place, Optional<SourceRecord> before, Optional<SourceRecord> after) {}

  /** In a dry run, the RDF statements that would be added, or if negative removed. */
  default void wouldChange(String place, long statements) {}
}

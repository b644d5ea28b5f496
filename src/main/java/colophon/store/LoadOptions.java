package colophon.store;

import colophon.model.Iris;

/**
 * How to load.
 *
 * @param replace also remove what the source had and the input lacks
 * @param strict store nothing if any unit is refused
 * @param dryRun do everything but commit
 * @param skipDiskCheck start a large load even if the disk seems too small for it
 */
public record LoadOptions(
    String source, boolean replace, boolean strict, boolean dryRun, boolean skipDiskCheck) {
  public LoadOptions {
    Iris.checkSourceName(source);
  }

  public LoadOptions(String source, boolean replace, boolean strict, boolean dryRun) {
    this(source, replace, strict, dryRun, false);
  }

  public static LoadOptions into(String source) {
    return new LoadOptions(source, false, false, false);
  }
}

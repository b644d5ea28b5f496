package colophon.spark.flow;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Local files as any other program writes them. Hadoop's own class leaves a checksum file beside
 * each and, without its native library, starts {@code chmod} for each.
 */
public final class PlainLocalFileSystem extends RawLocalFileSystem {
  /** A copy of the configuration, in which this class handles {@code file:} paths. */
  public static Configuration in(Configuration given) {
    Configuration hadoop = new Configuration(given);
    hadoop.set("fs.file.impl", PlainLocalFileSystem.class.getName());
    hadoop.setBoolean("fs.file.impl.disable.cache", true);
    return hadoop;
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {
    // The user's umask has decided.
  }
}

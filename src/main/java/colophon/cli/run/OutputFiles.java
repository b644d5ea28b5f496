package colophon.cli.run;

import colophon.model.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks that an output file can be written before a long job starts. */
public final class OutputFiles {
  private OutputFiles() {}

  public static Path checked(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)) {
      throw new UsageException("cannot write " + file + ": it is a folder");
    }
    if (folder != null && !Files.isDirectory(folder)) {
      throw new UsageException("cannot write " + file + ": there is no folder " + folder);
    }
    return file;
  }
}

package colophon.input;

import colophon.model.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.CloseShieldInputStream;

/** A file or a stream that has not been opened yet, with the name that messages call it by. */
record InputFile(String name, IOSupplier<InputStream> opener) {
  /** What file managers leave in folders, beside the files whose names begin with a dot. */
  private static final Set<String> HIDDEN = Set.of("Thumbs.db", "desktop.ini", "__MACOSX");

  /** Notes, checksums and queries that come with an export. Named on their own, they are read. */
  private static final Pattern ABOUT_THE_DATA =
      Pattern.compile("(?i)(?:readme|licen[cs]e)(?:\\.txt)?|index\\.txt|.*\\.(?:md|rq|md5|sha256)");

  static InputFile of(String name, InputStream in) {
    return new InputFile(name, () -> CloseShieldInputStream.wrap(in));
  }

  /** The file of this name, or every file under the folder of this name. */
  static List<InputFile> find(String name, Path workingFolder) {
    List<InputFile> files = new ArrayList<>();
    try {
      Path shown = Path.of(name);
      if (name.isEmpty() || !Files.exists(workingFolder.resolve(shown))) {
        throw new UsageException("no such file or folder: " + name);
      }
      add(shown, workingFolder, new HashSet<>(), files);
    } catch (AccessDeniedException e) {
      throw new UsageException("no permission to read " + e.getFile(), e);
    } catch (IOException | InvalidPathException e) {
      throw new UsageException("cannot read " + name + ": " + e.getMessage(), e);
    }
    if (files.isEmpty()) {
      throw new UsageException("the folder " + name + " has no files");
    }
    return files;
  }

  private static void add(Path shown, Path workingFolder, Set<Path> seen, List<InputFile> files)
      throws IOException {
    Path path = workingFolder.resolve(shown);
    if (!Files.exists(path)) {
      throw new UsageException("no such file or folder: " + shown + " is a broken link");
    } else if (!Files.isReadable(path)) {
      throw new AccessDeniedException(shown.toString());
    } else if (!Files.isDirectory(path)) {
      files.add(new InputFile(shown.toString(), () -> Files.newInputStream(path)));
    } else if (seen.add(path.toRealPath())) {
      try (Stream<Path> entries = Files.list(path)) {
        for (Path entry : entries.map(Path::getFileName).sorted().toList()) {
          if (isData(entry.toString())) {
            add(shown.resolve(entry), workingFolder, seen, files);
          }
        }
      }
    }
  }

  static boolean isData(String name) {
    return !isHidden(name) && !ABOUT_THE_DATA.matcher(name).matches();
  }

  /** "~$" begins the lock file of a workbook that is open in Excel. */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || name.startsWith("~$") || HIDDEN.contains(name);
  }
}

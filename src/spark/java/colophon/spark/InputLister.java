package colophon.spark;

import colophon.input.Inputs;
import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.spark.stage.InputPiece;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Finds the files that a command line names, on any Hadoop file system, in the order of a load. */
final class InputLister {
  private static final String STANDARD_INPUT = "-";
  private static final char UNDECODED = 0xFFFD;
  private static final Pattern WITH_SCHEME = Pattern.compile("[A-Za-z][\\w+.-]*:/.*");

  private final Configuration hadoop;
  private final Path copyOfInput;
  private final InputStream standardInput;
  private final Map<String, List<InputPiece>> bySource = new LinkedHashMap<>();
  private final Set<Path> seenFolders = new HashSet<>();

  /** Standard input is copied to the given file, where the executors can read it. */
  InputLister(Configuration hadoop, InputStream standardInput, Path copyOfInput) {
    this.hadoop = hadoop;
    this.standardInput = standardInput;
    this.copyOfInput = copyOfInput;
  }

  /** Hadoop alone would take the colon of {@code export 12:30.mrc} for the end of a scheme. */
  static Path pathOf(String name) {
    if (name.isEmpty()) {
      throw new UsageException("the name of a file or folder is empty");
    }
    return WITH_SCHEME.matcher(name).matches() ? new Path(name) : new Path(null, null, name);
  }

  /** The files of each source stand together, and the sources are in the order of their first. */
  List<InputPiece> list(List<SourceOptions.Argument> arguments) throws IOException {
    if (arguments.stream().filter(each -> each.name().equals(STANDARD_INPUT)).count() > 1) {
      throw new UsageException("standard input (-) can be read only once");
    }
    for (SourceOptions.Argument argument : arguments) {
      if (argument.name().equals(STANDARD_INPUT)) {
        copyInput(argument.source().orElse(Iris.DEFAULT_SOURCE));
        continue;
      }
      Path path = pathOf(argument.name());
      seenFolders.clear();
      if (add(argument.name(), path.getFileSystem(hadoop), path, argument.source()) == 0) {
        throw new UsageException("the folder " + argument.name() + " has no files");
      }
    }
    return bySource.values().stream().flatMap(List::stream).toList();
  }

  private void copyInput(String source) throws IOException {
    try (OutputStream out = copyOfInput.getFileSystem(hadoop).create(copyOfInput)) {
      add(InputPiece.ofFile(source, "standard input", copyOfInput, standardInput.transferTo(out)));
    }
  }

  /** Returns the number of files that it added. */
  private int add(String shown, FileSystem files, Path path, Optional<String> source)
      throws IOException {
    FileStatus status = statusOf(shown, files, path);
    if (!status.isDirectory()) {
      String name =
          source.orElseGet(
              () -> Iris.checkSourceName(StringUtils.substringBefore(path.getName(), '.')));
      add(InputPiece.ofFile(name, shown, status.getPath(), status.getLen()));
      return 1;
    }
    int added = 0;
    if (seenFolders.add(withoutLinks(files, status.getPath()))) {
      for (String name : namesIn(files, path).sorted().toList()) {
        if (Inputs.isReadWithItsFolder(name)) {
          Path entry = new Path(path, new Path(null, null, name));
          added += add(shown.replaceFirst("/*$", "/") + name, files, entry, source);
        }
      }
    }
    return added;
  }

  private void add(InputPiece file) {
    bySource.computeIfAbsent(file.source(), none -> new ArrayList<>()).add(file);
  }

  /** Hadoop's listing of a local folder leaves out, without a word, what it cannot open. */
  private static Stream<String> namesIn(FileSystem files, Path folder) throws IOException {
    return files instanceof RawLocalFileSystem local
        ? Arrays.stream(FileUtil.list(local.pathToFile(folder)))
        : Arrays.stream(files.listStatus(folder)).map(entry -> entry.getPath().getName());
  }

  private static String whyMissing(String shown, FileSystem files, Path path) {
    if (shown.indexOf(UNDECODED) >= 0) {
      return "the name of " + shown + " is not in the locale's encoding; rename it";
    }
    boolean link =
        files instanceof RawLocalFileSystem local
            && Files.isSymbolicLink(local.pathToFile(path).toPath());
    return "no such file or folder: " + shown + (link ? " is a broken link" : "");
  }

  private static FileStatus statusOf(String shown, FileSystem files, Path path) throws IOException {
    FileStatus status;
    try {
      status = files.getFileStatus(path);
    } catch (FileNotFoundException e) {
      throw new UsageException(whyMissing(shown, files, path), e);
    }
    if (files instanceof RawLocalFileSystem local) {
      File file = local.pathToFile(path);
      if (!file.canRead()) {
        throw new UsageException("no permission to read " + shown);
      } else if (!file.isFile() && !file.isDirectory()) {
        throw new UsageException(shown + " is a pipe or a device, which only - can stand for");
      }
    }
    return status;
  }

  private static Path withoutLinks(FileSystem files, Path folder) throws IOException {
    return files instanceof RawLocalFileSystem local
        ? new Path(local.pathToFile(folder).getCanonicalFile().toURI())
        : folder;
  }
}

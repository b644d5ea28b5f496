package colophon.cli.run;

import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.server.socket.CommandClient;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/**
 * Brings a command and its store together. One process holds a store at a time, so while a server
 * has it the whole command line is run in that server, with this process's streams.
 */
public final class StoreAccess {
  private static final Pattern OWN_STREAM =
      Pattern.compile("(--[a-z]+=)?(?:/dev/std(in|out|err)|/(?:dev|proc/self)/fd/(\\d+))");
  private static final Map<String, String> DESCRIPTORS = Map.of("in", "0", "out", "1", "err", "2");

  /** The part of a command that needs the store. Returns the exit status. */
  @FunctionalInterface
  public interface CatalogueTask {
    int on(OpenCatalogue catalogue) throws IOException;
  }

  private StoreAccess() {}

  public static int run(Path directory, Invocation invocation, CatalogueTask work)
      throws IOException {
    if (invocation.served().isPresent()) {
      return work.on(invocation.served().get());
    }
    Optional<CommandClient> server = CommandClient.connect(directory);
    if (server.isPresent()) {
      return server
          .get()
          .run(
              invocation.arguments().stream().map(StoreAccess::asTheServerSeesIt).toList(),
              invocation.folder(),
              invocation.in(),
              invocation.out(),
              invocation.messages().stream());
    }
    try (OpenCatalogue catalogue = OpenCatalogue.open(directory)) {
      return work.on(catalogue);
    }
  }

  /** Runs the work on a throw-away store, which is removed even after Ctrl-C. */
  public static int temporary(Iris iris, CatalogueTask work) throws IOException {
    try (OpenCatalogue catalogue = OpenCatalogue.temporary(iris)) {
      File folder = catalogue.store().directory().toFile();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder)));
      return work.on(catalogue);
    }
  }

  /** The shell's {@code <(zcat x)} is {@code /dev/fd/63}, which in the server is something else. */
  private static String asTheServerSeesIt(String argument) {
    Matcher stream = OWN_STREAM.matcher(argument);
    if (!stream.matches()) {
      return argument;
    }
    String descriptor =
        stream.group(3) == null ? DESCRIPTORS.get(stream.group(2)) : stream.group(3);
    String path = "/proc/" + ProcessHandle.current().pid() + "/fd/" + descriptor;
    if (!Files.exists(Path.of(path))) {
      throw new UsageException(
          "the server that holds the store cannot open " + argument + "; use -");
    }
    return stream.group(1) == null ? path : stream.group(1) + path;
  }
}

package colophon.server.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An address for the socket in a store's folder. An address holds only about a hundred bytes, so a
 * deep folder is reached through a short link that lasts until this is closed.
 */
final class SocketPath implements AutoCloseable {
  private static final int LONGEST = 100;
  private static final String NAME = "socket";

  private final Path folder;
  private final @Nullable Path link;

  SocketPath(Path store) throws IOException {
    this.folder = folderIn(store).toAbsolutePath();
    this.link =
        folder.resolve(NAME).toString().getBytes(UTF_8).length <= LONGEST
            ? null
            : Files.createSymbolicLink(Files.createTempDirectory("colophon").resolve("s"), folder);
  }

  static Path folderIn(Path store) {
    return store.resolve("server");
  }

  static Path fileIn(Path store) {
    return folderIn(store).resolve(NAME);
  }

  UnixDomainSocketAddress address() {
    return UnixDomainSocketAddress.of((link == null ? folder : link).resolve(NAME));
  }

  @Override
  public void close() throws IOException {
    if (link != null) {
      Files.delete(link);
      Files.delete(link.getParent());
    }
  }
}

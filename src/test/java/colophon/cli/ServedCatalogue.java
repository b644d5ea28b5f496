package colophon.cli;

import colophon.cli.run.OpenCatalogue;
import colophon.model.Iris;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.server.socket.CommandSocket;
import colophon.store.Store;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A primary or a replica, served in this process as {@code serve} would serve it. */
record ServedCatalogue(
    OpenCatalogue catalogue, Server server, CommandSocket socket, List<String> log)
    implements AutoCloseable {
  /** Makes the store if there is none. */
  static ServedCatalogue primary(Path folder, int port) {
    OpenCatalogue catalogue =
        Store.exists(folder)
            ? OpenCatalogue.open(folder)
            : OpenCatalogue.create(folder, new Iris(Iris.DEFAULT_BASE));
    return serve(catalogue, port, InstalledRelease.TOKEN, new CopyOnWriteArrayList<>());
  }

  static ServedCatalogue replica(Path folder, String url, @Nullable String token) {
    List<String> log = new CopyOnWriteArrayList<>();
    return serve(OpenCatalogue.follow(folder, url, token, log::add), 0, token, log);
  }

  private static ServedCatalogue serve(
      OpenCatalogue catalogue, int port, @Nullable String token, List<String> log) {
    ServerSettings settings =
        ServerSettings.standard().withAddress("127.0.0.1", port).withToken(token).withLog(log::add);
    return new ServedCatalogue(
        catalogue,
        catalogue.serve(settings),
        CommandSocket.open(catalogue.store().directory(), ServerRunner.on(catalogue)),
        log);
  }

  /** The sorted lines of {@code export}, whether or not a server holds the store. */
  static List<String> export(Path store) {
    return Run.in(store, "export", "--store", store.toString())
        .exits(0)
        .out()
        .lines()
        .sorted()
        .toList();
  }

  Store store() {
    return catalogue.store();
  }

  String url() {
    return server.address().toString();
  }

  CatalogueClient client() {
    return new CatalogueClient(url());
  }

  List<String> export() {
    return export(store().directory());
  }

  long copies() {
    return log.stream().filter(line -> line.startsWith("Copying")).count();
  }

  @Override
  public void close() {
    try (catalogue;
        server) {
      socket.close();
    }
  }
}

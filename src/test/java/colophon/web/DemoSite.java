package colophon.web;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.search.SearchIndex;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Store;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The demonstration catalogue on a real server. */
final class DemoSite implements AutoCloseable {
  final Store store = Store.temporary(new Iris(Iris.DEFAULT_BASE), Mappers.standard());
  private final SearchIndex index = SearchIndex.open(store);
  private final Server server;

  DemoSite() {
    load(Inputs.of(InputOptions.into("main"), Path.of("data", "catalogue")));
    server =
        Server.start(
            store,
            ServerSettings.standard().withAddress("127.0.0.1", 0),
            new Website(store, index).routes());
  }

  void load(String name, String content) {
    load(
        Inputs.of(
            name,
            new ByteArrayInputStream(content.getBytes(StandardCharsets.UTF_8)),
            InputOptions.into("main")));
  }

  String url(String path) {
    return server.address().resolve(path).toString();
  }

  @Override
  public void close() {
    server.close();
    index.close();
    store.close();
  }

  private void load(Inputs inputs) {
    store.load(inputs, LoadOptions.into("main"), LoadListener.SILENT);
  }
}

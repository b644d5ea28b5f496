package colophon.desk;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.model.Isbdm;
import colophon.search.SearchIndex;
import colophon.server.Server;
import colophon.server.ServerSettings;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.web.Website;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.system.G;
import org.apache.jena.vocabulary.DCTerms;

/** A small catalogue with doubtful cases, on a real server with the desk. */
final class DeskSite implements AutoCloseable {
  static final String TOKEN = "open-sesame";

  /** Each has a number, an author and a title. */
  static final List<String> BOOKS =
      List.of(
          "1|Orr, Ada|Winter harbour",
          "2|Orr, Ada|Winter habour",
          "3|Hill, Tom|Gulls <b>& terns</b>",
          "4|Hill, Tom|Gulls <b>& terns</b>",
          "5|Hill, Tom|Seabirds",
          "6|Roth, Eva|Spring tides",
          "7|Roth, Eva|Spring tidse");

  final Store store;
  private final SearchIndex index;
  private final Server server;

  DeskSite(String base, String token) {
    store = Store.temporary(new Iris(base), Mappers.standard());
    load(file(BOOKS, "First"));
    index = SearchIndex.open(store);
    ServerSettings settings = ServerSettings.standard().withToken(token);
    Website site = new Website(store, index, settings.isWritable());
    server =
        Server.start(
            store, settings, site.routes().and(new Desk(store, index, site, settings).routes()));
  }

  /** The books in MarcEdit's text form, each with this note. */
  static byte[] file(List<String> books, String note) {
    return books.stream()
        .map(book -> book.split("\\|"))
        .map(
            cells ->
                "=LDR  00000nam a2200000 i 4500\n=001  %s\n=100  1\\$a%s\n=245  10$a%s\n=500  \\\\$a%s\n"
                    .formatted(cells[0], cells[1], cells[2], note))
        .collect(Collectors.joining("\n"))
        .getBytes(StandardCharsets.UTF_8);
  }

  void load(byte[] file) {
    store.load(
        Inputs.of("books.mrk", new ByteArrayInputStream(file), InputOptions.into("main")),
        LoadOptions.into("main"),
        LoadListener.SILENT);
  }

  String url(String path) {
    return server.address() + path;
  }

  int port() {
    return server.port();
  }

  long position() {
    return store.read(Snapshot::position);
  }

  /** The IRI of the work of the record with this number. */
  String work(String number) {
    return store.read(
        snapshot -> {
          Graph graph = snapshot.graph();
          Node record =
              G.getOnePO(
                  graph, DCTerms.identifier.asNode(), NodeFactory.createLiteralString(number));
          Node edition = G.getOneSP(graph, record, FOAF.primaryTopic.asNode());
          return G.getOneSP(graph, edition, Isbdm.workEmbodied).getURI();
        });
  }

  @Override
  public void close() {
    server.close();
    index.close();
    store.close();
  }
}

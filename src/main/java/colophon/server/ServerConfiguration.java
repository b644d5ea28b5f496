package colophon.server;

import colophon.http.SiteSettings;
import colophon.model.Bundled;
import colophon.model.UsageException;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.query.service.AllowedServices;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.shared.JenaException;
import org.apache.jena.system.G;

/** An assembler file, and the settings of Colophon's that it holds beside Fuseki's. */
final class ServerConfiguration {
  static final String NS = "urn:colophon:config:";

  private static final String BUNDLED = "fuseki-config/colophon.ttl";
  private static final String ALLOWED_SERVICE = "allowedService";
  private static final List<String> SITE_SETTINGS =
      List.of("title", "description", "publisher", "licence", "contact");

  private final String name;
  private final Graph graph;
  private final Graph defaults;
  private final AllowedServices services;
  private final FusekiSettings fuseki;

  private ServerConfiguration(String name, Graph graph, Graph defaults) {
    this.name = name;
    this.graph = graph;
    this.defaults = defaults;
    refuseUnknownSettings();
    this.services = readServices();
    this.fuseki = new FusekiSettings(graph, !services.isEmpty());
  }

  static ServerConfiguration bundled() {
    Graph graph = RDFParser.fromString(Bundled.text(BUNDLED), Lang.TURTLE).toGraph();
    return new ServerConfiguration(BUNDLED, graph, graph);
  }

  static ServerConfiguration read(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new UsageException(file + ": no such configuration file, or it cannot be read");
    }
    try {
      Graph graph =
          RDFParser.source(file)
              .forceLang(Lang.TURTLE)
              .errorHandler(ErrorHandlerFactory.errorHandlerExceptionOnError())
              .toGraph();
      return new ServerConfiguration(file.toString(), graph, bundled().graph);
    } catch (JenaException e) {
      throw new UsageException(file + ": " + e.getMessage(), e);
    }
  }

  String name() {
    return name;
  }

  FusekiSettings fuseki() {
    return fuseki;
  }

  AllowedServices services() {
    return services;
  }

  SiteSettings site() {
    return new SiteSettings(
        text("title").orElseThrow(),
        text("description"),
        text("publisher"),
        text("licence"),
        text("contact").map(address -> address.replaceFirst("^mailto:", "")));
  }

  Limits limits() {
    Limits limits = Limits.none();
    for (Limit limit : Limit.values()) {
      String value = text(limit.setting()).orElseThrow();
      if (!value.matches("[1-9][0-9]{0,17}")) {
        throw wrong(limit.setting(), "must be a whole number above 0, not " + value);
      }
      limits = limits.with(limit, Long.parseLong(value));
    }
    // However many queries run, they leave half of the heap to everything else.
    long share = Runtime.getRuntime().maxMemory() / 2 / limits.of(Limit.CONCURRENT_QUERIES);
    return limits.with(
        Limit.QUERY_MEMORY_BYTES, Math.min(share, limits.of(Limit.QUERY_MEMORY_BYTES)));
  }

  private Optional<String> text(String setting) {
    return value(graph, setting)
        .or(() -> value(defaults, setting))
        .map(ServerConfiguration::textOf);
  }

  private static String textOf(Node value) {
    return value.isLiteral() ? value.getLiteralLexicalForm() : value.toString();
  }

  private AllowedServices readServices() {
    List<Node> values = G.listSP(graph, Node.ANY, NodeFactory.createURI(NS + ALLOWED_SERVICE));
    if (values.stream().anyMatch(Node::isBlank)) {
      throw wrong(ALLOWED_SERVICE, "takes URLs with commas between them, and not a list");
    }
    try {
      return AllowedServices.of(values.stream().map(ServerConfiguration::textOf).toList());
    } catch (UsageException e) {
      throw wrong(ALLOWED_SERVICE, String.valueOf(e.getMessage()));
    }
  }

  private Optional<Node> value(Graph source, String setting) {
    Node property = NodeFactory.createURI(NS + setting);
    List<Node> values = source.stream(null, property, null).map(Triple::getObject).toList();
    if (values.size() > 1) {
      throw wrong(setting, "has more than one value");
    }
    return values.stream().findFirst();
  }

  /** A misspelt limit would otherwise leave the default in force without a word. */
  private void refuseUnknownSettings() {
    List<String> known =
        Stream.of(
                SITE_SETTINGS.stream(),
                Stream.of(ALLOWED_SERVICE),
                Arrays.stream(Limit.values()).map(Limit::setting))
            .flatMap(names -> names)
            .toList();
    for (Triple triple : graph.find().toList()) {
      String property = triple.getPredicate().getURI();
      if (property.startsWith(NS) && !known.contains(property.substring(NS.length()))) {
        throw wrong(property.substring(NS.length()), "is not one of " + String.join(", ", known));
      }
    }
  }

  private UsageException wrong(String setting, String cause) {
    return new UsageException(name + ": config:" + setting + " " + cause);
  }
}

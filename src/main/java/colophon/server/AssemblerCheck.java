package colophon.server;

import colophon.model.Bundled;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.fuseki.FusekiConfigException;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.util.FmtUtils;
import org.apache.jena.system.G;
import org.apache.jena.system.GList;
import org.apache.jena.vocabulary.RDF;

/**
 * Refuses each setting of Jena's that would have no effect. Fuseki passes over what it does not
 * know, and much of what it knows configures parts that Colophon replaces.
 */
final class AssemblerCheck {
  static final String FUSEKI = "http://jena.apache.org/fuseki#";
  static final String ASSEMBLER = "http://jena.hpl.hp.com/2005/11/Assembler#";
  static final Node EMPTY_DATASET = NodeFactory.createURI(ASSEMBLER + "RDFDatasetZero");

  private static final Pattern JENAS =
      Pattern.compile("http://jena\\.(apache\\.org|hpl\\.hp\\.com)/.*");
  private static final String NOWHERE = "-";
  private static final List<List<String>> SETTINGS = Bundled.rows("server/fuseki-settings.tsv");
  private static final List<String> OPERATIONS =
      List.of(
          "fuseki:query",
          "fuseki:update",
          "fuseki:gsp-r",
          "fuseki:gsp-rw",
          "config:import",
          "config:validate");
  private static final PrefixMapping PREFIXES =
      PrefixMapping.Factory.create()
          .setNsPrefix("fuseki", FUSEKI)
          .setNsPrefix("ja", ASSEMBLER)
          .setNsPrefix("config", ServerConfiguration.NS)
          .setNsPrefix("tdb2", "http://jena.apache.org/2016/tdb#")
          .setNsPrefix("tdb", "http://jena.hpl.hp.com/2008/tdb#")
          .lock();

  private final Graph graph;
  private final Node service;

  /**
   * @throws FusekiConfigException unless the file has one service
   */
  AssemblerCheck(Graph graph) {
    this.graph = graph;
    Set<Node> services = new HashSet<>(G.nodesOfTypeAsList(graph, term("fuseki:Service")));
    for (Node list : objects(Node.ANY, "fuseki:services")) {
      services.addAll(GList.members(graph, list));
    }
    if (services.size() != 1) {
      throw new FusekiConfigException(
          "it needs one fuseki:Service, since a server has one store, and it has "
              + services.size());
    }
    this.service = services.iterator().next();
  }

  /** The term that a name such as {@code fuseki:pingEP} stands for. */
  static Node term(String prefixed) {
    return NodeFactory.createURI(PREFIXES.expandPrefix(prefixed));
  }

  Node service() {
    return service;
  }

  /**
   * @throws FusekiConfigException that names the first setting at fault
   */
  void run() {
    objects(service, "fuseki:dataset").forEach(this::checkDataset);
    graph.stream()
        .filter(triple -> JENAS.matcher(triple.getPredicate().getURI()).matches())
        .sorted(Comparator.comparing(triple -> triple.getPredicate().getURI()))
        .forEach(this::checkSetting);
    List<Node> names = objects(service, "fuseki:name");
    if (names.size() != 1 || !names.getFirst().isLiteral()) {
      throw new FusekiConfigException("the service needs one fuseki:name, such as \"/\" or \"ds\"");
    }
    objects(service, "fuseki:endpoint").forEach(this::checkOperation);
    requireOnly(
        "fuseki:compactEP",
        "false",
        "The store compacts itself, and 'colophon compact' works while the server runs.");
    requireOnly(
        "fuseki:contextPath",
        "/?",
        "The path comes from the store's base IRI. For /ds/sparql, give the service the fuseki:name \"ds\".");
  }

  /** What a node is to Fuseki: server, service, dataset, endpoint, alias, context or nothing. */
  String roleOf(Node node) {
    if (node.equals(service)) {
      return "service";
    }
    if (graph.contains(node, RDF.Nodes.type, term("fuseki:Server"))) {
      return "server";
    }
    if (graph.contains(service, term("fuseki:dataset"), node)) {
      return "dataset";
    }
    if (graph.contains(service, term("fuseki:endpoint"), node)) {
      return "endpoint";
    }
    if (graph.contains(Node.ANY, term("ja:context"), node)) {
      return "context";
    }
    // As in the older form, fuseki:serviceQuery [ fuseki:name "sparql" ].
    return graph.contains(service, Node.ANY, node) ? "alias" : "nothing";
  }

  /** Before Fuseki sees it, since assembling a dataset creates a database at its location. */
  private void checkDataset(Node dataset) {
    List<Node> types = G.listSP(graph, dataset, RDF.Nodes.type);
    if (!types.equals(List.of(EMPTY_DATASET))) {
      throw new FusekiConfigException(
          "fuseki:dataset cannot name a dataset or a location of its own: Colophon serves the store that --store"
              + " names. Leave fuseki:dataset out. To bring data from Fuseki, dump it as N-Quads and load the dump.");
    }
  }

  private void checkSetting(Triple triple) {
    String name = PREFIXES.shortForm(triple.getPredicate().getURI());
    List<String> row =
        SETTINGS.stream()
            .filter(each -> each.getFirst().equals(name))
            .findFirst()
            .orElseThrow(
                () -> new FusekiConfigException(name + " is not a setting that Colophon knows"));
    if (row.get(1).equals(NOWHERE)) {
      throw new FusekiConfigException(name + " is not supported. " + row.get(2));
    }
    List<String> roles = List.of(row.get(1).split(" ", -1));
    if (!roles.contains(roleOf(triple.getSubject()))) {
      throw new FusekiConfigException(
          name
              + " has no effect where it stands. It belongs to the "
              + String.join(
                  " or the ", roles.stream().filter(role -> !role.equals("alias")).toList()));
    }
  }

  private void checkOperation(Node endpoint) {
    List<Node> operations = objects(endpoint, "fuseki:operation");
    if (operations.size() != 1) {
      throw new FusekiConfigException("each fuseki:endpoint needs one fuseki:operation");
    }
    String name = FmtUtils.stringForNode(operations.getFirst(), PREFIXES);
    if (!OPERATIONS.contains(name.replace("gsp_", "gsp-"))) {
      throw new FusekiConfigException(
          "Colophon does not offer the operation "
              + name
              + ", only "
              + String.join(", ", OPERATIONS));
    }
  }

  private void requireOnly(String setting, String pattern, String advice) {
    for (Node value : objects(Node.ANY, setting)) {
      if (!value.isLiteral() || !value.getLiteralLexicalForm().matches(pattern)) {
        throw new FusekiConfigException(setting + " is not supported. " + advice);
      }
    }
  }

  private List<Node> objects(Node subject, String setting) {
    return G.listSP(graph, subject, term(setting));
  }
}

package colophon.server;

import static colophon.server.AssemblerCheck.term;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.fuseki.FusekiConfigException;
import org.apache.jena.fuseki.server.Endpoint;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.sparql.util.MappingRegistry;
import org.apache.jena.sparql.util.Symbol;
import org.apache.jena.system.G;
import org.apache.jena.vocabulary.RDF;

/** Fuseki's own settings in an assembler file: the admin routes and the time-outs. */
final class FusekiSettings {
  private static final Pattern MILLISECONDS =
      Pattern.compile("(?:(-1|\\d{1,12}) *, *)?([1-9]\\d{0,11})");
  private static final Pattern UNION = Pattern.compile("(?:tdb[12]?:|.*#)unionDefaultGraph");

  /** From the widest to the narrowest, which wins. */
  private static final List<String> SCOPES = List.of("server", "service", "dataset");

  private static final Map<Operation, String> TIMEOUTS =
      Map.of(Operation.Query, "arq:queryTimeout", Operation.Update, "arq:updateTimeout");

  private final Graph graph;
  private final AssemblerCheck file;
  private final Map<String, Duration> timeouts = new HashMap<>();

  /**
   * @param federates whether any endpoint is allowed for {@code SERVICE}
   * @throws FusekiConfigException if a setting would have no effect
   */
  FusekiSettings(Graph graph, boolean federates) {
    this.graph = graph;
    this.file = new AssemblerCheck(graph);
    file.run();
    Stream.of("fuseki:pingEP", "fuseki:statsEP", "fuseki:metricsEP")
        .forEach(flag -> isOn(flag, false));
    graph.stream(Node.ANY, term("ja:context"), Node.ANY)
        .sorted(Comparator.comparingInt(each -> SCOPES.indexOf(file.roleOf(each.getSubject()))))
        .forEach(each -> readContext(each.getSubject(), each.getObject(), federates));
  }

  boolean hasPing() {
    return isOn("fuseki:pingEP", true);
  }

  boolean hasStats() {
    return isOn("fuseki:statsEP", false);
  }

  boolean hasMetrics() {
    return isOn("fuseki:metricsEP", false);
  }

  /** The time that the file gives a query or an update at this endpoint, if it gives any. */
  Optional<Duration> timeout(Endpoint endpoint) {
    return Optional.ofNullable(TIMEOUTS.get(endpoint.getOperation()))
        .flatMap(
            name ->
                Optional.ofNullable(endpoint.getContext())
                    .map(context -> context.getAsString(Symbol.create(expanded(name))))
                    .map(value -> duration(name, value))
                    .or(() -> Optional.ofNullable(timeouts.get(name))));
  }

  /**
   * The file as Fuseki is to read it. It gets an empty dataset and no admin servlets. Nor does it
   * get the server's context, which it would copy into the one that the whole JVM shares.
   */
  Graph forFuseki() {
    Graph copy = GraphFactory.createDefaultGraph();
    GraphUtil.addInto(copy, graph);
    Stream.of(
            "fuseki:pingEP",
            "fuseki:statsEP",
            "fuseki:metricsEP",
            "fuseki:compactEP",
            "fuseki:dataset")
        .forEach(setting -> copy.remove(Node.ANY, term(setting), Node.ANY));
    graph.stream(Node.ANY, term("ja:context"), Node.ANY)
        .filter(each -> SCOPES.contains(file.roleOf(each.getSubject())))
        .forEach(copy::delete);
    Node dataset = NodeFactory.createBlankNode();
    copy.add(file.service(), term("fuseki:dataset"), dataset);
    copy.add(dataset, RDF.Nodes.type, AssemblerCheck.EMPTY_DATASET);
    return copy;
  }

  private boolean isOn(String flag, boolean otherwise) {
    if (!graph.contains(Node.ANY, term(flag), Node.ANY)) {
      return otherwise;
    }
    String value = text(Node.ANY, flag);
    if (!value.equals("true") && !value.equals("false")) {
      throw new FusekiConfigException(flag + " must be true or false, not " + value);
    }
    return value.equals("true");
  }

  private void readContext(Node owner, Node context, boolean federates) {
    String name = text(context, "ja:cxtName");
    String value = text(context, "ja:cxtValue");
    for (Map.Entry<Operation, String> timeout : TIMEOUTS.entrySet()) {
      if (expanded(name).equals(expanded(timeout.getValue()))) {
        readTimeout(owner, timeout.getKey(), timeout.getValue(), value);
        return;
      }
    }
    if (UNION.matcher(name).matches()) {
      require(
          value.equals("true"),
          name + " cannot be turned off: the default graph is always the union");
    } else if (expanded(name).equals(expanded("arq:httpServiceAllowed"))) {
      require(
          value.equals(Boolean.toString(federates)),
          name
              + " does not decide what SERVICE may call. List each endpoint with config:allowedService");
    } else {
      throw new FusekiConfigException(
          "the context setting "
              + name
              + " has no effect in Colophon. Only arq:queryTimeout and arq:updateTimeout have");
    }
  }

  private void readTimeout(Node owner, Operation operation, String name, String value) {
    Duration time = duration(name, value);
    if (SCOPES.contains(file.roleOf(owner))) {
      timeouts.put(name, time);
    } else {
      require(
          graph.contains(owner, term("fuseki:operation"), operation.getId()),
          name
              + " has no effect on an endpoint whose operation is not fuseki:"
              + operation.getJsonName());
    }
  }

  private static Duration duration(String name, String value) {
    Matcher parts = MILLISECONDS.matcher(value.strip());
    require(parts.matches(), name + " must be a number of milliseconds above 0, not " + value);
    long whole = Long.parseLong(parts.group(2));
    long first = parts.group(1) == null ? -1 : Long.parseLong(parts.group(1));
    require(
        first < 0 || first >= whole,
        name
            + " cannot have a time for the first row, since Colophon sends nothing until it has the whole answer. Write \""
            + whole
            + "\"");
    return Duration.ofMillis(whole);
  }

  private String text(Node subject, String setting) {
    List<Node> values = G.listSP(graph, subject, term(setting));
    require(
        values.size() == 1 && values.getFirst().isLiteral(),
        setting + " needs one value, which is a literal");
    return values.getFirst().getLiteralLexicalForm();
  }

  private static String expanded(String name) {
    return MappingRegistry.mapPrefixName(name);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new FusekiConfigException(fault);
    }
  }
}

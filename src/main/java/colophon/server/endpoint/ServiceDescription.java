package colophon.server.endpoint;

import colophon.http.Exchange;
import colophon.http.Handler;
import colophon.model.Bundled;
import colophon.query.result.ResultFormat;
import colophon.store.Snapshot;
import colophon.store.Statistics;
import colophon.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.graph.GraphFactory;

/** What a bare GET of the endpoint gives: its description, or the workbench in a browser. */
public final class ServiceDescription implements Handler {
  private static final int MOST_GRAPHS = 1000;

  private final Store store;
  private final Optional<Handler> workbench;
  private final boolean federates;
  private final Query template = QueryFactory.create(Bundled.text("server/service.rq"));

  public ServiceDescription(Store store, Optional<Handler> workbench, boolean federates) {
    this.store = store;
    this.workbench = workbench;
    this.federates = federates;
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    List<String> offers = new ArrayList<>();
    ResultFormat.ofGraphs().forEach(format -> offers.add(format.mediaTypes().getFirst()));
    offers.add("text/html");
    if (workbench.isPresent() && exchange.prefers(offers).equals(Optional.of("text/html"))) {
      workbench.get().handle(exchange);
    } else {
      SparqlProtocol.send(exchange, describe(exchange, store.read(Snapshot::statistics)));
    }
  }

  private Graph describe(Exchange exchange, Statistics statistics) {
    Query query = template.cloneQuery();
    Var graph = Var.alloc("graph");
    Var size = Var.alloc("size");
    query.setValuesDataBlock(
        List.of(graph, size),
        statistics.graphs().entrySet().stream()
            .limit(MOST_GRAPHS)
            .map(
                each -> BindingFactory.binding(graph, each.getKey(), size, number(each.getValue())))
            .toList());
    String endpoint = exchange.url(exchange.path());
    return QueryExec.graph(GraphFactory.createDefaultGraph())
        .query(query)
        .substitution("endpoint", NodeFactory.createURI(endpoint))
        .substitution("dataset", NodeFactory.createURI(endpoint + "#dataset"))
        .substitution("union", NodeFactory.createURI(endpoint + "#union"))
        .substitution("title", NodeFactory.createLiteralString(exchange.site().title()))
        .substitution("triples", number(statistics.triples()))
        .substitution("federates", NodeValue.makeBoolean(federates).asNode())
        .construct();
  }

  private static Node number(long count) {
    return NodeValue.makeInteger(count).asNode();
  }
}

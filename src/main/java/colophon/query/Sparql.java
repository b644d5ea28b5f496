package colophon.query;

import colophon.model.UsageException;
import colophon.query.exec.PatternEvaluation;
import colophon.query.limit.AllowedFunctions;
import colophon.query.limit.AllowedPropertyFunctions;
import colophon.query.limit.Limit;
import colophon.query.limit.Limits;
import colophon.query.limit.QueryBudget;
import colophon.query.plan.TextSearchFunction;
import colophon.query.result.GraphResultWriter;
import colophon.query.result.ResultFormat;
import colophon.query.service.AllowedServices;
import colophon.search.SearchIndex;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Iterator;
import java.util.Map;
import org.apache.commons.lang3.function.FailableConsumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryException;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.pfunction.PropertyFunction;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.update.UpdateException;
import org.apache.jena.update.UpdateRequest;
import org.jspecify.annotations.Nullable;

/**
 * Runs SPARQL 1.1 from anyone. Nothing in a request can read a file, load a class, or call a URL
 * other than those of {@link #withServices}. The default graph is the union of all graphs, and the
 * ontology's prefixes need no declaration.
 *
 * <p>A request that cannot be meant is a {@link UsageException}, and one that asks too much is a
 * {@link colophon.query.limit.LimitExceeded}. Many threads may use one instance.
 */
public final class Sparql {
  static {
    JenaSystem.init();
  }

  private final Limits limits;
  private final Duration time;
  private final AllowedFunctions functions;
  private final @Nullable SearchIndex search;
  private final AllowedServices services;

  public Sparql(Limits limits) {
    this(
        limits,
        Duration.ofSeconds(limits.of(Limit.QUERY_SECONDS)),
        new AllowedFunctions(),
        null,
        AllowedServices.none());
  }

  private Sparql(
      Limits limits,
      Duration time,
      AllowedFunctions functions,
      @Nullable SearchIndex search,
      AllowedServices services) {
    this.limits = limits;
    this.time = time;
    this.functions = functions;
    this.search = search;
    this.services = services;
  }

  /** Offers the index as the property function {@code col:search}. */
  public Sparql withSearch(SearchIndex index) {
    return new Sparql(limits, time, functions, index, services);
  }

  /** Lets {@code SERVICE} call these endpoints. */
  public Sparql withServices(AllowedServices allowed) {
    return new Sparql(limits, time, functions, search, allowed);
  }

  /** Sets the time limit, as an operator may. */
  public Sparql withTimeLimit(Duration limit) {
    return new Sparql(limits, limit, functions, search, services);
  }

  /** Lowers the time limit. It cannot be raised. */
  public Sparql within(Duration shorter) {
    return shorter.compareTo(time) < 0 ? withTimeLimit(shorter) : this;
  }

  public Query parse(Snapshot snapshot, String text) {
    return new SparqlParser(limits, !services.isEmpty()).query(snapshot, text);
  }

  public UpdateRequest parseUpdate(Snapshot snapshot, String text) {
    return new SparqlParser(limits, !services.isEmpty()).update(snapshot, text);
  }

  /** Writes the answer as it is found. After an exception, what was written is not an answer. */
  public void answer(Snapshot snapshot, Query query, ResultFormat format, OutputStream out)
      throws IOException {
    bounded(
        budget ->
            new QueryAnswer(query, evaluate(snapshot, query, budget), snapshot, budget)
                .write(format, out));
  }

  /** Runs the query, and writes its plan as text in the place of its answer. */
  public void explain(Snapshot snapshot, Query query, OutputStream out) throws IOException {
    bounded(
        budget ->
            out.write(
                new QueryAnswer(query, evaluate(snapshot, query, budget), snapshot, budget)
                    .plan()
                    .getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes statements in one of {@link ResultFormat#ofGraphs()}, within the limits of a query. */
  public void write(
      Iterator<Quad> quads, PrefixMapping prefixes, ResultFormat format, OutputStream out) {
    bounded(budget -> new GraphResultWriter(format, prefixes, budget, out).write(quads));
  }

  /** Applies all the operations in one {@link Store#write}. The clock starts with the write. */
  public void update(Store store, UpdateRequest request) {
    store.write(
        dataset -> {
          try (Snapshot snapshot = store.snapshot()) {
            bounded(
                budget -> {
                  UpdateExecutor updater =
                      new UpdateExecutor(
                          dataset,
                          store.iris(),
                          query -> evaluate(snapshot, query, budget),
                          budget);
                  request.forEach(updater::apply);
                });
          }
        });
  }

  private PatternEvaluation evaluate(Snapshot snapshot, Query query, QueryBudget budget) {
    Map<String, PropertyFunction> offered =
        search == null
            ? Map.of()
            : Map.of(TextSearchFunction.PROPERTY.getURI(), new TextSearchFunction(search, budget));
    return new PatternEvaluation(
        snapshot,
        query,
        functions,
        new AllowedPropertyFunctions(
            offered,
            iri -> snapshot.graph().contains(Node.ANY, NodeFactory.createURI(iri), Node.ANY)),
        services,
        budget);
  }

  private <E extends Exception> void bounded(FailableConsumer<QueryBudget, E> work) throws E {
    try (QueryBudget budget = new QueryBudget(limits, time)) {
      try {
        work.accept(budget);
      } catch (QueryCancelledException e) {
        throw budget.reason();
      } catch (QueryException | UpdateException e) {
        throw new UsageException(String.valueOf(e.getMessage()), e);
      } catch (StackOverflowError e) {
        throw SparqlParser.tooDeep();
      }
    }
  }
}

package colophon.query;

import colophon.query.exec.PatternEvaluation;
import colophon.query.limit.QueryBudget;
import colophon.query.result.GraphResultWriter;
import colophon.query.result.ResultFormat;
import colophon.query.result.SelectResultWriter;
import colophon.store.Snapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.modify.TemplateLib;

/** Turns a pattern's solutions into the answer of a SELECT, ASK, CONSTRUCT or DESCRIBE query. */
final class QueryAnswer {
  /** A graph streams, so a triple is known for a repeat only while it is among this many. */
  private static final int REMEMBERED_TRIPLES = 100_000;

  private final Query query;
  private final PatternEvaluation evaluation;
  private final Snapshot snapshot;
  private final QueryBudget budget;
  private final QueryBudget.MemoryAccount memory;

  QueryAnswer(Query query, PatternEvaluation evaluation, Snapshot snapshot, QueryBudget budget) {
    this.query = query;
    this.evaluation = evaluation;
    this.snapshot = snapshot;
    this.budget = budget;
    this.memory = budget.account();
  }

  void write(ResultFormat format, OutputStream out) throws IOException {
    Iterator<Binding> solutions = evaluation.solutions();
    if (query.isSelectType()) {
      new SelectResultWriter(format, budget, out).write(query.getProjectVars(), solutions);
    } else if (query.isAskType()) {
      new SelectResultWriter(format, budget, out).write(solutions.hasNext());
    } else {
      Iterator<Triple> triples =
          query.isConstructType() ? construct(solutions) : describe(solutions);
      new GraphResultWriter(format, prefixes(), budget, out)
          .write(Iter.map(triples, triple -> Quad.create(Quad.defaultGraphIRI, triple)));
    }
    // ARQ may have taken a cancellation inside an expression for an unbound value.
    budget.tick();
  }

  /** The plan, with the rows that each step gave. The answer itself is not made. */
  String plan() {
    String plan = evaluation.explain(!query.isAskType(), prefixes());
    budget.tick();
    return plan;
  }

  private PrefixMapping prefixes() {
    return PrefixMapping.Factory.create()
        .setNsPrefixes(query.getPrefixMapping())
        .withDefaultMappings(snapshot.ontology().prefixes());
  }

  private Iterator<Triple> construct(Iterator<Binding> solutions) {
    LinkedHashSet<Triple> recent = new LinkedHashSet<>();
    return Iter.filter(
        TemplateLib.calcTriples(query.getConstructTemplate().getTriples(), solutions),
        triple -> {
          if (!Quad.create(Quad.defaultGraphIRI, triple).isLegalAsData() || !recent.add(triple)) {
            return false;
          }
          memory.add(bytesOf(triple));
          if (recent.size() > REMEMBERED_TRIPLES) {
            memory.add(-bytesOf(recent.removeFirst()));
          }
          return true;
        });
  }

  private Iterator<Triple> describe(Iterator<Binding> solutions) {
    Set<Node> described = new HashSet<>();
    Iterator<Node> found =
        Iter.flatMap(
            solutions,
            row ->
                query.getProjectVars().stream().map(row::get).filter(Objects::nonNull).iterator());
    return Iter.flatMap(
        Iter.concat(query.getResultURIs().iterator(), found), node -> describe(node, described));
  }

  /** A thing's statements, with those of its minted nomens and of the blank nodes that it has. */
  private Iterator<Triple> describe(Node thing, Set<Node> described) {
    List<Triple> triples = new ArrayList<>();
    Deque<Node> open = new ArrayDeque<>(List.of(thing));
    while (!open.isEmpty()) {
      Node node = open.remove();
      if (!node.isLiteral() && described.add(node)) {
        memory.add(QueryBudget.bytesOf(node));
        for (Triple triple : evaluation.defaultGraph().find(node, null, null).toList()) {
          triples.add(triple);
          if (triple.getObject().isBlank()
              || snapshot.iris().ownerOf(triple.getObject()).equals(thing)) {
            open.add(triple.getObject());
          }
        }
      }
    }
    return triples.iterator();
  }

  private static long bytesOf(Triple triple) {
    return QueryBudget.bytesOf(triple.getSubject()) + QueryBudget.bytesOf(triple.getObject());
  }
}

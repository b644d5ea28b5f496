package colophon.query.plan;

import colophon.model.Col;
import colophon.model.UsageException;
import colophon.query.limit.QueryBudget;
import colophon.search.SearchIndex;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.sparql.pfunction.PropFuncArgType;
import org.apache.jena.sparql.pfunction.PropertyFunctionEval;
import org.jspecify.annotations.Nullable;

/**
 * {@code ?thing col:search "text"}, or in full {@code (?thing ?score) col:search ("text" class
 * limit)}.
 */
public final class TextSearchFunction extends PropertyFunctionEval {
  public static final Node PROPERTY = Col.term("search");

  private static final String USAGE =
      "Write ?thing col:search \"text\", or (?thing ?score) col:search (\"text\" class limit)."
          + " The text must be bound by then, and the limit is from 1 to %d."
              .formatted(SearchIndex.MOST_MATCHES);

  private final SearchIndex index;
  private final QueryBudget.MemoryAccount memory;
  private final Map<List<Node>, Map<Node, Node>> scoresByRequest = new HashMap<>();

  public TextSearchFunction(SearchIndex index, QueryBudget budget) {
    super(PropFuncArgType.PF_ARG_EITHER, PropFuncArgType.PF_ARG_EITHER);
    this.index = index;
    this.memory = budget.account();
  }

  @Override
  public QueryIterator execEvaluated(
      Binding input, PropFuncArg left, Node property, PropFuncArg right, ExecutionContext context) {
    List<Node> results = itemsOf(left);
    if (results.isEmpty() || results.size() > 2) {
      throw new UsageException(USAGE);
    }
    Map<Node, Node> scores = scoresByRequest.computeIfAbsent(itemsOf(right), this::search);
    Node wanted = results.getFirst();
    Iterator<Node> things =
        Var.isVar(wanted)
            ? scores.keySet().iterator()
            : Iter.of(wanted).filter(scores::containsKey);
    return QueryIterPlainWrapper.create(
        Iter.iter(things)
            .map(
                thing -> {
                  Binding row = bind(input, wanted, thing);
                  return row == null || results.size() == 1
                      ? row
                      : bind(row, results.getLast(), Objects.requireNonNull(scores.get(thing)));
                })
            .removeNulls(),
        context);
  }

  private Map<Node, Node> search(List<Node> request) {
    if (request.isEmpty() || !request.getFirst().isLiteral()) {
      throw new UsageException(USAGE);
    }
    Node type = null;
    int limit = SearchIndex.MOST_MATCHES;
    for (Node option : request.subList(1, request.size())) {
      if (option.isURI()) {
        type = option;
      } else {
        limit = limitOf(option);
      }
    }
    Map<Node, Node> scores = new LinkedHashMap<>();
    index
        .find(request.getFirst().getLiteralLexicalForm(), type, limit)
        .forEach(hit -> scores.put(hit.entity(), NodeValue.makeFloat(hit.score()).asNode()));
    memory.add(
        QueryBudget.bytesOf(request.getFirst())
            + scores.size() * 2L * QueryBudget.bytesOf(PROPERTY));
    return scores;
  }

  private static int limitOf(Node option) {
    int limit = option.isLiteral() ? NumberUtils.toInt(option.getLiteralLexicalForm()) : 0;
    if (limit < 1 || limit > SearchIndex.MOST_MATCHES) {
      throw new UsageException(USAGE);
    }
    return limit;
  }

  private static @Nullable Binding bind(Binding row, Node place, Node value) {
    Node present = Var.lookup(row, place);
    if (Var.isVar(present)) {
      return BindingFactory.binding(row, Var.alloc(present), value);
    }
    return present.equals(value) ? row : null;
  }

  static List<Node> itemsOf(PropFuncArg argument) {
    return argument.isList() ? argument.getArgList() : List.of(argument.getArg());
  }
}

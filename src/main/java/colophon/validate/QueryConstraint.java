package colophon.validate;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.jspecify.annotations.Nullable;

/**
 * A constraint in SPARQL. Each solution of a SELECT is a fault. An ASK is put to each value, which
 * is at fault if the answer is no.
 *
 * @param constants the pre-bound variables, except for the focus node and the value
 * @param message a template, in which {@code {$name}} or {@code {?name}} stands for a variable
 */
record QueryConstraint(
    Node component, ShapeQuery query, Binding constants, @Nullable String message)
    implements CompiledConstraint {
  static final Var THIS = Var.alloc("this");
  static final Var VALUE = Var.alloc("value");

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{[$?]([^{}]+)}");

  @Override
  public List<Fault> faults(Graph data, Node focus, ShapePath path) {
    Binding given = BindingFactory.binding(constants, THIS, focus);
    if (query.query().isAskType()) {
      return path.values(data, focus, Integer.MAX_VALUE).stream()
          .map(value -> BindingFactory.binding(given, VALUE, value))
          .filter(asked -> query.solutions(data, asked).isEmpty())
          .map(asked -> fault(asked, BindingFactory.empty(), asked.get(VALUE)))
          .toList();
    }
    Node usual = path instanceof ShapePath.Self ? focus : null;
    return query.solutions(data, given).stream()
        .map(row -> fault(given, row, row.contains(VALUE) ? row.get(VALUE) : usual))
        .toList();
  }

  @Override
  public Stream<ShapeDependency> reads(ShapePath before, ShapePath path) {
    return SparqlReadAnalysis.of(query.query(), before, path);
  }

  private Fault fault(Binding given, Binding row, @Nullable Node value) {
    Node property = row.get("path");
    Node stated = row.get("message");
    return new Fault(
        component,
        value,
        value == null ? List.of() : List.of(value),
        stated != null && stated.isLiteral() ? stated.getLiteralLexicalForm() : fill(given, row),
        property != null && property.isURI() ? property : null);
  }

  private @Nullable String fill(Binding given, Binding row) {
    return message == null
        ? null
        : PLACEHOLDER
            .matcher(message)
            .replaceAll(
                place -> {
                  Node term = (row.contains(place.group(1)) ? row : given).get(place.group(1));
                  return Matcher.quoteReplacement(term == null ? place.group() : inWords(term));
                });
  }

  private static String inWords(Node term) {
    return term.isLiteral() ? term.getLiteralLexicalForm() : NodeFmtLib.strNT(term);
  }
}

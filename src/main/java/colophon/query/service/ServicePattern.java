package colophon.query.service;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.Syntax;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.syntax.Element;

/**
 * One {@code SERVICE} clause as its author wrote it.
 *
 * @param endpoint an IRI or a variable
 * @param text the pattern in braces, with every IRI written in full
 * @param variables those that the pattern may bind
 */
record ServicePattern(Node endpoint, boolean silent, String text, List<Var> variables) {
  private static final Pattern PLAIN_IRI =
      Pattern.compile("[A-Za-z][\\w+.-]*:[^\\x00-\\x20<>\"{}|^`\\\\]*");
  private static final Pattern PLAIN_LANGUAGE =
      Pattern.compile("(?:[A-Za-z]++(?:-[A-Za-z0-9]++){0,8})?");
  private static final Pattern LIKE_AN_ESCAPE = Pattern.compile("\\\\[uU]");

  static ServicePattern of(OpService service, Element pattern) {
    Query query = new Query();
    query.setQueryAskType();
    query.setQueryPattern(pattern);
    String ask = query.serialize(Syntax.syntaxSPARQL_11);
    return new ServicePattern(
        service.getService(),
        service.getSilent(),
        ask.substring(ask.indexOf('{')).strip(),
        OpVars.visibleVars(service.getSubOp()).stream()
            .filter(each -> Var.isNamedVar(each))
            .sorted(Comparator.comparing(Var::getVarName))
            .toList());
  }

  /**
   * Whether a value can be written into a query, and mean the same there. A blank node cannot, nor
   * can an IRI or a language that a function has put brackets into.
   */
  static boolean canSend(Node value) {
    if (value.isLiteral()) {
      return PLAIN_IRI.matcher(value.getLiteralDatatypeURI()).matches()
          && PLAIN_LANGUAGE.matcher(value.getLiteralLanguage()).matches()
          && value.getLiteralBaseDirection() == null
          && !LIKE_AN_ESCAPE.matcher(value.getLiteralLexicalForm()).find();
    }
    return value.isURI() && PLAIN_IRI.matcher(value.getURI()).matches();
  }

  /**
   * The query for the solutions that agree with any of these rows, which bind the same variables.
   */
  String queryFor(List<Binding> known) {
    List<Var> bound = variables.stream().filter(known.getFirst()::contains).toList();
    if (bound.isEmpty()) {
      return "SELECT * WHERE " + text;
    }
    return "SELECT * WHERE {\nVALUES %s {\n%s\n}\n%s\n}"
        .formatted(
            inBrackets(bound.stream().map(Var::toString)),
            known.stream()
                .map(row -> inBrackets(bound.stream().map(row::get).map(NodeFmtLib::strNT)))
                .collect(Collectors.joining("\n")),
            text);
  }

  private static String inBrackets(Stream<String> terms) {
    return terms.collect(Collectors.joining(" ", "(", ")"));
  }
}

package colophon.server;

import static colophon.W3cSuite.MANIFEST;

import colophon.W3cSuite;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.ResultSet;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.resultset.RDFInput;
import org.apache.jena.sparql.resultset.ResultsCompare;
import org.apache.jena.sparql.resultset.ResultsReader;
import org.apache.jena.sparql.resultset.SPARQLResult;

/** The answer that a query of the W3C's suite should get. */
record W3cAnswer(W3cSuite suite, Resource test, Query query) {
  private static final String RESULTS = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#";
  private static final Map<String, Lang> TABLES =
      Map.of(
          "srx",
          ResultSetLang.RS_XML,
          "srj",
          ResultSetLang.RS_JSON,
          "tsv",
          ResultSetLang.RS_TSV,
          "csv",
          ResultSetLang.RS_CSV);

  /** The syntax to ask for, which for a table is that of the suite's own file. */
  Lang syntax() {
    return isGraph() ? Lang.NTRIPLES : TABLES.getOrDefault(extension(), ResultSetLang.RS_JSON);
  }

  boolean matches(String answer) {
    if (isGraph()) {
      return RDFParser.fromString(answer, Lang.NTRIPLES)
          .toGraph()
          .isIsomorphicWith(suite.graph(file()));
    }
    if (extension().equals("csv")) {
      return linesOf(answer).equals(linesOf(suite.text(file())));
    }
    SPARQLResult actual = read(answer);
    SPARQLResult expected = TABLES.containsKey(extension()) ? read(suite.text(file())) : readRdf();
    if (expected.isBoolean()) {
      return expected.getBooleanResult().equals(actual.getBooleanResult());
    }
    List<Binding> wanted = rowsOf(expected.getResultSet());
    List<Binding> got = rowsOf(actual.getResultSet());
    // A computed number may be written in any form. One of the data must come back as it is.
    boolean computes =
        !query.getProject().getExprs().isEmpty() || query.toString().contains("BIND");
    return isSame(wanted, got)
        || (computes && isSame(byValue(wanted), byValue(got)))
        || (extension().equals("tsv") && isSame(byValue(wanted), byValue(got)));
  }

  private boolean isSame(List<Binding> wanted, List<Binding> got) {
    RowSet one = RowSetStream.create(query.getProjectVars(), wanted.iterator());
    RowSet other = RowSetStream.create(query.getProjectVars(), got.iterator());
    return query.hasOrderBy()
        ? ResultsCompare.equalsByTermAndOrder(one, other)
        : ResultsCompare.equalsByTerm(one, other);
  }

  private static List<Binding> byValue(List<Binding> rows) {
    return rows.stream()
        .map(
            row -> {
              BindingBuilder canonical = Binding.builder();
              row.forEach((variable, term) -> canonical.add(variable, byValue(term)));
              return canonical.build();
            })
        .toList();
  }

  /** One form for each value, within the term's own datatype. */
  private static Node byValue(Node term) {
    NodeValue value = NodeValue.makeNode(term);
    if (!value.isNumber() && !value.isBoolean()) {
      return term;
    }
    String form =
        value.isNumber()
            ? Double.toString(value.getDouble())
            : Boolean.toString(value.getBoolean());
    return NodeFactory.createLiteralString(form + "^^" + term.getLiteralDatatypeURI());
  }

  /** REDUCED may leave any number of repeats. */
  private List<Binding> rowsOf(ResultSet table) {
    List<Binding> rows = Iter.toList(RowSet.adapt(table));
    return query.isReduced() ? rows.stream().distinct().toList() : rows;
  }

  private SPARQLResult read(String text) {
    return ResultsReader.create()
        .lang(syntax())
        .build()
        .readAny(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  private SPARQLResult readRdf() {
    Model model = ModelFactory.createModelForGraph(suite.graph(file()));
    return query.isAskType()
        ? new SPARQLResult(
            model
                .listObjectsOfProperty(model.createProperty(RESULTS + "boolean"))
                .next()
                .asLiteral()
                .getBoolean())
        : new SPARQLResult(RDFInput.fromRDF(model));
  }

  private static List<String> linesOf(String csv) {
    return csv.replaceAll("_:\\w+", "_:b").lines().toList();
  }

  private boolean isGraph() {
    return query.isConstructType() || query.isDescribeType();
  }

  private RDFNode file() {
    return W3cSuite.value(test, MANIFEST + "result");
  }

  private String extension() {
    return file().toString().replaceFirst(".*\\.", "");
  }
}

package colophon.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.query.limit.Limits;
import colophon.store.Store;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The reference is ARQ's bottom-up evaluation in memory, which follows the standard to the letter.
 */
class AgreementWithArqTest {
  private static final int QUERIES = Integer.getInteger("queries", 300);

  private static Store store;
  private static DatasetGraph reference;

  private final Sparql sparql = new Sparql(Limits.none());

  @BeforeAll
  static void load() {
    store = Stores.empty();
    Stores.load(store, "test", "test.trig", new RandomQueries(0).data(140));
    // Most triples are then in the columns, and the later changes in their deltas.
    store.compact();
    Stores.update(
        new Sparql(Limits.none()),
        store,
        RandomQueries.PREFIX + "DELETE WHERE { GRAPH ?g { :n3 ?p ?o } }");
    Stores.load(store, "test", "more.trig", new RandomQueries(1).data(30));
    reference = Stores.copy(store);
  }

  @AfterAll
  static void close() {
    store.close();
  }

  @Test
  void randomQueriesHaveTheAnswersThatTheStandardGives() {
    int answered = 0;
    for (int seed = 0; seed < QUERIES; seed++) {
      String text = new RandomQueries(seed).query();
      List<String> expected = expected(text, reference);
      List<String> actual = inOrder(text, Stores.answer(sparql, store, text, "tsv"));
      assertThat(actual).as("seed %d: %s", seed, text).isEqualTo(expected);
      answered += expected.size() > 2 ? 1 : 0;
    }
    assertThat(answered).isGreaterThan(QUERIES / 5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?a :p0 ?b OPTIONAL { ?b :p1 ?c } OPTIONAL { ?d :p2 [] FILTER (?d = ?c) }",
        "?a :p0 ?b OPTIONAL { ?b :p1 ?c } ?d :p2 [] FILTER sameTerm(?d, ?c)",
        "?a :p0 ?b . ?c :p1 ?d FILTER (?b = ?c) FILTER sameTerm(?a, ?d)",
        "?a :p0 ?b OPTIONAL { { SELECT ?b { ?b :p1 [] } ORDER BY ?b LIMIT 2 } ?b :p2 ?c }",
        "?a :p0 ?b { ?b :p2 ?c } UNION { SELECT ?b { ?b :p1 [] } ORDER BY ?b LIMIT 2 }",
        "?a :p0 ?b OPTIONAL { GRAPH :g1 { SELECT ?b ?c { ?b :p1 ?c } ORDER BY ?b ?c OFFSET 2 } }",
        "VALUES ?a { :nowhere :n1 } ?a :p0? ?a",
        "VALUES ?a { :nowhere :n1 } { ?a :p0* ?b } UNION { :nowhere :p0* ?a }",
        "VALUES ?a { :nowhere } FILTER EXISTS { ?a :p0? ?b }"
      })
  void whatArqsOptimizerGetsWrongHasTheStandardsAnswer(String pattern) {
    String text = RandomQueries.PREFIX + "SELECT ?a ?b ?c ?d { " + pattern + " }";

    assertThat(inOrder(text, Stores.answer(sparql, store, text, "tsv")))
        .isEqualTo(expected(text, reference));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?a (COUNT(DISTINCT ?a) AS ?b) { [] :p0 ?a } GROUP BY (STRLEN(STR(?a)) AS ?a)",
        "SELECT ?a ?b { ?a :p0 ?b } GROUP BY (?a AS ?b) (?b AS ?a)",
        "SELECT ?a { SELECT DISTINCT * { ?a :p0 [] } }",
        "?a :p0 ?b FILTER NOT EXISTS { { ?a :p1 :n1 } UNION { ?b :p2 :n2 } UNION { ?b :p0 ?a } }",
        "VALUES ?a { :n1 :n2 UNDEF } { ?a :p0 ?b MINUS { ?b :p1 :n1 } }",
        "?a :p0 ?b { SELECT DISTINCT ?a ?c ?d { ?a :p0 [] . ?c :p1 [] . ?d :p2 [] } }",
        "' NaN'^^<http://www.w3.org/2001/XMLSchema#double> :p0? ?a FILTER (?a != ?a)"
      })
  void whatTheRandomQueriesSeldomReachHasTheStandardsAnswer(String pattern) {
    whatArqsOptimizerGetsWrongHasTheStandardsAnswer(pattern);
  }

  private static List<String> expected(String text, DatasetGraph all) {
    Query query = QueryFactory.create(text);
    DatasetGraph dataset =
        query.hasDatasetDescription()
            ? DynamicDatasets.dynamicDataset(query.getDatasetDescription(), all, false)
            : all;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ResultsWriter.create()
        .lang(ResultSetLang.RS_TSV)
        .write(
            out,
            RowSetStream.create(
                query.getProjectVars(), Algebra.execRef(Algebra.compile(query), dataset)));
    return inOrder(text, out.toString(UTF_8));
  }

  private static List<String> inOrder(String query, String table) {
    boolean isSorted = query.substring(query.lastIndexOf('}')).contains("ORDER BY");
    return (isSorted ? table.lines() : table.lines().sorted()).toList();
  }
}

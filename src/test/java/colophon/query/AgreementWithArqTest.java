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
import org.junit.jupiter.api.Test;

/**
 * The reference is ARQ's bottom-up evaluation in memory, which follows the standard to the letter.
 */
class AgreementWithArqTest {
  private static final int QUERIES = Integer.getInteger("queries", 150);

  private final Sparql sparql = new Sparql(Limits.none());

  @Test
  void randomQueriesHaveTheAnswersThatTheStandardGives() {
    try (Store store = Stores.empty()) {
      Stores.load(store, "test", "test.trig", new RandomQueries(0).data());
      DatasetGraph reference = Stores.copy(store);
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

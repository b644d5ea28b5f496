package colophon.store;

import java.nio.file.Path;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;

/** Queries a stopped store as {@code tdb2.tdbquery} does, with none of Colophon's code. */
public final class StockTdb2 {
  private StockTdb2() {}

  /** The number of quads. */
  public static long count(Path store) {
    DatasetGraph stock = DatabaseMgr.connectDatasetGraph(store.toString());
    try {
      return stock.calculateRead(
          () -> {
            try (QueryExec query =
                QueryExec.dataset(stock)
                    .query("SELECT (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } }")
                    .build()) {
              return Long.parseLong(query.select().next().get("n").getLiteralLexicalForm());
            }
          });
    } finally {
      TDBInternal.expel(stock);
    }
  }
}

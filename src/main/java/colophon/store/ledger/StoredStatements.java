package colophon.store.ledger;

import colophon.infer.StatementSource;
import colophon.model.Iris;
import colophon.store.tdb.Database;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** The statements of a generation, for finding why one was derived. */
public class StoredStatements implements StatementSource {
  public final Database database;
  public final Node inferred;

  public StoredStatements(Database database, Iris iris) {
    this.database = database;
    this.inferred = iris.inferredGraph();
  }

  @Override
  public Graph graph() {
    return database.union();
  }

  @Override
  public boolean isAsserted(Triple triple) {
    return database.graphsOf(triple).stream().anyMatch(graph -> !graph.equals(inferred));
  }
}

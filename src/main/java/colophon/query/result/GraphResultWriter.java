package colophon.query.result;

import colophon.query.limit.QueryBudget;
import colophon.rdf.RdfWriter;
import java.io.OutputStream;
import java.util.Iterator;
import org.apache.jena.graph.Node;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Quad;

/** Writes the statements of a CONSTRUCT or DESCRIBE answer as they come. */
public final class GraphResultWriter {
  private final RdfWriter writer;
  private final QueryBudget budget;

  public GraphResultWriter(
      ResultFormat format, PrefixMapping prefixes, QueryBudget budget, OutputStream out) {
    this.writer = RdfWriter.open(format.syntax(), out, prefixes.getNsPrefixMap());
    this.budget = budget;
  }

  public void write(Iterator<Quad> quads) {
    QueryBudget.MemoryAccount run = budget.account();
    Node subject = Node.ANY;
    while (quads.hasNext()) {
      budget.tick();
      Quad quad = quads.next();
      // A writer may keep one subject's statements until the next subject comes.
      if (!quad.getSubject().equals(subject)) {
        subject = quad.getSubject();
        run.release();
      }
      run.add(QueryBudget.bytesOf(quad.getObject()));
      writer.accept(quad);
    }
    writer.finish();
  }
}

package colophon.infer;

import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;

/** The statements that derivation works on. */
public interface StatementSource {
  /** Asserted and derived statements together. It matches terms, not values. */
  Graph graph();

  boolean isAsserted(Triple triple);

  /** Facts whose derived part can be changed. */
  interface Editable extends StatementSource {
    /** Adds the triple as derived unless it is there in some way, and says whether it did. */
    boolean derive(Triple triple);

    /** Takes the triple away if it is derived, and says whether it did. */
    boolean retract(Triple triple);
  }
}

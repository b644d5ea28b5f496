package colophon.model;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The terms that ISO 25964 adds to SKOS. */
public final class IsoThes {
  public static final String NS = "http://purl.org/iso25964/skos-thes#";

  public static final Node CompoundEquivalence = term("CompoundEquivalence");
  public static final Node ConceptGroup = term("ConceptGroup");
  public static final Node SplitNonPreferredTerm = term("SplitNonPreferredTerm");
  public static final Node ThesaurusArray = term("ThesaurusArray");
  public static final Node plusUF = term("plusUF");
  public static final Node plusUse = term("plusUse");
  public static final Node plusUseTerm = term("plusUseTerm");
  public static final Node superOrdinate = term("superOrdinate");

  private IsoThes() {}

  private static Node term(String localName) {
    return NodeFactory.createURI(NS + localName);
  }
}

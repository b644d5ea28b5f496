package colophon.model;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * Colophon's own terms, for the few things that no published vocabulary says. Each is defined in
 * {@code ontology/colophon.ttl}.
 */
public final class Col {
  public static final String NS = "urn:colophon:vocab:";

  public static final Node Record = term("Record");
  public static final Node source = term("source");
  public static final Node keyword = term("keyword");
  public static final Node subjectTerm = term("subjectTerm");
  public static final Node indexedUnder = term("indexedUnder");
  public static final Node authorizedAccessPoint = term("authorizedAccessPoint");
  public static final Node variantAccessPoint = term("variantAccessPoint");
  public static final Node title = term("title");
  public static final Node name = term("name");
  public static final Node identifier = term("identifier");
  public static final Node isbn = term("isbn");
  public static final Node aggregating = term("aggregating");
  public static final Node original = term("original");
  public static final Node serial = term("serial");
  public static final Node contentType = term("contentType");

  public static final Node Family = term("Family");
  public static final Node family = term("family");

  private Col() {}

  /** The term with this local name. */
  public static Node term(String localName) {
    return NodeFactory.createURI(NS + localName);
  }
}

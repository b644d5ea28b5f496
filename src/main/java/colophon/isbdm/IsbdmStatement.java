package colophon.isbdm;

import colophon.model.Isbdm;
import colophon.model.Values;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.apache.jena.vocabulary.RDFS;

/** One row of a description. */
record IsbdmStatement(IsbdmElement element, String value) {
  private static final Pattern IRI_START = Pattern.compile("<?(?i:https?://|urn:)");

  /** An appellation is a string even when it looks like an IRI, and so is a note. */
  boolean isMeantAsIri() {
    boolean takesIri =
        element.range().equals(RDFS.Nodes.Literal)
            ? Values.standard().isControlled(element.term())
            : !element.isA(Isbdm.appellation);
    return takesIri && IRI_START.matcher(value).lookingAt();
  }

  Optional<Node> iri() {
    if (!isMeantAsIri()) {
      return Optional.empty();
    }
    try {
      return Optional.of(NodeFactory.createURI(IRIx.create(bare()).str()));
    } catch (IRIException e) {
      return Optional.empty();
    }
  }

  /** The terms of the element's vocabulary that the value can stand for. */
  List<Node> candidates() {
    Values values = Values.standard();
    return values.isControlled(element.term())
        ? values.candidates(element.term(), bare())
        : List.of();
  }

  Optional<Node> term() {
    List<Node> candidates = candidates();
    return candidates.size() == 1 ? Optional.of(candidates.getFirst()) : Optional.empty();
  }

  private String bare() {
    return value.startsWith("<") && value.endsWith(">")
        ? value.substring(1, value.length() - 1)
        : value;
  }
}

package colophon.marc.authority;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Ids;
import colophon.model.Ref;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** Keeps what a tracing says beyond its relation: its wording, and where it is to be shown. */
record TracingDisplayMapper(AuthorityContext authority) {
  private static final Node COMPOUND = isothes("CompoundEquivalence");

  /** The values of $w/1 that include each index. */
  private static final Map<String, String> INDEXES =
      Map.of("nameIndex", "adeg", "subjectIndex", "bdfg", "seriesIndex", "cefg");

  static Node isothes(String localName) {
    return NodeFactory.createURI("http://purl.org/iso25964/skos-thes#" + localName);
  }

  /** States the relation and, if the tracing qualifies it, a reference that says how. */
  void relate(Ref from, Node relation, Ref to, Tracing tracing) {
    Description.Builder description = authority.description();
    description.add(from, relation, to);
    DataField field = tracing.field();
    String wording = tracing.wording().isEmpty() ? field.text("e4") : tracing.wording();
    if (wording.isEmpty() && tracing.restriction() == Tracing.NONE && !tracing.isHidden()) {
      return;
    }
    Ref reference =
        description.fixed("reference/" + Ids.of(description.source().id(), field.toString()));
    description.add(from, Col.term("reference"), reference);
    description.add(reference, RDF.Nodes.type, Col.term("Reference"));
    description.text(
        reference,
        RDFS.Nodes.label,
        (wording.isEmpty() ? "" : wording + ": ") + tracing.heading().text());
    description.add(reference, Col.term("relation"), relation);
    description.add(reference, Col.term("target"), to);
    description.text(reference, Col.term("wording"), wording);
    INDEXES.keySet().stream()
        .sorted()
        .filter(index -> INDEXES.getOrDefault(index, "").indexOf(tracing.restriction()) >= 0)
        .forEach(index -> description.add(reference, Col.term("validIn"), Col.term(index)));
    if (tracing.isHidden()) {
      description.add(reference, Col.term("hidden"), NodeValue.TRUE.asNode());
    }
  }

  /**
   * The nomen of a compound term, with one of the descriptors that together replace it. It names
   * their combination, which the records of all of them therefore share.
   */
  Ref compound(String term, Ref component) {
    Description.Builder description = authority.description();
    AuthorityNomens nomens = authority.nomens();
    Ref equivalence = description.fixed("equivalence/" + nomens.idInScheme(term));
    description.add(equivalence, RDF.Nodes.type, COMPOUND);
    description.text(equivalence, RDFS.Nodes.label, TextFolding.term(term));
    Ref nomen = nomens.add(equivalence, Col.variantAccessPoint, term);
    nomens.literalForm(nomen, term);
    description.add(nomen, RDF.Nodes.type, isothes("SplitNonPreferredTerm"));
    description.add(equivalence, isothes("plusUF"), nomen);
    description.add(equivalence, isothes("plusUse"), component);
    description.add(nomen, isothes("plusUseTerm"), component);
    return nomen;
  }
}

package colophon.marc.authority;

import colophon.marc.DataField;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Ids;
import colophon.model.Ref;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** Keeps what a tracing says beyond its relation: its wording, and where it is to be shown. */
record TracingDisplayMapper(AuthorityContext authority) {
  private static final Node VALID_IN = Col.term("validIn");
  private static final Node REFERENCE = Col.term("reference");

  /** States the relation and, if the tracing qualifies it, a reference that says how. */
  void relate(Ref from, Node relation, Ref to, Tracing tracing) {
    Description.Builder description = authority.description();
    description.add(from, relation, to);
    DataField field = tracing.field();
    String wording = tracing.wording().isEmpty() ? field.text("e4") : tracing.wording();
    if (wording.isEmpty() && tracing.restriction() == Tracing.NONE && !tracing.isHidden()) {
      return;
    }
    Ref reference = reference(tracing);
    description.add(from, REFERENCE, reference);
    description.add(reference, RDF.Nodes.type, Col.term("Reference"));
    description.text(
        reference,
        RDFS.Nodes.label,
        (wording.isEmpty() ? "" : wording + ": ") + tracing.heading().text());
    description.add(reference, Col.term("relation"), relation);
    description.add(reference, Col.term("target"), to);
    description.text(reference, Col.term("wording"), wording);
    HeadingIndex.of(tracing.restriction())
        .forEach(index -> description.add(reference, VALID_IN, index.term()));
    if (tracing.isHidden()) {
      description.add(reference, Col.term("hidden"), NodeValue.TRUE.asNode());
    }
  }

  /** Says in which indexes the variant that the tracing gives, or leads from, is listed. */
  void list(Ref variant, Tracing tracing) {
    Description.Builder description = authority.description();
    String form = tracing.heading().text();
    List<Tracing> alike =
        authority.tracings().stream()
            .filter(other -> other.isEquivalence() && other.heading().text().equals(form))
            .toList();
    if (alike.stream().allMatch(Tracing::isHidden)) {
      description.add(variant, Col.term("hidden"), NodeValue.TRUE.asNode());
    } else if (!tracing.isHidden() && alike.stream().anyMatch(Tracing::isRestricted)) {
      tracing.indexes().forEach(index -> description.add(variant, VALID_IN, index.term()));
    }
    if (tracing.isEquivalentName()) {
      description.add(variant, REFERENCE, reference(tracing));
    }
  }

  /** The line that an index shows for a heading whose 260, 664 or 666 says where to look. */
  void explain(Ref nomen) {
    Description.Builder description = authority.description();
    for (DataField field : authority.record().fields("260", "664", "666")) {
      Ref line =
          description.fixed("reference/" + Ids.of(description.source().id(), field.toString()));
      HeadingIndex index = field.tag().equals("260") ? HeadingIndex.SUBJECTS : HeadingIndex.NAMES;
      description.add(nomen, REFERENCE, line);
      description.add(line, RDF.Nodes.type, Col.term("ExplanatoryReference"));
      description.text(line, RDFS.Nodes.label, authority.heading().text());
      description.text(line, Col.term("wording"), field.text("iabt"));
      description.add(line, VALID_IN, index.term());
    }
  }

  private Ref reference(Tracing tracing) {
    Description.Builder description = authority.description();
    return description.fixed(
        "reference/" + Ids.of(description.source().id(), tracing.field().toString()));
  }
}

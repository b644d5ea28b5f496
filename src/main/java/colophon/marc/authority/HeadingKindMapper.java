package colophon.marc.authority;

import colophon.cluster.key.NameMentions;
import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.IsoThes;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.model.Ref;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/** Keeps node labels and subdivisions apart from the descriptors that have the same words. */
record HeadingKindMapper(AuthorityContext authority) {
  static final char SUBDIVISION = 'd';
  static final char NODE_LABEL = 'e';
  private static final char HEADING_AND_SUBDIVISION = 'f';

  /** What the heading names. 008/09 can make a subdivision of a 15X too. */
  Mention mention() {
    Heading heading = authority.heading();
    Mention mention = authority.mentions().of(heading).orElseThrow();
    if (authority.kind() != SUBDIVISION
        || heading.isSubdivisionField()
        || !AuthorityMentions.isTerm(mention)) {
      return mention;
    }
    return NameMentions.identified(
        mention.kind() == Kind.CONCEPT
            ? NameMentions.subdivision(heading.text(), authority.mentions().scheme())
            : NameMentions.asSubdivision(mention),
        heading.identifiers(authority.source()));
  }

  /** Adds the established thing, with the classes of its kind. */
  Ref add(Mention mention) {
    Description.Builder description = authority.description();
    boolean term = AuthorityMentions.isTerm(mention);
    if (term && authority.kind() == NODE_LABEL) {
      Ref array = description.mention(mention);
      description.add(array, RDF.Nodes.type, IsoThes.ThesaurusArray);
      return array;
    }
    Ref thing = authority.mentions().add(mention, authority.heading());
    boolean both = authority.kind() == HEADING_AND_SUBDIVISION;
    if (term
        && (both || authority.kind() == SUBDIVISION || authority.heading().isSubdivisionField())) {
      AuthorityNomens nomens = authority.nomens();
      Ref group = description.fixed("group/" + nomens.idInScheme("subdivisions"));
      description.add(group, RDF.Nodes.type, IsoThes.ConceptGroup);
      description.text(group, RDFS.Nodes.label, "Subdivisions");
      description.add(group, SKOS.inScheme.asNode(), nomens.scheme());
      description.add(group, SKOS.member.asNode(), thing);
      if (!both) {
        description.add(thing, RDF.Nodes.type, Col.term("Subdivision"));
      }
    }
    return thing;
  }
}

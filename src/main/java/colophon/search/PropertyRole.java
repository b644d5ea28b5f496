package colophon.search;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ontology;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.DC_11;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/**
 * How the search index uses a property's values. A sub-property needs no role, since the store also
 * derives the statement with its super-property.
 */
enum PropertyRole {
  CLASS,
  LABEL,
  PREFERRED_NAME,
  OTHER_NAME,
  /** Found by searching, but no heading: a hidden variant, or a class number. */
  UNLISTED_NAME,
  NOMEN,
  OUTSIDE_IDENTITY,
  /** One step towards the work: from item to manifestation to expression to work. */
  PARENT,
  /** An edition of an expression. */
  EMBODIMENT,
  FAMILY,
  /** The work that an adaptation was made from. */
  SOURCE_WORK,
  CATEGORY,
  AGENT,
  SUBJECT,
  /** A genre term is searched like a subject, as a reader expects of "Jazz". */
  GENRE,

  LANGUAGE,
  CARRIER,
  PUBLISHED,
  OTHER_DATE,
  BEGINNING,
  /** Searched as text, and counts for more when it is the whole search. */
  CONTENTS,
  /** Any property that is not listed: its literals are searched. */
  TEXT,
  IGNORED;

  static final Set<PropertyRole> LINKS = Set.of(CLASS, PARENT, CATEGORY, LANGUAGE);

  static Map<Node, PropertyRole> table(Ontology ontology) {
    Map<Node, PropertyRole> roles = new HashMap<>();
    ontology.subjects(RDF.Nodes.type, OWL.ObjectProperty.asNode()).stream()
        // ISBDM allows a string in the place of an entity.
        .filter(property -> !property.isURI() || !property.getURI().startsWith(Isbdm.NS))
        .forEach(property -> roles.put(property, IGNORED));
    IGNORED.give(roles, Isbdm.workEmbodied, Isbdm.workAssociated, Isbdm.expressionAssociated);
    IGNORED.give(roles, Lrm.hasEnding, SKOS.narrower.asNode(), SKOS.hasTopConcept.asNode());
    CLASS.give(roles, RDF.Nodes.type);
    LABEL.give(roles, RDFS.Nodes.label);
    PREFERRED_NAME.give(roles, SKOS.prefLabel.asNode(), FOAF.name.asNode());
    PREFERRED_NAME.give(roles, DCTerms.title.asNode(), DC_11.title.asNode());
    for (String scheme : List.of("http", "https")) {
      PREFERRED_NAME.give(roles, NodeFactory.createURI(scheme + "://schema.org/name"));
    }
    OTHER_NAME.give(roles, SKOS.altLabel.asNode());
    UNLISTED_NAME.give(roles, SKOS.hiddenLabel.asNode(), SKOS.notation.asNode());
    NOMEN.give(roles, Lrm.hasAppellation);
    OUTSIDE_IDENTITY.give(roles, OWL.sameAs.asNode(), SKOS.exactMatch.asNode());
    PARENT.give(roles, Lrm.exemplifies, Lrm.embodies, Lrm.realizes);
    EMBODIMENT.give(roles, Lrm.isEmbodiedIn);
    FAMILY.give(roles, Col.family);
    SOURCE_WORK.give(roles, Lrm.isATransformationOf);
    CATEGORY.give(roles, Lrm.hasCategoryOfExpression);
    AGENT.give(roles, Lrm.wasCreatedByWork, Lrm.wasCreatedByExpression, Isbdm.agentAssociated);
    SUBJECT.give(roles, Lrm.hasAsSubject);
    GENRE.give(roles, Lrm.hasCategoryOfWork, Col.keyword);
    LANGUAGE.give(roles, Lrm.hasLanguageOfExpression);
    CARRIER.give(roles, Lrm.hasCategoryOfCarrier);
    PUBLISHED.give(roles, Isbdm.dateOfPublication);
    OTHER_DATE.give(roles, Isbdm.dateOfCreation, Isbdm.dateOfCopyright);
    BEGINNING.give(roles, Lrm.hasBeginning);
    CONTENTS.give(roles, Col.term("titleInContents"));
    return roles;
  }

  private void give(Map<Node, PropertyRole> roles, Node... properties) {
    for (Node property : properties) {
      roles.put(property, this);
    }
  }
}

package colophon.marc.authority;

import colophon.cluster.key.MentionRank;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.IsoThes;
import colophon.model.Mention;
import colophon.model.Ref;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/**
 * A USE-AND term, which several descriptors together replace. The term's own record and those of
 * its descriptors all say the same of it, so any one of them is enough.
 */
record CompoundTermMapper(AuthorityContext authority) {
  /**
   * Adds one of the descriptors, and returns the term's nomen.
   *
   * @param term the compound, as a book that is indexed with it would mention it
   * @param descriptorNomen the descriptor's authorized access point
   */
  Ref add(Mention term, Ref descriptor, Ref descriptorNomen) {
    Description.Builder description = authority.description();
    AuthorityNomens nomens = authority.nomens();
    String string = term.accessPoint();
    Ref equivalence = description.fixed("equivalence/" + nomens.idInScheme(string));
    description.add(equivalence, RDF.Nodes.type, IsoThes.CompoundEquivalence);
    // The records that share it may spell the term differently, and it can have only one label.
    description.text(equivalence, RDFS.Nodes.label, "Compound equivalence");
    Ref nomen = nomens.add(equivalence, Col.variantAccessPoint, string);
    nomens.literalForm(nomen, string);
    description.add(nomen, RDF.Nodes.type, IsoThes.SplitNonPreferredTerm);
    description.add(equivalence, IsoThes.plusUF, nomen);
    description.add(equivalence, IsoThes.plusUse, descriptorNomen);
    description.add(nomen, IsoThes.plusUseTerm, descriptorNomen);
    if (AuthorityMentions.isTerm(term)) {
      Ref subject = description.mention(withoutAccessPoint(term));
      description.add(subject, RDF.Nodes.type, Col.term("CompoundSubject"));
      description.add(subject, Col.indexedUnder, descriptor);
      description.add(subject, RDFS.Nodes.seeAlso, nomen);
    }
    return nomen;
  }

  /** It outranks the books' headings that join it, so none of them becomes an authorized one. */
  private static Mention withoutAccessPoint(Mention term) {
    return new Mention(
        term.kind(), term.keys(), term.traits(), false, MentionRank.REFERRED, term.label(), "");
  }
}

package colophon.marc.authority;

import colophon.cluster.key.EntityIris;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;

/** The 7XX fields: what the heading corresponds to in other thesauri and classifications. */
record LinkingEntryMapper(AuthorityContext authority) {
  private static final String CLASS_SCHEMES = "http://id.loc.gov/vocabulary/classSchemes/";
  private static final Node IN_CLASS = Col.term("inClass");
  private static final Map<String, String> CLASSIFICATIONS =
      Map.of("eto", "udc", "udc", "udc", "ddc", "ddc", "lcc", "lcc");

  /** A name in another file is one more nomen. A term there is another concept, more or less. */
  static boolean namesTheSameThing(Heading link) {
    return !link.isSubdivided()
        && !CLASSIFICATIONS.containsKey(TextFolding.name(link.scheme()))
        && switch (link.sort()) {
          case PERSON, COLLECTIVE, WORK, PLACE, TIME_SPAN -> true;
          case TOPIC, GENRE, SUBDIVISION -> false;
        };
  }

  /** The text as an IRI, if it is a web address. */
  static Optional<Node> iri(String text) {
    String cited = text.replace("(uri)", "").strip();
    String address = cited.startsWith("http") ? EntityIris.of(cited).orElse(cited) : cited;
    if (!address.startsWith("http://") && !address.startsWith("https://")) {
      return Optional.empty();
    }
    try {
      return Optional.of(NodeFactory.createURI(IRIx.create(address).str()));
    } catch (IRIException e) {
      return Optional.empty();
    }
  }

  void addTo(AuthorityTopic subject) {
    for (DataField field : authority.record().dataFields()) {
      Heading link = new Heading(field);
      if (FieldCoverage.isHeading(field, '7') && !link.main().isEmpty()) {
        String classification = CLASSIFICATIONS.get(TextFolding.name(link.scheme()));
        if (classification != null) {
          addClass(subject.node(), field.value('a'), classification);
        } else {
          addHeading(subject, link);
        }
      }
    }
  }

  void addClass(Ref subject, String text, String classification) {
    Description.Builder description = authority.description();
    String notation = text.strip();
    if (notation.isEmpty()) {
      return;
    }
    Ref target = NameMentions.add(description, NameMentions.notation(notation, classification));
    description.text(target, SKOS.notation.asNode(), notation);
    Node scheme =
        CLASSIFICATIONS.containsKey(classification)
            ? NodeFactory.createURI(CLASS_SCHEMES + classification)
            : authority.nomens().scheme(classification);
    description.add(target, SKOS.inScheme.asNode(), scheme);
    description.add(subject, IN_CLASS, target);
  }

  private void addHeading(AuthorityTopic subject, Heading link) {
    Description.Builder description = authority.description();
    Node match = subject.isTerm() ? SKOS.closeMatch.asNode() : RDFS.Nodes.seeAlso;
    link.field().values("01").stream()
        .flatMap(text -> iri(text).stream())
        .forEach(iri -> description.add(subject.node(), match, iri));
    // In a thesaurus with no code, a term with the same words would be taken for the heading
    // itself.
    boolean sameWords =
        authority.mentions().scheme().isEmpty()
            && TextFolding.term(link.text()).equals(TextFolding.term(authority.heading().text()));
    if (subject.mention() != null
        && (namesTheSameThing(link) || sameWords || link.scheme().isEmpty())) {
      authority.nomens().addForeign(subject.node(), Col.name, link.text(), link.scheme());
      return;
    }
    AuthorityMentions foreign = new AuthorityMentions(description, link.scheme());
    Mention mention = foreign.of(link).orElseThrow();
    Ref target = foreign.add(mention, link);
    if (AuthorityMentions.isTerm(mention) && !link.scheme().isEmpty()) {
      description.add(target, SKOS.inScheme.asNode(), authority.nomens().scheme(link.scheme()));
    }
    description.add(
        subject.node(), AuthorityMentions.isTerm(mention) ? match : RDFS.Nodes.seeAlso, target);
  }
}

package colophon.marc.authority;

import colophon.cluster.key.Languages;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.marc.MarcRecord;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Ids;
import colophon.model.Lrm;
import colophon.model.Ref;
import com.ibm.icu.lang.UScript;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;
import org.apache.jena.vocabulary.SKOSXL;
import org.jspecify.annotations.Nullable;

/** Writes one record's nomens, each with the record's language and scheme and its own script. */
final class AuthorityNomens {
  private static final Node REFERENCE_HEADING = Col.term("referenceHeading");

  /** The SKOS standing of a subject term's nomen. */
  record Standing(Node plain, Node reified) {
    static final Standing PREFERRED =
        new Standing(SKOS.prefLabel.asNode(), SKOSXL.prefLabel.asNode());
    static final Standing ALTERNATIVE =
        new Standing(SKOS.altLabel.asNode(), SKOSXL.altLabel.asNode());
    static final Standing HIDDEN =
        new Standing(SKOS.hiddenLabel.asNode(), SKOSXL.hiddenLabel.asNode());
  }

  private final Description.Builder description;
  private final String language;
  private final String schemeName;
  private final Ref scheme;
  private final @Nullable Ref agency;

  /** A file that gives no code for its scheme is named by its maintainer, or by its source. */
  AuthorityNomens(Description.Builder description, MarcRecord record, String schemeCode) {
    this.description = description;
    this.language = CodedDataMapper.languageOf(record);
    String maintainer = record.control("003").value().strip();
    String file = maintainer.isEmpty() ? description.source().source() : maintainer;
    this.schemeName = schemeCode.isEmpty() ? file : schemeCode;
    this.scheme = scheme(schemeName);
    String code = TextFolding.trim(record.value("040", 'a'));
    this.agency =
        code.isEmpty() ? null : NameMentions.add(description, NameMentions.collective(code));
  }

  Ref scheme() {
    return scheme;
  }

  Ref scheme(String name) {
    String folded = TextFolding.name(name);
    Ref named = description.fixed("scheme/" + Ids.of(folded));
    description.add(named, RDF.Nodes.type, SKOS.ConceptScheme.asNode());
    description.text(named, RDFS.Nodes.label, folded);
    return named;
  }

  /** An id that every record of the scheme derives alike from the same words. */
  String idInScheme(String text) {
    return Ids.of(TextFolding.name(schemeName), TextFolding.term(text));
  }

  Ref add(Ref owner, Node category, String string) {
    return describe(description.nomen(owner, Lrm.hasAppellation, category, string), string);
  }

  /** A nomen from another scheme, whose language the record does not tell. */
  Ref addForeign(Ref owner, Node category, String string, String schemeCode) {
    Ref nomen = description.nomen(owner, Lrm.hasAppellation, category, string);
    if (!schemeCode.isBlank()) {
      description.add(nomen, Lrm.hasScheme, scheme(schemeCode));
    }
    return nomen;
  }

  /** A heading such as "De la", which names nothing and only tells the reader where to look. */
  Ref addOwnerless(String string) {
    Ref nomen = description.fixed("nomen/" + description.source().id());
    description.add(nomen, RDF.Nodes.type, Lrm.Nomen);
    description.add(nomen, Lrm.hasCategoryOfNomen, REFERENCE_HEADING);
    description.text(nomen, Lrm.hasNomenString, string);
    description.text(nomen, RDFS.Nodes.label, string);
    assign(nomen);
    return describe(nomen, string);
  }

  /** A nomen has one assigning agency, so of the records that give it only one may call this. */
  void assign(Ref nomen) {
    if (agency != null) {
      description.add(nomen, Lrm.wasAssignedBy, agency);
    }
  }

  void credit(Ref record) {
    if (agency != null) {
      description.add(record, DCTerms.creator.asNode(), agency);
    }
  }

  /** Says of a subject term's nomen the same in SKOS and SKOS-XL. */
  void label(Ref term, Ref nomen, String string, Standing standing) {
    description.add(term, standing.plain(), literal(string));
    description.add(term, standing.reified(), nomen);
    literalForm(nomen, string);
  }

  void literalForm(Ref nomen, String string) {
    description.add(nomen, SKOSXL.literalForm.asNode(), literal(string));
  }

  /** The text in the language of cataloguing. */
  Node literal(String text) {
    return language.isEmpty()
        ? NodeFactory.createLiteralString(text)
        : NodeFactory.createLiteralLang(text, Languages.tagOf(language));
  }

  private Ref describe(Ref nomen, String string) {
    description.add(nomen, Lrm.hasScheme, scheme);
    if (!language.isEmpty()) {
      description.add(nomen, Lrm.hasLanguageOfNomen, Languages.iri(language));
    }
    string
        .codePoints()
        .map(UScript::getScript)
        .filter(script -> script != UScript.COMMON && script != UScript.INHERITED)
        .findFirst()
        .ifPresent(script -> description.text(nomen, Lrm.hasScript, UScript.getShortName(script)));
    return nomen;
  }
}

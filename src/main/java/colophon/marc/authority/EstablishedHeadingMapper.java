package colophon.marc.authority;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Languages;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.TimeSpanMentions;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.authority.AuthorityNomens.Standing;
import colophon.marc.heading.Heading;
import colophon.marc.heading.WholeTitles;
import colophon.marc.network.CollectiveAgents;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.Values;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.SKOS;

/** Maps the record of an established heading: the thing that it names, and its nomens. */
final class EstablishedHeadingMapper {
  private static final Node PSEUDONYM = Col.term("pseudonym");

  private final AuthorityContext authority;
  private final Description.Builder description;
  private final AuthorityNomens nomens;
  private final Pseudonyms identities;
  private final TracingDisplayMapper references;

  EstablishedHeadingMapper(AuthorityContext authority) {
    this.authority = authority;
    this.description = authority.description();
    this.nomens = authority.nomens();
    this.identities = new Pseudonyms(authority);
    this.references = new TracingDisplayMapper(authority);
  }

  /** Maps it, with any further 1XX as a preferred label, for the thesaurus shapes to judge. */
  void map(List<Heading> furtherHeadings) {
    Heading heading = authority.heading();
    boolean version =
        heading.sort() == Heading.Sort.WORK
            && !heading.isSubdivided()
            && !heading.field().values("los").isEmpty();
    Mention mention = version ? workOfVersion() : new EstablishedKeys(authority).mention();
    AuthorityTopic subject = version ? addExpression(mention) : addThing(mention);
    Ref record = description.describes(subject.node(), authority.record().controlNumber());
    nomens.credit(record);
    new CodedDataMapper(authority).addTo(subject.node(), record);
    for (Heading further : furtherHeadings) {
      addName(subject, further.text(), Standing.PREFERRED);
    }
    SeeAlsoMapper relations = new SeeAlsoMapper(authority, subject);
    for (Tracing tracing : authority.tracings()) {
      if (authority.leadsAway(tracing)) {
        referAway(subject, tracing);
      } else if (tracing.isEquivalence() || identities.isOtherName(tracing)) {
        addVariant(subject, tracing);
      } else {
        relations.add(tracing);
      }
    }
    relations.addExplained();
    new AuthorityNumbers(authority)
        .addTo(subject.node(), subject.isTerm() ? SKOS.exactMatch.asNode() : OWL.sameAs.asNode());
    new LinkingEntryMapper(authority).addTo(subject);
    new AuthorityAttributes(authority).addTo(subject);
  }

  private AuthorityTopic addThing(Mention mention) {
    Ref thing = new HeadingKindMapper(authority).add(mention);
    Ref nomen = nomens.add(thing, Col.authorizedAccessPoint, mention.accessPoint());
    nomens.assign(nomen);
    if (AuthorityMentions.isTerm(mention)) {
      description.add(thing, SKOS.inScheme.asNode(), nomens.scheme());
      nomens.label(thing, nomen, mention.accessPoint(), Standing.PREFERRED);
    }
    if (mention.kind() == Kind.WORK) {
      nomens.add(thing, Col.title, mention.label());
      addWholes(thing);
    }
    if (mention.kind() == Kind.AGENT) {
      CollectiveAgents.describe(description, authority.heading().field(), thing);
    }
    if (mention.kind() == Kind.CONCEPT) {
      description.add(thing, RDF.Nodes.type, Lrm.Res);
    }
    if (mention.kind() == Kind.TIMESPAN
        && !TimeSpanMentions.bound(description, thing, mention.label())) {
      MarcRecord record = authority.record();
      TimeSpanMentions.bound(
          description, thing, record.value("046", 's') + "/" + record.value("046", 't'));
    }
    if (identities.isPseudonym()) {
      description.add(nomen, Lrm.hasCategoryOfNomen, PSEUDONYM);
    }
    if (authority.tracings().stream().anyMatch(identities::isOtherName)) {
      useAs(nomen, mention.accessPoint());
    }
    return new AuthorityTopic(thing, nomen, mention);
  }

  private void addWholes(Ref work) {
    Ref part = work;
    for (DataField field : WholeTitles.above(authority.heading().field())) {
      Heading heading = new Heading(field);
      Ref whole = authority.mentions().add(authority.mentions().of(heading).orElseThrow(), heading);
      description.add(part, Lrm.isPartWorkOf, whole);
      part = whole;
    }
  }

  /** The titles of a translation are aliases of its work, and so gather that work's editions. */
  private Mention workOfVersion() {
    Heading work = new Heading(authority.heading().field().without("01"));
    Mention mention = authority.mentions().of(work).orElseThrow();
    return NameMentions.withKeys(
        mention, new EstablishedKeys(authority).variants(), MentionRank.UNIFORM);
  }

  /** A title with a language, an arrangement or a version names an expression. */
  private AuthorityTopic addExpression(Mention work) {
    Heading heading = authority.heading();
    List<String> languages = Languages.codeOf(heading.field().value('l')).stream().toList();
    Node text = Values.standard().byMarcCode(Isbdm.categoryOfEmbodiedContent, "txt").orElse(null);
    ExpressionKey realization =
        new ExpressionKey(
            languages.isEmpty() ? null : text,
            languages,
            heading.field().values(languages.isEmpty() ? "los" : "os"));
    Ref realized = authority.mentions().add(work, heading);
    Ref expression = realization.add(description, work);
    languages.forEach(
        code -> description.add(expression, Lrm.hasLanguageOfExpression, Languages.iri(code)));
    String string = heading.main() + ". " + TextFolding.trim(heading.field().text("los"));
    Ref nomen = nomens.add(expression, Col.variantAccessPoint, string);
    return new AuthorityTopic(expression, nomen, realization.mention(realized, work));
  }

  /** The heading stays in use, but in some indexes another one takes its place. */
  private void referAway(AuthorityTopic subject, Tracing tracing) {
    Mention target = authority.mentions().of(tracing.heading()).orElseThrow();
    Mention own = authority.mentions().variant(tracing.heading(), authority.heading());
    Ref thing =
        new UseReferenceMapper(authority)
            .add(new UseReferenceMapper.Target(target, tracing.code(), tracing), own, List.of())
            .thing();
    references.relate(subject.node(), Col.term("useInstead"), thing, tracing);
    tracing
        .indexes()
        .forEach(index -> description.add(subject.nomen(), Col.term("invalidIn"), index.term()));
    if (tracing.code() != Tracing.USE_OR && tracing.indexes().contains(HeadingIndex.SUBJECTS)) {
      description.add(subject.node(), Col.indexedUnder, thing);
    }
  }

  private void addVariant(AuthorityTopic subject, Tracing tracing) {
    String string = tracing.heading().text();
    if (tracing.isUsedForAnd()) {
      Mention term = authority.mentions().variant(tracing.heading(), tracing.heading());
      Ref compound = new CompoundTermMapper(authority).add(term, subject.node(), subject.nomen());
      references.relate(subject.node(), Col.term("usedForAnd"), compound, tracing);
      return;
    }
    Ref nomen =
        addName(subject, string, tracing.isHidden() ? Standing.HIDDEN : Standing.ALTERNATIVE);
    if (!identities.hasOtherRecords() && !subject.is("expression")) {
      nomens.assign(nomen);
    }
    boolean oneOfSeveral = tracing.code() == Tracing.USED_FOR_OR || tracing.isExplainedElsewhere();
    references.relate(
        subject.node(), Col.term(oneOfSeveral ? "usedForOr" : "usedFor"), nomen, tracing);
    references.list(nomen, tracing);
    if (identities.isOtherName(tracing)) {
      useAs(nomen, string);
    } else if (identities.hasOtherRecords()) {
      useAs(nomen, authority.heading().text());
    } else {
      description.text(nomen, Lrm.hasContextOfUse, tracing.wording());
    }
    if (identities.isPseudonym(tracing)) {
      description.add(nomen, Lrm.hasCategoryOfNomen, PSEUDONYM);
    }
    if (tracing.code() == Tracing.ACRONYM) {
      description.add(subject.nomen(), Col.term("acronym"), nomen);
    } else if (tracing.code() == Tracing.LATER) {
      description.add(subject.nomen(), Col.term("laterForm"), nomen);
    } else if (tracing.code() == Tracing.EARLIER || tracing.wasEstablished()) {
      description.add(subject.nomen(), Col.term("earlierForm"), nomen);
    }
  }

  private Ref addName(AuthorityTopic subject, String string, Standing standing) {
    Ref nomen = nomens.add(subject.node(), Col.variantAccessPoint, string);
    if (subject.isTerm()) {
      nomens.label(subject.node(), nomen, string, standing);
    }
    return nomen;
  }

  /** The nomens of one identity form a cluster by having the same context of use. */
  private void useAs(Ref nomen, String identity) {
    description.text(nomen, Lrm.hasContextOfUse, "Works published as " + identity);
  }
}

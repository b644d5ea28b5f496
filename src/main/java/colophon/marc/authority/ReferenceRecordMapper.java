package colophon.marc.authority;

import colophon.cluster.key.Identifier;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.VariantKeys;
import colophon.marc.authority.UseReferenceMapper.Target;
import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.OWL2;

/**
 * Maps the record of a heading that is not used: a non-descriptor, a reference or a deleted one. It
 * becomes a nomen of each thing that it sends the reader to, and no thing of its own.
 */
final class ReferenceRecordMapper {
  private final AuthorityContext authority;
  private final Description.Builder description;
  private final AuthorityNomens nomens;
  private final String string;

  ReferenceRecordMapper(AuthorityContext authority) {
    this.authority = authority;
    this.description = authority.description();
    this.nomens = authority.nomens();
    this.string = authority.heading().text();
  }

  void map() {
    boolean equivalent = !authority.isDeleted() && isOneOfEquivalentNames();
    List<Target> targets =
        equivalent ? List.of() : authority.isDeleted() ? replacements() : targets();
    List<Ref> written =
        equivalent
            ? List.of(addEquivalentName())
            : targets.stream().map(this::addNomen).distinct().toList();
    List<Ref> own = written.isEmpty() ? List.of(nomens.addOwnerless(string)) : written;
    Ref record = description.describes(own.get(0), authority.record().controlNumber());
    nomens.credit(record);
    own.stream().skip(1).forEach(nomen -> description.add(record, FOAF.topic.asNode(), nomen));
    for (Ref nomen : own) {
      AuthorityTopic subject = new AuthorityTopic(nomen, nomen, null);
      new AuthorityAttributes(authority).addTo(subject);
      new LinkingEntryMapper(authority).addTo(subject);
      new CodedDataMapper(authority).addTo(nomen, record);
      if (authority.isDeleted()) {
        description.add(nomen, OWL2.deprecated.asNode(), NodeValue.TRUE.asNode());
      } else {
        new TracingDisplayMapper(authority).explain(nomen);
      }
    }
    for (Tracing tracing : authority.tracings()) {
      if (!equivalent && targets.stream().noneMatch(target -> tracing.equals(target.tracing()))) {
        description.unmapped(tracing.field().tag());
      }
    }
  }

  /** Whether the record only lists a thing's other names, and does not say which one is used. */
  private boolean isOneOfEquivalentNames() {
    List<Tracing> tracings = authority.tracings();
    if (tracings.size() > 1 && tracings.stream().allMatch(Tracing::isEquivalentName)) {
      return true;
    }
    return "bcg".indexOf(authority.kind()) < 0
        && authority.hasOnlyNameReferences()
        && tracings.stream().allMatch(tracing -> tracing.code() == Tracing.USED_FOR);
  }

  /**
   * Any of the other names may be a variant too, or belong to several things. So the record finds
   * its thing as a book would, by its own heading, which the descriptor's record lists.
   */
  private Ref addEquivalentName() {
    Heading heading = authority.heading();
    Mention mention =
        NameMentions.withKeys(
            authority.mentions().of(heading).orElseThrow(), numbers(), MentionRank.REFERRED);
    Ref thing = authority.mentions().add(mention, heading);
    Ref nomen = nomens.add(thing, Col.variantAccessPoint, string);
    description.add(nomen, Col.term("use"), thing);
    for (Tracing tracing : authority.tracings()) {
      description.add(nomen, Col.term("equivalentName"), nomens.literal(tracing.heading().text()));
    }
    return nomen;
  }

  /** A record that codes no direction can only mean its 4XX fields as the headings to use. */
  private List<Target> targets() {
    List<Tracing> equivalences =
        authority.tracings().stream().filter(Tracing::isEquivalence).toList();
    List<Tracing> coded =
        equivalences.stream().filter(tracing -> "sux".indexOf(tracing.code()) >= 0).toList();
    List<Tracing> references = coded.stream().filter(it -> !it.isEquivalentName()).toList();
    List<Target> targets = new ArrayList<>();
    for (Tracing tracing :
        coded.isEmpty() ? equivalences : references.isEmpty() ? coded : references) {
      Mention mention = authority.mentions().of(tracing.heading()).orElseThrow();
      targets.add(new Target(mention, coded.isEmpty() ? Tracing.USE : tracing.code(), tracing));
    }
    if (!targets.isEmpty()) {
      return targets;
    }
    int marked =
        authority.record().values("260", 'a').size() + authority.record().values("664", 'b').size();
    return noted(new ExplainedHeadings(authority).in("260", "664"), marked > 1);
  }

  private List<Target> replacements() {
    List<Mention> headings =
        authority.record().values("682", 'a').stream()
            .map(TextFolding::trim)
            .filter(text -> !text.isEmpty())
            .map(text -> authority.mentions().like(authority.heading(), text))
            .toList();
    List<Target> targets = noted(headings, headings.size() > 1);
    if (targets.size() != 1) {
      return targets;
    }
    List<Identifier> numbers =
        authority.record().values("682", '0').stream()
            .flatMap(text -> Identifier.parse(text).stream())
            .toList();
    return List.of(
        new Target(NameMentions.identified(targets.get(0).mention(), numbers), Tracing.USE, null));
  }

  private static List<Target> noted(List<Mention> headings, boolean several) {
    return headings.stream()
        .map(mention -> new Target(mention, several ? Tracing.USE_OR : Tracing.USE, null))
        .toList();
  }

  private Ref addNomen(Target target) {
    Mention own = asKindOf(target);
    if (target.code() == Tracing.USE_AND) {
      own = NameMentions.withKeys(own, numbers(), own.rank());
    }
    UseReferenceMapper.Referral referral =
        new UseReferenceMapper(authority).add(target, own, aliases(target, own));
    if (authority.isDeleted()) {
      description.add(referral.nomen(), DCTerms.isReplacedBy.asNode(), referral.thing());
    }
    return referral.nomen();
  }

  private Mention asKindOf(Target target) {
    Tracing tracing = target.tracing();
    Heading heading = authority.heading();
    if (tracing == null
        && heading.hasName()
        && !heading.isSubdivided()
        && target.mention().kind() == Kind.CONCEPT) {
      return NameMentions.concept(string, authority.mentions().scheme());
    }
    return authority.mentions().variant(tracing == null ? heading : tracing.heading(), heading);
  }

  /** The keys by which the books under this heading, or under its number, reach the target. */
  private List<Key> aliases(Target target, Mention own) {
    if (target.code() == Tracing.USE_AND && AuthorityMentions.isTerm(own)) {
      return List.of();
    }
    if (target.code() != Tracing.USE) {
      return VariantKeys.partial(own);
    }
    List<Key> aliases = new ArrayList<>(VariantKeys.of(own));
    aliases.addAll(numbers());
    return aliases;
  }

  private List<Key> numbers() {
    AuthorityNumbers numbers = new AuthorityNumbers(authority);
    List<Key> aliases = new ArrayList<>(numbers.aliases());
    numbers.own().forEach(number -> aliases.add(number.key(Key.Role.ALIAS)));
    // The IRI that the record gave its heading while that was established now leads here.
    Key former = Key.ofRecord(description.source());
    aliases.add(new Key(Key.Role.ALIAS, former.text(), former.id(), null));
    return aliases;
  }
}

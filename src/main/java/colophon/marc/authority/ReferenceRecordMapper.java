package colophon.marc.authority;

import colophon.cluster.key.Identifier;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.VariantKeys;
import colophon.marc.authority.AuthorityNomens.Standing;
import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Key;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.OWL2;
import org.jspecify.annotations.Nullable;

/**
 * Maps the record of a heading that is not used: a non-descriptor, a reference or a deleted one. It
 * becomes a nomen of each thing that it sends the reader to, and no thing of its own.
 */
final class ReferenceRecordMapper {
  /**
   * A heading to use instead.
   *
   * @param code use, use-and or use-or, as in $w
   * @param tracing the 4XX that gives it; null if a note does
   */
  private record Target(Mention mention, char code, @Nullable Tracing tracing) {}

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
    List<Target> targets = authority.isDeleted() ? replacements() : targets();
    List<Ref> written = targets.stream().map(this::addNomen).distinct().toList();
    List<Ref> own = written.isEmpty() ? List.of(nomens.addOwnerless(string)) : written;
    Ref record = description.describes(own.get(0), authority.record().controlNumber());
    nomens.credit(record);
    own.stream().skip(1).forEach(nomen -> description.add(record, FOAF.topic.asNode(), nomen));
    for (Ref nomen : own) {
      AuthorityTopic subject = new AuthorityTopic(nomen, nomen, null);
      new AuthorityAttributes(authority).addTo(subject);
      new LinkingEntryMapper(authority).addTo(subject);
      if (authority.isDeleted()) {
        description.add(nomen, OWL2.deprecated.asNode(), NodeValue.TRUE.asNode());
      }
    }
    for (Tracing tracing : authority.tracings()) {
      if (targets.stream().noneMatch(target -> tracing.equals(target.tracing()))) {
        description.unmapped(tracing.field().tag());
      }
    }
  }

  /** A record that codes no direction can only mean its 4XX fields as the headings to use. */
  private List<Target> targets() {
    List<Tracing> equivalences =
        authority.tracings().stream().filter(Tracing::isEquivalence).toList();
    List<Tracing> coded =
        equivalences.stream().filter(tracing -> "sux".indexOf(tracing.code()) >= 0).toList();
    List<Target> targets = new ArrayList<>();
    for (Tracing tracing : coded.isEmpty() ? equivalences : coded) {
      Mention mention = authority.mentions().of(tracing.heading()).orElseThrow();
      targets.add(new Target(mention, coded.isEmpty() ? Tracing.USE : tracing.code(), tracing));
    }
    if (!targets.isEmpty()) {
      return targets;
    }
    int marked =
        authority.record().values("260", 'a').size() + authority.record().values("664", 'b').size();
    return noted(SeeAlsoMapper.explained(authority, "260", "664"), marked > 1);
  }

  private List<Target> replacements() {
    List<String> headings =
        authority.record().values("682", 'a').stream()
            .map(TextFolding::trim)
            .filter(text -> !text.isEmpty())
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

  private List<Target> noted(List<String> headings, boolean several) {
    return headings.stream()
        .map(text -> authority.mentions().like(authority.heading(), text))
        .map(mention -> new Target(mention, several ? Tracing.USE_OR : Tracing.USE, null))
        .toList();
  }

  private Ref addNomen(Target target) {
    Tracing tracing = target.tracing();
    Heading heading = tracing == null ? authority.heading() : tracing.heading();
    Mention mention =
        NameMentions.withKeys(target.mention(), aliases(target, heading), MentionRank.REFERRED);
    Ref thing = authority.mentions().add(mention, heading);
    Ref nomen;
    if (target.code() == Tracing.USE_AND) {
      Ref component =
          description.nomen(
              thing, Lrm.hasAppellation, Col.authorizedAccessPoint, mention.accessPoint());
      nomen = new TracingDisplayMapper(authority).compound(string, component);
    } else {
      nomen = nomens.add(thing, Col.variantAccessPoint, string);
      // A reference that is explained in words, or a deleted heading, is no synonym to show.
      if (AuthorityMentions.isTerm(mention)) {
        nomens.label(
            thing, nomen, string, tracing == null ? Standing.HIDDEN : Standing.ALTERNATIVE);
      }
    }
    Node relation =
        Col.term(
            switch (target.code()) {
              case Tracing.USE_AND -> "useAnd";
              case Tracing.USE_OR -> "useOr";
              default -> "use";
            });
    if (tracing == null) {
      description.add(nomen, relation, thing);
    } else {
      new TracingDisplayMapper(authority).relate(nomen, relation, thing, tracing);
    }
    if (authority.isDeleted()) {
      description.add(nomen, DCTerms.isReplacedBy.asNode(), thing);
    }
    return nomen;
  }

  /** The keys by which the books under this heading, or under its number, reach the target. */
  private List<Key> aliases(Target target, Heading model) {
    Mention own = authority.mentions().variant(model, authority.heading());
    if (target.code() != Tracing.USE) {
      return VariantKeys.partial(own);
    }
    AuthorityNumbers numbers = new AuthorityNumbers(authority);
    List<Key> aliases = new ArrayList<>(VariantKeys.of(own));
    aliases.addAll(numbers.aliases());
    numbers.own().forEach(number -> aliases.add(number.key(Key.Role.ALIAS)));
    // The IRI that the record gave its heading while that was established now leads here.
    Key former = Key.ofRecord(description.source());
    aliases.add(new Key(Key.Role.ALIAS, former.text(), former.id(), null));
    return aliases;
  }
}

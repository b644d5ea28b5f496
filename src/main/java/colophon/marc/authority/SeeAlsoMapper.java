package colophon.marc.authority;

import colophon.cluster.key.NameMentions;
import colophon.marc.authority.AuthorityTables.Relation;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.IsoThes;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Problem;
import colophon.model.Ref;
import java.util.Objects;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.SKOS;

/** Relates an established thing to those that its 5XX, 360 and 663 fields name. */
record SeeAlsoMapper(AuthorityContext authority, AuthorityTopic subject) {
  private static final Node SEE_ALSO = Col.term("seeAlso");

  void add(Tracing tracing) {
    Mention own = Objects.requireNonNull(subject.mention());
    Mention other = authority.mentions().of(tracing.heading()).orElseThrow();
    Ref target = authority.mentions().add(other, tracing.heading());
    if (authority.kind() == HeadingKindMapper.NODE_LABEL && subject.isTerm()) {
      new TracingDisplayMapper(authority).relate(subject.node(), inArray(tracing), target, tracing);
      return;
    }
    Optional<Relation> relation = AuthorityTables.relation(tracing.code(), tracing.dialect());
    if (relation.isEmpty()) {
      authority
          .description()
          .report(
              Problem.warning(
                  "unknown-relation",
                  "The code '%s' in $w of %s '%s' names no relation. It is read as 'see also'."
                      .formatted(tracing.code(), tracing.field().tag(), other.accessPoint())));
    }
    Node property =
        designated(tracing.meaning(), own, other)
            .or(() -> relation.flatMap(row -> coded(row, own, other)))
            .orElse(general(own, other));
    new TracingDisplayMapper(authority).relate(subject.node(), property, target, tracing);
    addWholeAndPart(tracing.code(), own, other, target);
  }

  void addExplained() {
    // The $a of a 360 is often only an example of the headings meant, so these are no SKOS links.
    Description.Builder description = authority.description();
    for (Mention other : new ExplainedHeadings(authority).in("360", "663")) {
      description.add(subject.node(), SEE_ALSO, NameMentions.add(description, other));
    }
  }

  /** A node label heads an array of terms under a broader one, and is no part of the hierarchy. */
  private static Node inArray(Tracing tracing) {
    return switch (tracing.code()) {
      case 'g', 'j' -> IsoThes.superOrdinate;
      case 'h', 'k' -> SKOS.member.asNode();
      default -> SEE_ALSO;
    };
  }

  private static Optional<Node> coded(Relation relation, Mention own, Mention other) {
    if (AuthorityMentions.isTerm(own) && AuthorityMentions.isTerm(other)) {
      return Optional.of(relation.terms());
    }
    if (AuthorityMentions.isBody(own) && AuthorityMentions.isBody(other)) {
      return Optional.ofNullable(relation.bodies());
    }
    boolean works = own.kind() == Kind.WORK && other.kind() == Kind.WORK;
    return works ? Optional.ofNullable(relation.works()) : Optional.empty();
  }

  private static Optional<Node> designated(String meaning, Mention own, Mention other) {
    boolean agent = other.kind() == Kind.AGENT;
    if (meaning.equals("creator") && agent && own.kind() == Kind.WORK) {
      return Optional.of(Lrm.wasCreatedByWork);
    }
    if (meaning.equals("member") && agent && AuthorityMentions.isBody(own)) {
      return Optional.of(Lrm.hasMember);
    }
    boolean joins =
        meaning.equals("group") && own.kind() == Kind.AGENT && AuthorityMentions.isBody(other);
    return joins ? Optional.of(Lrm.isMemberOf) : Optional.empty();
  }

  private static Node general(Mention own, Mention other) {
    return AuthorityMentions.isTerm(own) && AuthorityMentions.isTerm(other)
        ? SKOS.related.asNode()
        : SEE_ALSO;
  }

  /** Between places, or between time-spans, the partitive relation is also LRM's own. */
  private void addWholeAndPart(char code, Mention own, Mention other, Ref target) {
    boolean located = own.kind() == Kind.PLACE || own.kind() == Kind.TIMESPAN;
    if (located && own.kind() == other.kind() && (code == 'j' || code == 'k')) {
      Node isPartOf = own.kind() == Kind.PLACE ? Lrm.isPartPlaceOf : Lrm.isPartTimeSpanOf;
      Ref thing = subject.node();
      authority
          .description()
          .add(code == 'j' ? thing : target, isPartOf, code == 'j' ? target : thing);
    }
  }
}

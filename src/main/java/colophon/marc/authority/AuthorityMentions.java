package colophon.marc.authority;

import colophon.cluster.key.Identifier;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TimeSpanMentions;
import colophon.cluster.key.WorkMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.heading.Heading;
import colophon.model.Description;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.List;
import java.util.Optional;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.SKOS;

/**
 * Mentions of the headings in one authority record, with the keys that the same headings have in a
 * bibliographic one.
 *
 * @param scheme the code of the record's thesaurus; empty if it names none
 */
record AuthorityMentions(Description.Builder description, String scheme) {
  /** Whether it is a subject term: something that is also a SKOS concept. */
  static boolean isTerm(Mention mention) {
    return mention.kind() == Kind.CONCEPT
        || mention.kind() == Kind.PLACE
        || mention.kind() == Kind.TIMESPAN;
  }

  static boolean isBody(Mention mention) {
    return mention.kind() == Kind.AGENT && !NameMentions.isPerson(mention);
  }

  /** What the heading names, with the identifiers in its $0 and $1. A work's creator is added. */
  Optional<Mention> of(Heading heading) {
    List<Identifier> identifiers = heading.identifiers(description.source().source());
    return unidentified(heading).map(mention -> NameMentions.identified(mention, identifiers));
  }

  /** The text as a heading of the same sort as the given one. */
  Mention like(Heading model, String text) {
    if (model.isSubdivided()) {
      return NameMentions.concept(text, scheme);
    }
    Mention mention =
        switch (model.sort()) {
          case PERSON -> NameMentions.person(text);
          case COLLECTIVE -> NameMentions.collective(text);
          case WORK -> WorkMentions.cited(text);
          case TIME_SPAN -> TimeSpanMentions.mention(text);
          case PLACE -> NameMentions.place(text);
          case TOPIC -> NameMentions.concept(text, scheme);
          case GENRE -> NameMentions.genre(text, scheme);
          case SUBDIVISION -> NameMentions.subdivision(text, scheme);
        };
    boolean twofold = model.isSubdivisionField() && mention.kind() != Kind.CONCEPT;
    return twofold ? NameMentions.asSubdivision(mention) : mention;
  }

  /** A variant of the model heading, as a catalogue that used it would give it. */
  Mention variant(Heading model, Heading variant) {
    if (model.sort() != Heading.Sort.WORK || model.isSubdivided()) {
      return like(model, variant.text());
    }
    Creator creator =
        variant.name().equals(model.name())
            ? creator(model).orElse(null)
            : variant.agent().map(agent -> new Creator(agent, null)).orElse(null);
    return WorkMentions.of(
        variant.hasName() ? creator : null, variant.title(), "", MentionRank.QUALIFIED);
  }

  /** Adds the thing with its types, and its bounds if it is a time-span. */
  Ref add(Mention mention) {
    Ref thing = NameMentions.add(description, mention);
    if (isTerm(mention)) {
      description.add(thing, RDF.Nodes.type, SKOS.Concept.asNode());
    }
    if (mention.kind() == Kind.TIMESPAN) {
      TimeSpanMentions.bound(description, thing, mention.label());
    }
    if (mention.kind() == Kind.WORK) {
      WorkMentions.entitle(description, thing, mention);
    }
    return thing;
  }

  /** The same, with the creator that a work's heading names. */
  Ref add(Mention mention, Heading heading) {
    Ref thing = add(mention);
    if (mention.kind() == Kind.WORK && mention.accessPoint().startsWith(heading.name())) {
      creator(heading)
          .map(Creator::ref)
          .ifPresent(agent -> description.add(thing, Lrm.wasCreatedByWork, agent));
    }
    return thing;
  }

  private Optional<Mention> unidentified(Heading heading) {
    if (heading.main().isEmpty()) {
      return Optional.empty();
    }
    if (heading.sort() == Heading.Sort.WORK && !heading.isSubdivided()) {
      return Optional.of(
          WorkMentions.of(
              creator(heading).orElse(null), heading.title(), "", MentionRank.QUALIFIED));
    }
    return Optional.of(like(heading, heading.text()));
  }

  private Optional<Creator> creator(Heading heading) {
    return heading.agent().map(agent -> new Creator(agent, NameMentions.add(description, agent)));
  }
}

package colophon.marc.authority;

import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.VariantKeys;
import colophon.marc.heading.Heading;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers every key by which a heading elsewhere can find the thing that a record establishes. */
record EstablishedKeys(AuthorityContext authority) {
  private static final Pattern YEAR = Pattern.compile("([1-9]\\d{3})(?:-?\\d\\d){0,2}");

  Mention mention() {
    Mention heading = new HeadingKindMapper(authority).mention();
    AuthorityNumbers numbers = new AuthorityNumbers(authority);
    List<Key> aliases = new ArrayList<>(numbers.aliases());
    aliases.addAll(variants());
    aliases.addAll(nearForms(heading));
    Mention known =
        NameMentions.withKeys(
            NameMentions.identified(dated(heading), numbers.own()), aliases, MentionRank.PLAIN);
    return new Pseudonyms(authority)
        .join(NameMentions.established(known, authority.description().source()));
  }

  /** The aliases that the tracings give. */
  List<Key> variants() {
    Pseudonyms identities = new Pseudonyms(authority);
    List<Key> aliases = new ArrayList<>();
    for (Tracing tracing : authority.tracings()) {
      if (authority.leadsAway(tracing)
          || !(tracing.isEquivalence() || identities.isOtherName(tracing))) {
        continue;
      }
      Mention variant = authority.mentions().variant(authority.heading(), tracing.heading());
      // The books under a USE-AND term gather at the term itself, and get its descriptors there.
      if (!tracing.isUsedForAnd() || !AuthorityMentions.isTerm(variant)) {
        boolean partial = tracing.code() == Tracing.USED_FOR_OR || tracing.isUsedForAnd();
        aliases.addAll(partial ? VariantKeys.partial(variant) : VariantKeys.of(variant));
      }
    }
    return aliases;
  }

  /**
   * Catalogues enter a genre as a topic and the other way round, and type a place without its
   * accents. These count only where no record has that very form.
   */
  private List<Key> nearForms(Mention mention) {
    Heading heading = authority.heading();
    String text = mention.accessPoint();
    String scheme = authority.mentions().scheme();
    if (authority.kind() == HeadingKindMapper.SUBDIVISION && mention.kind() == Kind.CONCEPT) {
      return List.of();
    }
    if (mention.kind() == Kind.PLACE && !TextFolding.name(text).equals(TextFolding.term(text))) {
      return VariantKeys.of(NameMentions.place(TextFolding.name(text)));
    }
    return switch (heading.isSubdivided() ? Heading.Sort.SUBDIVISION : heading.sort()) {
      case TOPIC -> VariantKeys.of(NameMentions.genre(text, scheme));
      case GENRE -> VariantKeys.of(NameMentions.concept(text, scheme));
      default -> List.of();
    };
  }

  /** A year of birth in 046 keeps namesakes away from a heading that has no dates. */
  private Mention dated(Mention mention) {
    Matcher born = YEAR.matcher(authority.record().value("046", 'f').strip());
    return NameMentions.isPerson(mention) && born.matches()
        ? NameMentions.bornIn(mention, born.group(1))
        : mention;
  }
}

package colophon.marc.authority;

import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.marc.heading.Heading;
import colophon.model.Key;
import colophon.model.Mention;
import java.util.List;

/**
 * A person's real name and pseudonyms. LRM has one person for them all, so two records that name
 * each other as real and alternate identity are joined. A pseudonym that two people share is not.
 */
record Pseudonyms(AuthorityContext authority) {
  private static final String REAL = "real";
  private static final String PSEUDONYM = "pseudonym";

  /** Whether the tracing gives another name of the record's own person. */
  boolean isOtherName(Tracing tracing) {
    boolean persons = isPerson(authority.heading()) && isPerson(tracing.heading());
    return persons && (isPseudonym(tracing) || (tracing.meaning().equals(REAL) && isPseudonym()));
  }

  boolean isPseudonym(Tracing tracing) {
    return tracing.meaning().equals(PSEUDONYM);
  }

  /** Whether the heading itself is one person's pseudonym. */
  boolean isPseudonym() {
    return isPerson(authority.heading()) && tracing(REAL).size() == 1;
  }

  /** Whether the person has, or may have, another record under another name. */
  boolean hasOtherRecords() {
    return authority.tracings().stream()
        .anyMatch(tracing -> !tracing.isEquivalence() && isOtherName(tracing));
  }

  /** The established mention with the key that the person's other records have too. */
  Mention join(Mention person) {
    if (!hasOtherRecords()) {
      return person;
    }
    Heading real = isPseudonym() ? tracing(REAL).get(0).heading() : authority.heading();
    String name = NameMentions.person(real.name()).keys().get(0).text();
    Key key = Key.of(Key.Role.IDENTITY, "real identity " + name);
    return NameMentions.withKeys(
        person, List.of(key), isPseudonym() ? MentionRank.ESTABLISHED : MentionRank.REAL_NAME);
  }

  private List<Tracing> tracing(String meaning) {
    return authority.tracings().stream().filter(it -> it.meaning().equals(meaning)).toList();
  }

  private static boolean isPerson(Heading heading) {
    return heading.sort() == Heading.Sort.PERSON && !heading.isSubdivided();
  }
}

package colophon.cluster.vote;

import colophon.cluster.key.Traits;
import java.util.Locale;

/** Something that the records of one thing may disagree on, and how their votes are counted. */
public enum Question {
  /** Each creator that more than a third of the editions name. */
  CREATOR,
  /** The language with the most votes, and none if two have as many. */
  ORIGINAL_LANGUAGE,
  /** The works of a family, if there are two or more. */
  MEMBER,
  /** For these the most votes win, and the first in alphabetical order breaks a tie. */
  LANGUAGE,
  SOURCE_EXPRESSION,
  UNITARY_STRUCTURE,
  ACCESS_POINT,
  REPRODUCED_EDITION,
  REPRODUCED_COPY;

  private final String prefix = Traits.VOTE + name().toLowerCase(Locale.ROOT) + " ";

  /** The name of the trait that carries a vote for this answer. Its value is the vote's weight. */
  public String voteFor(String answer) {
    return prefix + answer;
  }

  boolean asks(String trait) {
    return trait.startsWith(prefix);
  }
}

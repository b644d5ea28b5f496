package colophon.marc.authority;

import colophon.cluster.key.NameMentions;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.model.Ref;
import org.jspecify.annotations.Nullable;

/**
 * What an authority record is about.
 *
 * @param node the thing or, for a non-descriptor, the nomen
 * @param nomen the nomen of its heading
 * @param mention the thing's mention; null for a non-descriptor
 */
record AuthorityTopic(Ref node, Ref nomen, @Nullable Mention mention) {
  boolean isTerm() {
    return mention != null && AuthorityMentions.isTerm(mention);
  }

  /** Whether it is of the sort that the column "of" in {@code fields.tsv} names. */
  boolean is(String sort) {
    if (sort.equals("any") || sort.equals("nomen")) {
      return true;
    }
    return mention != null
        && switch (sort) {
          case "person" -> NameMentions.isPerson(mention);
          case "agent" -> mention.kind() == Kind.AGENT;
          case "work" -> mention.kind() == Kind.WORK;
          case "place" -> mention.kind() == Kind.PLACE;
          case "expression" -> mention.kind() == Kind.EXPRESSION;
          default -> true;
        };
  }
}

package colophon.marc.authority;

import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.marc.authority.AuthorityNomens.Standing;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Key;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/** Makes a record's heading a nomen of the thing that the record sends the reader to. */
record UseReferenceMapper(AuthorityContext authority) {
  /**
   * A heading to use instead.
   *
   * @param code use, use-and or use-or, as in $w
   * @param tracing the 4XX that gives it; null if a note does
   */
  record Target(Mention mention, char code, @Nullable Tracing tracing) {}

  /** The target's thing, and the nomen that the record's heading has become. */
  record Referral(Ref thing, Ref nomen) {}

  /**
   * Adds the reference.
   *
   * @param own the record's heading, as a mention of the target's kind
   * @param aliases the keys by which the books under that heading reach the target
   */
  Referral add(Target target, Mention own, List<Key> aliases) {
    Description.Builder description = authority.description();
    Tracing tracing = target.tracing();
    Mention mention = NameMentions.withKeys(target.mention(), aliases, MentionRank.REFERRED);
    Ref thing =
        tracing == null
            ? authority.mentions().add(mention)
            : authority.mentions().add(mention, tracing.heading());
    Ref nomen =
        target.code() == Tracing.USE_AND
            ? new CompoundTermMapper(authority)
                .add(
                    own,
                    thing,
                    description.nomen(
                        thing,
                        Lrm.hasAppellation,
                        Col.authorizedAccessPoint,
                        mention.accessPoint()))
            : variant(thing, target);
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
      TracingDisplayMapper display = new TracingDisplayMapper(authority);
      display.relate(nomen, relation, thing, tracing);
      display.list(nomen, tracing);
    }
    return new Referral(thing, nomen);
  }

  /** A reference that is explained in words, or a deleted heading, is no synonym to show. */
  private Ref variant(Ref thing, Target target) {
    AuthorityNomens nomens = authority.nomens();
    String string = authority.heading().text();
    Ref nomen = nomens.add(thing, Col.variantAccessPoint, string);
    Tracing tracing = target.tracing();
    if (AuthorityMentions.isTerm(target.mention())) {
      boolean hidden = tracing == null || tracing.isHidden();
      nomens.label(thing, nomen, string, hidden ? Standing.HIDDEN : Standing.ALTERNATIVE);
    }
    if (tracing == null && !authority.isDeleted()) {
      authority.description().add(nomen, Col.term("hidden"), NodeValue.TRUE.asNode());
    }
    return nomen;
  }
}

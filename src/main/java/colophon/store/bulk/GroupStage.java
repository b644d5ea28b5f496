package colophon.store.bulk;

import colophon.model.Kind;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * The second stage of a rebuild. It groups the mentions, one tier after another, and asserts each
 * group's label and access points.
 */
final class GroupStage {
  /**
   * What the stage gives.
   *
   * @param ambiguous the headings that fit several things
   */
  record Result(BulkGroups groups, List<GroupMember> ambiguous) {}

  private record RecordClaims(long key, Collection<MentionClaim> claims) {}

  private GroupStage() {}

  static Result run(RebuildContext context, MapStage.Result mapped) {
    Result result =
        new Result(
            new BulkGroups(context.packer().scratch().file(), mapped.overrules()),
            new ArrayList<>());
    for (int tier = 0; tier < Kind.TIERS; tier++) {
      context.tally().progress("grouping", tier, Kind.TIERS + 1);
      groupTier(tier, context, mapped, result);
    }
    mapped.forwarding().addCopies(mapped.asserted(), context.packer());
    return result;
  }

  private static void groupTier(
      int tier, RebuildContext context, MapStage.Result mapped, Result result) {
    BulkGroups groups = result.groups();
    mapped
        .records()
        .map(
            (entry, resolver) -> {
              entry.settle(resolver, groups);
              resolver.claim(tier, mapped.overrules());
              entry.claims().add(resolver.claimIds(tier));
              return new RecordClaims(entry.key(), resolver.claims(tier).values());
            },
            record ->
                record
                    .claims()
                    .forEach(claim -> groups.add(claim, record.key(), context.packer())));
    groups.group(
        member -> {
          member.save(context.packer());
          mapped.forwarding().noteGrouped(member);
          member.quads(context.iris()).forEach(quad -> mapped.asserted().add(quad, false));
          if (member.ambiguous()) {
            result.ambiguous().add(member);
          }
        });
  }
}

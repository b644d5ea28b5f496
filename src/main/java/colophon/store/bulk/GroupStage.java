package colophon.store.bulk;

import colophon.model.Kind;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.pack.ScratchBlobs;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.Collection;
import java.util.Iterator;

/**
 * The second stage of a rebuild. It groups the mentions, one tier after another, and asserts each
 * group's label and access points.
 */
final class GroupStage {
  /**
   * What the stage gives.
   *
   * @param ambiguous the headings that fit several things, and did not before
   */
  record Result(BulkGroups groups, ScratchBlobs ambiguous) {
    Iterator<GroupMember> ambiguousMembers() {
      return ambiguous.stream()
          .map(in -> GroupMember.read(in.number(), new BlobDecoder(in.bytes())))
          .iterator();
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record RecordClaims(long key, long[] ids, Collection<MentionClaim> claims) {}

  private GroupStage() {}

  static Result run(RebuildContext context, MapStage.Result mapped, ScratchSpace forOutcome) {
    Result result =
        new Result(
            new BulkGroups(context.packer().scratch(), mapped.overrules()),
            new ScratchBlobs(forOutcome));
    for (int tier = 0; tier < Kind.TIERS; tier++) {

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

              return new RecordClaims(
                  entry.key(), resolver.claimIds(tier), resolver.claims(tier).values());
            },
            record -> {
              context.tally().progress("grouping", tier, Kind.TIERS + 1);
              mapped.records().addClaims(tier, record.ids());
              record.claims().forEach(claim -> groups.add(claim, record.key(), context.packer()));
            });
    groups.group(
        member -> member.quads(context.iris()),
        (member, quads) -> {
          context.tally().progress("grouping", tier, Kind.TIERS + 1);
          member.save(context.packer());
          mapped.forwarding().noteGrouped(member);
          quads.forEach(quad -> mapped.asserted().add(quad, false));
          if (member.ambiguous() && !wasAmbiguous(context, member)) {
            result
                .ambiguous()
                .add(new BlobEncoder().number(member.claim().id()).bytes(member.encode()));
          }
        });
  }

  private static boolean wasAmbiguous(RebuildContext context, GroupMember member) {
    return context
        .formerLedger()
        .flatMap(old -> GroupMember.find(old, member.claim().id()))
        .filter(GroupMember::ambiguous)
        .isPresent();
  }
}

package colophon.store.live;

import colophon.model.Kind;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionResolver;
import colophon.store.history.RecordMoves;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What a live write did to the groups. Each record of a group that ended was taken up by it. */
final class LiveMoves implements RecordMoves {
  private final LiveGroups groups;
  private final Map<String, List<GroupMember>> formerMembers;
  private final Map<Long, long[]> claimsBefore = new HashMap<>();
  private final Map<Long, long[]> claimsAfter = new HashMap<>();
  private final Map<Long, LongList> formerRecords = new HashMap<>();

  LiveMoves(LiveGroups groups) {
    this.groups = groups;
    this.formerMembers = groups.formerMembers();
  }

  void add(long record, MentionResolver before, MentionResolver after) {
    long[] claims = claimsOf(before);
    claimsBefore.put(record, claims);
    claimsAfter.put(record, claimsOf(after));
    for (long claim : claims) {
      formerRecords.computeIfAbsent(claim, unused -> new LongArrayList()).add(record);
    }
  }

  @Override
  public List<GroupMember> formerMembers(String path) {
    return formerMembers.getOrDefault(path, List.of());
  }

  @Override
  public boolean hadGroup(String path) {
    return formerMembers.containsKey(path);
  }

  @Override
  public LongStream formerRecordsOf(long claimId) {
    return formerRecords.getOrDefault(claimId, LongList.of()).longStream();
  }

  @Override
  public List<GroupMember> before(long record) {
    return LongStream.of(claimsBefore.getOrDefault(record, new long[0]))
        .mapToObj(groups::before)
        .toList();
  }

  @Override
  public List<GroupMember> after(long record) {
    return LongStream.of(claimsAfter.getOrDefault(record, new long[0]))
        .mapToObj(groups::now)
        .toList();
  }

  private static long[] claimsOf(MentionResolver resolver) {
    return IntStream.range(0, Kind.TIERS)
        .mapToObj(resolver::claimIds)
        .flatMapToLong(LongStream::of)
        .distinct()
        .toArray();
  }
}

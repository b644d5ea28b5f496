package colophon.spark.stage;

import colophon.store.group.ComponentGrouper;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.group.Overrules;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The claims of one component, in memory. Of a block it has only the spellings that are like
 * another, and of a block that is too large it has none.
 */
final class ComponentIndex implements ComponentGrouper.Index {
  private final Long2ObjectMap<MentionClaim> claims = new Long2ObjectOpenHashMap<>(2);
  private final Long2ObjectMap<LongList> byKey = new Long2ObjectOpenHashMap<>(4);
  private final Long2ObjectMap<Set<String>> blocks = new Long2ObjectOpenHashMap<>(2);

  void add(MentionClaim claim) {
    claims.put(claim.id(), claim);
    for (long key : claim.keyNumbers()) {
      byKey.computeIfAbsent(key, none -> new LongArrayList(2)).add(claim.id());
    }
  }

  void addSpelling(long block, String spelling) {
    blocks.computeIfAbsent(block, none -> new HashSet<>()).add(spelling);
  }

  List<GroupMember> group(Overrules overrules) {
    ComponentGrouper grouper = new ComponentGrouper(this, overrules);
    List<GroupMember> members = new ArrayList<>();
    claims.values().forEach(claim -> members.addAll(grouper.around(claim.firstKeyNumber())));
    return members;
  }

  @Override
  public LongList claimsWith(long keyNumber) {
    return byKey.getOrDefault(keyNumber, LongList.of());
  }

  @Override
  public MentionClaim claim(long id) {
    return claims.get(id);
  }

  @Override
  public List<String> spellingsIn(long block) {
    return List.copyOf(blocks.getOrDefault(block, Set.of()));
  }
}

package colophon.store.group;

import colophon.cluster.group.Group;
import colophon.cluster.group.Grouper;
import colophon.model.Mention;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the claims that keys connect, and has them grouped. A live write and a bulk load both come
 * through here, which is why they agree.
 */
public final class ComponentGrouper {
  /** The claims that there are. */
  public interface Index {
    LongList claimsWith(long keyNumber);

    MentionClaim claim(long id);
  }

  private final Index index;
  private final Overrules overrules;
  private final LongSet seenKeys = new LongOpenHashSet();

  public ComponentGrouper(Index index, Overrules overrules) {
    this.index = index;
    this.overrules = overrules;
  }

  /** Groups the component that has the key. It is empty if an earlier call covered it. */
  public List<GroupMember> around(long keyNumber) {
    Long2ObjectMap<MentionClaim> claims = new Long2ObjectOpenHashMap<>(4);
    Set<Overrules.Link> links = new HashSet<>();
    LongArrayList open = LongArrayList.of(keyNumber);
    while (!open.isEmpty()) {
      long key = open.popLong();
      if (!seenKeys.add(key)) {
        continue;
      }
      for (Overrules.Link link : overrules.linksAt(key)) {
        links.add(link);
        open.addElements(open.size(), link.keyNumbers());
      }
      for (long id : index.claimsWith(key)) {
        if (!claims.containsKey(id)) {
          MentionClaim claim = index.claim(id);
          claims.put(id, claim);
          open.addElements(open.size(), claim.keyNumbers());
        }
      }
    }
    return claims.isEmpty() ? List.of() : group(claims.values(), links);
  }

  private static List<GroupMember> group(
      Collection<MentionClaim> claims, Set<Overrules.Link> links) {
    Map<Mention, List<MentionClaim>> byMention =
        claims.stream().collect(Collectors.groupingBy(MentionClaim::mention));
    List<GroupMember> members = new ArrayList<>();
    for (Group group : Grouper.group(byMention.keySet(), pairs(links, true), pairs(links, false))) {
      for (Mention mention : group.members()) {
        Objects.requireNonNull(byMention.get(mention))
            .forEach(claim -> members.add(GroupMember.of(claim, group)));
      }
    }
    return members;
  }

  private static List<Grouper.Pair> pairs(Set<Overrules.Link> links, boolean same) {
    return links.stream()
        .filter(link -> link.same() == same)
        .map(Overrules.Link::pair)
        .sorted(Comparator.comparing(Grouper.Pair::one).thenComparing(Grouper.Pair::other))
        .toList();
  }
}

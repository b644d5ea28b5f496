package colophon.store.group;

import colophon.cluster.evidence.Spelling;
import colophon.cluster.group.Group;
import colophon.cluster.group.Grouper;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.store.ledger.LedgerHash;
import colophon.store.pack.ScratchMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongPredicate;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Finds the claims that keys connect, and has them grouped. A live write and a bulk load both come
 * through here, which is why they agree.
 *
 * <p>Two claims are connected if they share a key, if one refers to a key of the other, or if their
 * spellings are alike. So a component is about one work, however prolific its author is.
 */
public final class ComponentGrouper {
  /** A block with more spellings than this says too little, and proposes no pair. */
  public static final int LARGEST_BLOCK = 24;

  /** The claims that there are. */
  public interface Index {
    /** Those that are indexed under one of their {@link MentionClaim#keyNumbers()}. */
    LongList claimsWith(long keyNumber);

    default boolean hasClaimWith(long keyNumber) {
      return !claimsWith(keyNumber).isEmpty();
    }

    MentionClaim claim(long id);

    /** The spellings in a block, as their keys' text. It may stop one past the largest block. */
    List<String> spellingsIn(long block);
  }

  private final Index index;
  private final Overrules overrules;
  private final LongPredicate isSeen;
  private final LongPredicate markSeen;

  public ComponentGrouper(Index index, Overrules overrules) {
    this(index, overrules, new LongOpenHashSet());
  }

  /** For more claims than the heap holds. It keeps the keys that it has visited in the map. */
  public ComponentGrouper(Index index, Overrules overrules, ScratchMap seenKeys) {
    this(index, overrules, seenKeys::containsKey, seenKeys::add);
  }

  private ComponentGrouper(Index index, Overrules overrules, LongSet seenKeys) {
    this(index, overrules, seenKeys::contains, seenKeys::add);
  }

  private ComponentGrouper(
      Index index, Overrules overrules, LongPredicate isSeen, LongPredicate markSeen) {
    this.index = index;
    this.overrules = overrules;
    this.isSeen = isSeen;
    this.markSeen = markSeen;
  }

  /** The numbers of the blocks that a spelling is in. */
  public static long[] blocksOf(String spelling) {
    return Spelling.parse(spelling).blocks().stream().mapToLong(LedgerHash::of).toArray();
  }

  public static long keyNumberOf(String spelling) {
    return MentionClaim.keyNumber(Kind.WORK, Spelling.keyOf(spelling).id());
  }

  /** The indexed spellings that are like this one. */
  public static Set<String> spellingsLike(String text, Index index) {
    Set<String> others = new HashSet<>();
    for (long block : blocksOf(text)) {
      List<String> spellings = index.spellingsIn(block);
      if (spellings.size() <= LARGEST_BLOCK) {
        others.addAll(spellings);
      }
    }
    return spellingsLike(text, others);
  }

  /** Those of the candidates that are like this spelling. */
  public static Set<String> spellingsLike(String text, Collection<String> candidates) {
    Set<String> others = new HashSet<>(candidates);
    Spelling spelling = Spelling.parse(text);
    others.removeIf(
        other -> other.equals(text) || spelling.likeness(Spelling.parse(other)).isEmpty());
    return others;
  }

  /**
   * Groups the component that has the key, which is not that of a reference. The result is empty if
   * an earlier call covered it.
   */
  public List<GroupMember> around(long keyNumber) {
    return gather(keyNumber).map(Supplier::get).orElse(List.of());
  }

  /** The first half of {@link #around}. Any thread may run the second, which reads no index. */
  public Optional<Supplier<List<GroupMember>>> gather(long keyNumber) {
    if (isSeen.test(keyNumber)) {
      return Optional.empty();
    }
    Component component = new Component();
    component.gather(keyNumber);
    return component.claims.isEmpty() ? Optional.empty() : Optional.of(component::group);
  }

  private final class Component {
    private final Long2ObjectMap<MentionClaim> claims = new Long2ObjectOpenHashMap<>(4);
    private final Set<Overrules.Link> links = new HashSet<>();
    private final Set<String> spellings = new HashSet<>();
    private final List<Grouper.Pair> alike = new ArrayList<>();
    private final LongArrayList open = new LongArrayList();

    void gather(long start) {
      open.add(start);
      while (!open.isEmpty()) {
        long key = open.popLong();
        if (!markSeen.test(key)) {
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
            claim.mention().keys().forEach(each -> follow(claim.mention().kind(), each));
          }
        }
      }
    }

    private void follow(Kind kind, Key key) {
      long number = MentionClaim.keyNumber(kind, key.id());
      if (key.role() == Key.Role.REFERENCE) {
        if (!isSeen.test(number) && index.hasClaimWith(number)) {
          open.add(number);
        }
        return;
      }
      open.add(number);
      if (MentionClaim.canBeReferredTo(kind, key)) {
        open.add(MentionClaim.referenceTo(number));
      }
      if (key.role() == Key.Role.SPELLING && spellings.add(key.text())) {
        for (String other : spellingsLike(key.text(), index)) {
          open.add(keyNumberOf(other));
          if (key.text().compareTo(other) < 0) {
            alike.add(new Grouper.Pair(key.text(), other));
          }
        }
      }
    }

    List<GroupMember> group() {
      Map<Mention, List<MentionClaim>> byMention =
          claims.values().stream()
              .sorted(Comparator.comparing(MentionClaim::source))
              .collect(Collectors.groupingBy(MentionClaim::mention));
      List<GroupMember> members = new ArrayList<>();
      for (Group group : Grouper.group(byMention.keySet(), pairs(true), pairs(false), alike)) {
        int first = members.size();
        for (Mention mention : group.members()) {
          for (MentionClaim claim : Objects.requireNonNull(byMention.get(mention))) {
            members.add(GroupMember.of(claim, group, members.size() == first));
          }
        }
      }
      return members;
    }

    private List<Grouper.Pair> pairs(boolean same) {
      return links.stream()
          .filter(link -> link.same() == same)
          .map(Overrules.Link::pair)
          .sorted(Grouper.Pair.ORDER)
          .toList();
    }
  }
}

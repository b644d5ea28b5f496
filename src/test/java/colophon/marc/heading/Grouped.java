package colophon.marc.heading;

import colophon.input.Mappers;
import colophon.marc.MarcRecord;
import colophon.model.Description;
import colophon.model.Iris;
import colophon.model.Kind;
import colophon.model.SourceRecord;
import colophon.store.group.ComponentGrouper;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.group.MentionResolver;
import colophon.store.group.Overrules;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maps and groups records as a load does, but in memory and without storing anything. */
public final class Grouped {
  private static final Iris IRIS = new Iris(Iris.DEFAULT_BASE);

  private final List<Description> descriptions = new ArrayList<>();
  private final List<MentionResolver> resolvers = new ArrayList<>();
  private final Map<Long, GroupMember> members = new HashMap<>();

  /** Each record is of the source that a {@code 999 $s} names, or else of "main". */
  public Grouped(List<MarcRecord> records) {
    for (MarcRecord record : records) {
      String name = record.value("999", 's').isEmpty() ? "main" : record.value("999", 's');
      SourceRecord source =
          new SourceRecord(name, "" + resolvers.size(), MarcRecord.MARC21, record.content());
      descriptions.add(Mappers.standard().map(source));
      resolvers.add(MentionResolver.of(source, descriptions.getLast()));
    }
    Overrules none = new Overrules(IRIS, List.of());
    for (int tier = 0; tier < Kind.TIERS; tier++) {
      Claims claims = new Claims();
      for (MentionResolver resolver : resolvers) {
        resolver.claim(tier, none);
        resolver.claims(tier).values().forEach(claims::add);
      }
      ComponentGrouper grouper = new ComponentGrouper(claims, none);
      for (MentionClaim claim : claims.byId.values()) {
        grouper.around(claim.firstKeyNumber()).forEach(it -> members.put(it.claim().id(), it));
      }
      for (MentionResolver resolver : resolvers) {
        resolver.place(tier, id -> members.get(id).placement());
      }
    }
  }

  /** The path of each record's main work. */
  public static List<String> works(List<MarcRecord> records) {
    return first(records, Kind.WORK);
  }

  /** The path of the first thing of this kind in each record. */
  public static List<String> first(List<MarcRecord> records, Kind kind) {
    Grouped grouped = new Grouped(records);
    return IntStream.range(0, records.size())
        .mapToObj(i -> grouped.first(i, kind).map(GroupMember::path).orElse("none " + i))
        .toList();
  }

  /** The record's own manifestation, or its first published thing of another kind. */
  public Optional<GroupMember> first(int record, Kind kind) {
    return of(record, kind)
        .filter(it -> kind != Kind.MANIFESTATION || it.claim().mention().established())
        .filter(it -> !it.label().isEmpty())
        .findFirst();
  }

  public Stream<GroupMember> of(int record, Kind kind) {
    return resolvers.get(record).claims(kind.tier()).keySet().stream()
        .map(members::get)
        .filter(member -> member.claim().mention().kind() == kind);
  }

  public Collection<GroupMember> members() {
    return members.values();
  }

  private static final class Claims implements ComponentGrouper.Index {
    private final Map<Long, MentionClaim> byId = new LinkedHashMap<>();
    private final Map<Long, LongList> byKey = new HashMap<>();
    private final Map<Long, Set<String>> blocks = new HashMap<>();

    void add(MentionClaim claim) {
      if (byId.put(claim.id(), claim) != null) {
        return;
      }
      for (long key : claim.keyNumbers()) {
        byKey.computeIfAbsent(key, unused -> new LongArrayList()).add(claim.id());
      }
      for (String spelling : claim.spellings().toList()) {
        for (long block : ComponentGrouper.blocksOf(spelling)) {
          blocks.computeIfAbsent(block, unused -> new HashSet<>()).add(spelling);
        }
      }
    }

    @Override
    public LongList claimsWith(long keyNumber) {
      return byKey.getOrDefault(keyNumber, LongList.of());
    }

    @Override
    public MentionClaim claim(long id) {
      return byId.get(id);
    }

    @Override
    public List<String> spellingsIn(long block) {
      return List.copyOf(blocks.getOrDefault(block, Set.of()));
    }
  }
}

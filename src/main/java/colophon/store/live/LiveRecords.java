package colophon.store.live;

import colophon.model.Description;
import colophon.model.Iris;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.model.SourceRecord;
import colophon.store.group.GroupMember;
import colophon.store.group.MentionClaim;
import colophon.store.group.MentionResolver;
import colophon.store.group.Overrules;
import colophon.store.history.RecordMoves;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.RecordTable;
import colophon.store.ledger.StoreCounters;
import colophon.store.load.GuardedMapper;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** The records during one write: those that it changes, and those that regrouping draws in. */
public final class LiveRecords {
  /** A record whose statements may change. A missing or deleted record has none. */
  private record Pending(
      long key,
      MentionResolver before,
      Description said,
      MentionResolver after,
      Description says,
      boolean edited) {}

  /** Regrouping drew in more records than the write was allowed. */
  public static final class TooMany extends RuntimeException {}

  private final Ledger ledger;
  private final Iris iris;
  private final StoreCounters counters;
  private final GuardedMapper mapper;
  private final RecordTable records;
  private final LiveGroups groups;
  private final Overrules formerOverrules;
  private final Map<Long, Pending> pending = new LinkedHashMap<>();
  private final LongList restamped = new LongArrayList();
  private List<Overrules.Detachment> newDetachments = List.of();

  LiveRecords(
      Ledger ledger, Iris iris, StoreCounters counters, GuardedMapper mapper, LiveGroups groups) {
    this.ledger = ledger;
    this.iris = iris;
    this.counters = counters;
    this.mapper = mapper;
    this.records = new RecordTable(ledger);
    this.groups = groups;
    this.formerOverrules = Overrules.read(iris, ledger);
  }

  /** Stores a record or a tombstone in the place of the one with its identity. */
  void put(SourceRecord record, Description description) {
    long key = RecordTable.keyOf(record);
    Optional<SourceRecord> old = records.living(key);
    enter(record, old.map(mapper::describe).orElse(GuardedMapper.NOTHING), description, true);
    ledger.put(LedgerTable.RECORD, key, 0, RecordTable.encode(record));
    int change = (RecordTable.isLiving(record) ? 1 : 0) - (old.isPresent() ? 1 : 0);
    if (change != 0) {
      StoreCounters.count(counters.sources, record.source(), change);
    }
  }

  /** Regroups, and brings the records' statements into the quads. */
  void apply(LiveQuads quads, long mostRecords) {
    Overrules overrules =
        quads.hasChangedOverrules() ? Overrules.read(iris, ledger) : formerOverrules;
    List<Overrules.Detachment> changed = overrules.detachmentsUnlike(formerOverrules).toList();
    changed.forEach(each -> drawIn(LedgerHash.of(each.recordId())));
    newDetachments = changed.stream().filter(overrules::has).toList();
    for (int tier = 0; tier < Kind.TIERS; tier++) {
      regroup(tier, overrules, mostRecords);
    }
    Map<Quad, Long> changes = new LinkedHashMap<>();
    pending.values().forEach(each -> restate(each, changes));
    groups.forEachChange(
        (was, is) -> {
          was.ifPresent(
              member -> member.quads(iris).forEach(quad -> StoreCounters.count(changes, quad, -1)));
          is.ifPresent(
              member -> member.quads(iris).forEach(quad -> StoreCounters.count(changes, quad, 1)));
        });
    changes.forEach(quads::state);
  }

  /**
   * What to say instead, if a new different-from statement left its record where it was. That
   * happens when the group is named by a key that this record lacks, as a dated name is.
   */
  Optional<String> idleDetachment() {
    for (Overrules.Detachment detachment : newDetachments) {
      Pending record = pending.get(LedgerHash.of(detachment.recordId()));
      String group = detachment.fromKind() + "/" + detachment.fromId();
      for (int tier = 0; record != null && tier < Kind.TIERS; tier++) {
        for (MentionClaim claim : record.after().claims(tier).values()) {
          Mention mention = claim.mention();
          if (!mention.established() && groups.now(claim.id()).path().equals(group)) {
            return Optional.of(
                "The record joins <%s> by its heading \"%s\". To take it out, state that it is different from that heading's own IRI, <%s>."
                    .formatted(
                        iris.resolve(group),
                        mention.label(),
                        iris.resolve(
                            MentionClaim.pathOf(mention.kind(), mention.keys().getFirst().id()))));
          }
        }
      }
    }
    return Optional.empty();
  }

  RecordMoves moves() {
    LiveMoves moves = new LiveMoves(groups);
    pending.values().forEach(each -> moves.add(each.key(), each.before(), each.after()));
    return moves;
  }

  /** The records that harvesters should fetch again. */
  LongList restamped() {
    return restamped;
  }

  /** What the record spoke of before the write, and what it speaks of after it. */
  List<Node> nodesOf(long key) {
    Pending found = Objects.requireNonNull(pending.get(key));
    return Stream.of(found.before(), found.after())
        .flatMap(binding -> binding.nodes(iris).stream())
        .toList();
  }

  private void regroup(int tier, Overrules overrules, long mostRecords) {
    for (Pending each : pending.values()) {
      each.after().claim(tier, overrules);
      Map<Long, MentionClaim> gone = each.before().claims(tier);
      for (MentionClaim claim : each.after().claims(tier).values()) {
        if (gone.remove(claim.id()) == null) {
          groups.use(claim, each.key());
        }
      }
      gone.values().forEach(claim -> groups.stopUsing(claim, each.key()));
    }
    overrules
        .linksUnlike(formerOverrules)
        .filter(link -> link.kind().tier() == tier)
        .forEach(link -> LongStream.of(link.keyNumbers()).forEach(groups::disturb));
    LongSet movedRecords = groups.regroup(overrules);
    if (movedRecords.size() > mostRecords) {
      throw new TooMany();
    }
    for (long moved : movedRecords) {
      drawIn(moved)
          .ifPresent(
              each ->
                  each.after()
                      .settleBefore(tier, overrules, this::placementNow)
                      .claim(tier, overrules));
    }
    pending.values().forEach(each -> each.after().place(tier, this::placementNow));
  }

  private GroupMember.Placement placementNow(long claimId) {
    return groups.now(claimId).placement();
  }

  /** Takes up a record that the write did not name, unless it is taken up already. */
  private Optional<Pending> drawIn(long key) {
    if (pending.containsKey(key)) {
      return Optional.empty();
    }
    return records
        .living(key)
        .map(
            record -> {
              Description description = mapper.describe(record);
              return enter(record, description, description, false);
            });
  }

  private Pending enter(SourceRecord record, Description said, Description says, boolean edited) {
    long key = RecordTable.keyOf(record);
    MentionResolver before =
        MentionResolver.of(record, said)
            .settleBefore(Kind.TIERS, formerOverrules, id -> groups.before(id).placement());
    if (records.checksum(key) != before.checksum(MentionResolver.checksumOf(said.triples()))) {
      throw new StaleMappingException();
    }
    Pending entered =
        new Pending(key, before, said, MentionResolver.of(record, says), says, edited);
    pending.put(key, entered);
    return entered;
  }

  private void restate(Pending each, Map<Quad, Long> changes) {
    each.before()
        .quads(iris, each.said().triples())
        .forEach(quad -> StoreCounters.count(changes, quad, -1));
    each.after()
        .quads(iris, each.says().triples())
        .forEach(quad -> StoreCounters.count(changes, quad, 1));
    long checksum = each.after().checksum(MentionResolver.checksumOf(each.says().triples()));
    if (each.edited() || records.checksum(each.key()) != checksum) {
      RecordTable.saveChecksum(ledger, each.key(), checksum);
      restamped.add(each.key());
    }
  }
}

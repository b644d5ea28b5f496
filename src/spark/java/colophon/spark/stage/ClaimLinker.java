package colophon.spark.stage;

import colophon.model.Key;
import colophon.spark.flow.ConnectedComponents;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.KeyedRows;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import colophon.store.built.LedgerBatch;
import colophon.store.group.ComponentGrouper;
import colophon.store.group.MentionClaim;
import colophon.store.group.Overrules;
import colophon.store.ledger.LedgerHash;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * Finds the edges between the claims of a tier: through a key that they share or that one refers
 * to, through an overrule, and through alike spellings. They are those that {@link
 * ComponentGrouper} follows.
 */
final class ClaimLinker {
  /** By key number: a claim, whether it only refers to the key, and the spelling if it is one. */
  static final String KEYS = "keys";

  /** By the id of a claim: a block, and those of its spellings that are like the claim's. */
  static final String ALIKE = "alike";

  private static final String BLOCKS = "blocks";

  private record Use(long claim, boolean refers, String spelling) {}

  private ClaimLinker() {}

  static void addKeys(StepTask task, MentionClaim claim) {
    for (Key key : claim.mention().keys()) {
      put(
          task,
          MentionClaim.keyNumber(claim.mention().kind(), key.id()),
          new Use(
              claim.id(),
              key.role() == Key.Role.REFERENCE,
              key.role() == Key.Role.SPELLING ? key.text() : ""));
    }
  }

  /** An overrule joins two keys as a claim that had both would. */
  static void addKeys(StepTask task, Overrules.Link link) {
    long vertex = LedgerHash.of(link.kind().name() + link.pair().one() + link.pair().other());
    for (long key : link.keyNumbers()) {
      put(task, key, new Use(vertex, false, ""));
    }
  }

  /** Returns the steps that have the edges, the alike spellings and the ledger's rows. */
  static List<StepResult> run(Dataflow flow, RowFiles keys) {
    StepResult shared =
        flow.shuffle(
            "joining claims by their keys",
            List.of(keys),
            task -> {
              Long2IntOpenHashMap sizes = new Long2IntOpenHashMap();
              try (LedgerBatch ledger = LedgerChannel.open(task)) {
                task.forEachKey(key -> joinHolders(task, key, sizes, ledger));
              }
            });
    return List.of(
        shared,
        flow.shuffleIfAny(
            "comparing spellings",
            List.of(shared.rows(BLOCKS)),
            task -> task.forEachKey(block -> joinAlike(task, block))));
  }

  private static void put(StepTask task, long key, Use use) {
    BlobEncoder out = new BlobEncoder().number(use.claim()).flag(use.refers());
    task.put(KEYS, key, out.text(use.spelling()).toBytes());
  }

  private static void joinHolders(
      StepTask task, KeyedRows key, Long2IntOpenHashMap blockSizes, LedgerWriter ledger) {
    List<Use> uses =
        key.of(KEYS).stream().map(in -> new Use(in.number(), in.flag(), in.text())).toList();
    OptionalLong holder = uses.stream().filter(use -> !use.refers()).mapToLong(Use::claim).min();
    if (holder.isEmpty()) {
      return;
    }
    uses.forEach(use -> ConnectedComponents.connect(task, holder.getAsLong(), use.claim()));
    for (String spelling :
        uses.stream().map(Use::spelling).filter(text -> !text.isEmpty()).limit(1).toList()) {
      byte[] row = new BlobEncoder().text(spelling).number(holder.getAsLong()).toBytes();
      for (long block : ComponentGrouper.blocksOf(spelling)) {
        ledger.put(
            LedgerTable.SPELLING, block, key.key(), new BlobEncoder().text(spelling).toBytes());
        // One more than a block may have is enough to show that it has too many.
        if (blockSizes.addTo(block, 1) <= ComponentGrouper.LARGEST_BLOCK) {
          task.put(BLOCKS, block, row);
        }
      }
    }
  }

  private static void joinAlike(StepTask task, KeyedRows block) {
    if (block.rows().size() < 2 || block.rows().size() > ComponentGrouper.LARGEST_BLOCK) {
      return;
    }
    Map<String, Long> holders = new HashMap<>();
    block.of(BLOCKS).forEach(in -> holders.put(in.text(), in.number()));
    holders.forEach(
        (spelling, holder) -> {
          for (String other : ComponentGrouper.spellingsLike(spelling, holders.keySet())) {
            ConnectedComponents.connect(task, holder, Objects.requireNonNull(holders.get(other)));
            task.put(ALIKE, holder, new BlobEncoder().number(block.key()).text(other).toBytes());
          }
        });
  }
}

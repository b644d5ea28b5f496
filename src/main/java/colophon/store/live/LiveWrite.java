package colophon.store.live;

import colophon.infer.Reasoner;
import colophon.model.Description;
import colophon.model.Finding;
import colophon.model.Iris;
import colophon.model.SourceRecord;
import colophon.store.WriteRefused;
import colophon.store.file.Generation;
import colophon.store.group.GroupMember;
import colophon.store.group.Overrules;
import colophon.store.history.ChangeLog;
import colophon.store.history.CommitJournal;
import colophon.store.ledger.FindingTable;
import colophon.store.ledger.RecordTable;
import colophon.store.ledger.StoreCounters;
import colophon.store.load.GuardedMapper;
import colophon.store.load.LoadStep;
import colophon.store.load.WriteOutcome;
import colophon.store.tdb.Database;
import colophon.store.tdb.Disk;
import colophon.store.tdb.Ledger;
import colophon.validate.Validator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** One transaction on the current generation. Closing it rolls back what was not committed. */
public final class LiveWrite implements AutoCloseable {
  private final Generation generation;
  private final Database database;
  private final Iris iris;
  private final StoreCounters counters;
  private final LiveQuads quads;
  private final LiveGroups groups;
  private final LiveRecords records;
  private final Map<Long, LoadStep> recordSteps = new LinkedHashMap<>();
  private final Map<Node, Set<LoadStep>> speakers = new HashMap<>();
  private final Set<Ledger.Address> changedRows = new LinkedHashSet<>();

  private LiveWrite(Generation generation, Iris iris, GuardedMapper mapper) {
    this.generation = generation;
    this.database = generation.database();
    this.iris = iris;
    counters = StoreCounters.read(database.ledger());
    quads = new LiveQuads(generation, iris, counters);
    groups = new LiveGroups(database.ledger());
    records = new LiveRecords(database.ledger(), iris, counters, mapper, groups);
    database.ledger().watch(changedRows::add);
  }

  public static LiveWrite begin(Generation generation, Iris iris, GuardedMapper mapper) {
    Disk.requireSpace(generation.folder(), 0);
    generation.database().beginWrite();
    try {
      return new LiveWrite(generation, iris, mapper);
    } catch (RuntimeException | Error e) {
      generation.database().endWrite();
      throw e;
    }
  }

  public EditableDataset dataset() {
    return new EditableDataset(database, iris, counters, quads);
  }

  public void put(LoadStep step, SourceRecord record, Description description) {
    Disk.requireSpace(generation.folder(), 0);
    records.put(record, description);
    recordSteps.put(RecordTable.keyOf(record), step);
  }

  public void write(LoadStep step, Quad quad, boolean present) {
    quads.write(quad, present);
    speaksOf(step, quad.getSubject());
    speaksOf(step, quad.getObject());
  }

  /** Regroups, derives and validates, unless that would take up more than so many records. */
  public WriteOutcome settle(long mostRecords) {
    records.apply(quads, mostRecords);
    LiveForwarding forwarding = new LiveForwarding(database.ledger(), iris);
    forwarding.apply(groups, quads);
    Reasoner.update(
        generation.schema().rules(), quads, quads.newlyAsserted(), quads.noLongerAsserted());
    recordSteps.forEach((key, step) -> records.nodesOf(key).forEach(node -> speaksOf(step, node)));
    List<Finding> fresh = new ArrayList<>();
    Validator validator = generation.schema().validator();
    Set<Node> foci =
        new LinkedHashSet<>(validator.affectedBy(database.union(), quads.changedTriples()));
    foci.addAll(forwarding.concerned());
    for (Node focus : foci) {
      List<Finding> known = FindingTable.at(database.ledger(), focus);
      List<Finding> found =
          forwarding.isMerged(focus) ? List.of() : validator.check(database.union(), focus);
      if (!found.equals(known)) {
        FindingTable.replace(database.ledger(), focus, found);
        FindingTable.fresh(found, known).forEach(fresh::add);
      }
    }
    List<GroupMember> ambiguous = new ArrayList<>();
    groups.forEachChange(
        (was, is) ->
            is.filter(member -> member.ambiguous() && was.filter(GroupMember::ambiguous).isEmpty())
                .ifPresent(ambiguous::add));
    return WriteOutcome.of(
        iris, fresh, ambiguous, node -> List.copyOf(speakers.getOrDefault(node, Set.of())));
  }

  public void requireDetachmentsHeld() {
    records
        .idleDetachment()
        .ifPresent(
            advice -> {
              throw new WriteRefused(advice);
            });
  }

  /** Logs the changes and makes them durable, if there are any. */
  public void commit() {
    if (!quads.hasWritten() && records.restamped().isEmpty()) {
      return;
    }
    counters.touch();
    RecordTable stored = new RecordTable(database.ledger());
    records.restamped().forEach(key -> stored.stamp(key, counters));
    Map<Quad, Boolean> changed = quads.changedQuads();
    Set<Node> lostStatements = new HashSet<>();
    changed.forEach(
        (quad, present) -> {
          if (!present && !Overrules.isOverrule(iris, quad.asTriple())) {
            lostStatements.add(quad.getSubject());
          }
        });

    ChangeLog log =
        new ChangeLog(
            database.ledger(),
            iris,
            counters,
            database.union(),
            node -> lostStatements.contains(node) || hasOldStatement(node, changed),
            records.moves(),
            Optional.empty());
    changed.keySet().stream().flatMap(ChangeLog::nodesChangedBy).distinct().forEach(log::changed);
    database.ledger().watch(null);
    new CommitJournal(database.ledger()).append(changed, changedRows, counters.quads());
    counters.save(database.ledger());
    Disk.requireSpace(generation.folder(), 0);
    database.commit();
  }

  @Override
  public void close() {
    database.ledger().watch(null);
    database.endWrite();
  }

  private boolean hasOldStatement(Node node, Map<Quad, Boolean> changed) {
    return Iter.anyMatch(
        database.dataset().findNG(Node.ANY, node, Node.ANY, Node.ANY),
        quad -> !changed.containsKey(quad) && !Overrules.isOverrule(iris, quad.asTriple()));
  }

  private void speaksOf(LoadStep step, Node node) {
    if (!node.isLiteral()) {
      speakers.computeIfAbsent(node, absent -> new LinkedHashSet<>(2)).add(step);
    }
  }
}

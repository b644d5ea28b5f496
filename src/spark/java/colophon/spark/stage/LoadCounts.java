package colophon.spark.stage;

import colophon.model.Ontology;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import colophon.store.LoadReport;
import colophon.store.ledger.StoreCounters;
import colophon.store.load.LoadTally;
import colophon.store.load.StagedUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.apache.jena.graph.NodeFactory;

/** The counts of a load's report, which the tasks of many steps add to. */
final class LoadCounts {
  /** With the name of a source: its records. */
  static final String RECORDS_OF = "records of ";

  /** With the IRI of a class of the ontology: its instances. */
  static final String INSTANCES_OF = "instances of ";

  private static final String UNMAPPED = "unmapped ";
  private static final String READ = "read";
  private static final String STORED = "stored";
  private static final String UNCHANGED = "unchanged";
  private static final String DELETED = "deleted";
  private static final String REPEATED = "repeated";
  private static final String REFUSED = "refused";
  private static final String WARNED = "warned";

  private LoadCounts() {}

  static void add(StepTask task, LoadReport share) {
    task.count(READ, share.read());
    task.count(STORED, share.stored());
    task.count(UNCHANGED, share.unchanged());
    task.count(DELETED, share.deleted());
    task.count(REPEATED, share.repeated());
    task.count(REFUSED, share.refused());
    task.count(WARNED, share.warned());
    share.unmapped().forEach((field, count) -> task.count(UNMAPPED + field, count));
  }

  /** For a unit that was counted as stored, and that a shape has now refused. */
  static void addRefusal(StepTask task, StagedUnit unit) {
    task.count(STORED, -1);
    task.count(REFUSED, 1);
    task.count(WARNED, unit.warned() ? -1 : 0);
  }

  static void addWarned(StepTask task) {
    task.count(WARNED, 1);
  }

  /** Adds the steps' counts up. The tally has been told of every problem. */
  static LoadReport report(List<StepResult> steps, LoadTally problems, Ontology ontology) {
    StoreCounters counters = new StoreCounters();
    Map<String, Long> unmapped = new TreeMap<>();
    for (StepResult step : steps) {
      step.counts(UNMAPPED).forEach((field, count) -> unmapped.merge(field, count, Long::sum));
      step.counts(INSTANCES_OF)
          .forEach((type, count) -> counters.classes.put(NodeFactory.createURI(type), count));
    }
    LoadReport heard = problems.toReport(true, counters.statistics(), ontology);
    ToLongFunction<String> sum = name -> steps.stream().mapToLong(step -> step.count(name)).sum();
    return new LoadReport(
        sum.applyAsLong(READ),
        sum.applyAsLong(STORED),
        sum.applyAsLong(UNCHANGED),
        sum.applyAsLong(DELETED),
        sum.applyAsLong(REPEATED),
        sum.applyAsLong(REFUSED),
        sum.applyAsLong(WARNED),
        0,
        true,
        heard.rules(),
        unmapped,
        heard.entities());
  }
}

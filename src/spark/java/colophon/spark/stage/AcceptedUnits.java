package colophon.spark.stage;

import colophon.spark.flow.Row;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepTask;
import colophon.spark.graph.BuildRules;
import colophon.spark.graph.UnitStatements;
import colophon.store.group.Overrules;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.sparql.core.Quad;

/**
 * The records and the RDF of each partition, without the units that shapes have refused so far.
 *
 * @param refusals the ranks of those units, in the partitions that hold them
 * @param overrules the users' statements that overrule grouping, which every task reads
 */
record AcceptedUnits(
    BuildRules rules,
    RowFiles records,
    RowFiles rdf,
    List<RowFiles> refusals,
    List<RowFiles> overrules)
    implements Serializable {
  void forEachRecord(StepTask task, Consumer<MappedRecord> action) {
    forEach(task, records, row -> action.accept(MappedRecord.read(row.decoder())));
  }

  void forEachPortionOfRdf(StepTask task, Consumer<UnitStatements> action) {
    forEach(task, rdf, row -> action.accept(UnitStatements.read(rules.iris(), row.decoder())));
  }

  AcceptedUnits withOverrules(RowFiles statements) {
    return new AcceptedUnits(rules, records, rdf, refusals, List.of(statements));
  }

  Overrules readOverrules(StepTask task) {
    List<Quad> statements = new ArrayList<>();
    overrules.forEach(files -> task.readAll(files, row -> statements.add(row.decoder().quad())));
    return new Overrules(rules.iris(), statements);
  }

  private void forEach(StepTask task, RowFiles units, Consumer<Row> action) {
    LongSet refused = new LongOpenHashSet();
    task.readOwn(refusals, row -> refused.add(row.key()));
    task.readOwn(
        List.of(units),
        row -> {
          if (!refused.contains(row.key())) {
            action.accept(row);
          }
        });
  }
}

package colophon.spark.stage;

import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import colophon.spark.flow.Dataflow;
import colophon.spark.flow.Row;
import colophon.spark.flow.RowFiles;
import colophon.spark.flow.StepResult;
import colophon.spark.flow.StepTask;
import colophon.spark.graph.BuildRules;
import colophon.store.ledger.RecordTable;
import colophon.store.load.PartialLoad;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.PeekIterator;

/** Reads the files, brings the units with one identity together, and stages and maps them there. */
final class InputStage {
  private static final String UNITS = "units";
  private static final String IS_RDF = "is-rdf";

  /**
   * What the stage gives. The records and the RDF stay in their partitions from here on.
   *
   * @param steps those that have problems and counts for the report
   */
  record Result(InputOrder order, RowFiles records, RowFiles rdf, List<StepResult> steps) {}

  private InputStage() {}

  /** The last argument gives the number of partitions for a number of units. */
  static Result run(
      Dataflow flow,
      BuildRules rules,
      List<InputPiece> files,
      ReadingSettings settings,
      LongToIntFunction partitions) {
    flow.beginStage("read");
    FileSplitter.Result split = FileSplitter.run(flow, files, settings);
    List<InputPiece> pieces = split.pieces();
    InputOrder order = InputOrder.of(pieces);
    StepResult read =
        flow.run(
            "reading the files",
            pieces.size(),
            task -> read(task, rules, pieces.get(task.index()), settings));
    flow.discard(List.of(split.unpacked()));

    // An RDF file is parsed later. A kilobyte of it counts as a record.
    RowFiles flags = read.rows(IS_RDF);
    List<Integer> rdfFiles =
        IntStream.range(0, pieces.size()).filter(flags::hasFileOf).boxed().toList();
    long rdfBytes = rdfFiles.stream().mapToLong(piece -> pieces.get(piece).fileSize()).sum();
    flow.setPartitions(partitions.applyAsInt(read.rows(UNITS).rows() + rdfBytes / 1000));

    flow.beginStage("map");
    StepResult mapped =
        flow.shuffle(
            "mapping the records", List.of(read.rows(UNITS)), task -> stage(task, rules, order));
    Map<String, Long> sources = mapped.counts(LoadCounts.RECORDS_OF);
    StepResult parsed =
        flow.run(
            "parsing RDF",
            rdfFiles.size(),
            task -> {
              int piece = rdfFiles.get(task.index());
              Map<String, Long> earlier = new HashMap<>(sources);
              long rank = InputOrder.firstRankOf(piece);
              earlier.keySet().retainAll(order.sources().subList(0, order.sourceOf(rank)));
              InputPiece file = pieces.get(piece);
              try (InputStream in = file.open(task.hadoop());
                  ShareStager stager = new ShareStager(rules, order, task, earlier)) {
                Units units = file.units(in, settings.options(file.source()));
                stager.stage(
                    file.source(),
                    sink -> units.forEach(unit -> sink.accept(stager.ranked(rank, unit))));
              }
            });
    RowFiles rdf = flow.deliver("spreading RDF", List.of(parsed.rows(ShareStager.RDF)));
    return new Result(order, mapped.rows(ShareStager.RECORDS), rdf, List.of(mapped, parsed));
  }

  private static void read(
      StepTask task, BuildRules rules, InputPiece piece, ReadingSettings settings)
      throws IOException {
    AtomicLong ranks = new AtomicLong(InputOrder.firstRankOf(task.index()));
    Consumer<Unit> sink =
        unit -> {
          long rank = ranks.getAndIncrement();
          if (unit instanceof Unit.Rdf) {
            task.put(IS_RDF, 0, new byte[0]);
          } else {
            task.send(UNITS, routeOf(unit, piece.source(), rank), rank, UnitCodec.encode(unit));
          }
        };
    try (InputStream in = piece.open(task.hadoop())) {
      Units units = piece.units(in, settings.options(piece.source()));
      if (rules.mappingRules().isEmpty()) {
        units.forEach(sink);
      } else {
        try (PartialLoad load = ShareStager.open(rules, Map.of())) {
          load.admitted(units, piece.source()).forEach(sink);
        }
      }
    }
  }

  /** By the ledger's key, so that two identities with one hash meet as well. */
  private static long routeOf(Unit unit, String source, long rank) {
    if (unit instanceof Unit.Put put) {
      return RecordTable.keyOf(put.record());
    }
    return unit instanceof Unit.Delete delete
        ? RecordTable.keyOf(new SourceRecord(source, delete.identity(), "", ""))
        : rank;
  }

  private static void stage(StepTask task, BuildRules rules, InputOrder order) throws IOException {
    PeekIterator<Row> rows = PeekIterator.create(task.received());
    try (ShareStager stager = new ShareStager(rules, order, task, Map.of())) {
      while (rows.hasNext()) {
        int source = order.sourceOf(rows.peek().key());
        String name = order.sources().get(source);
        stager.stage(
            name,
            sink -> {
              while (rows.hasNext() && order.sourceOf(rows.peek().key()) == source) {
                Row row = rows.next();
                sink.accept(stager.ranked(row.key(), UnitCodec.read(name, row.decoder())));
              }
            });
      }
    }
  }
}

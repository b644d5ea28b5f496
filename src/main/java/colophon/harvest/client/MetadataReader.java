package colophon.harvest.client;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.marc.read.OaiResponse;
import colophon.model.Problem;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.UsageException;
import colophon.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads an item's metadata as {@code load} would read it from a file. */
public final class MetadataReader {
  private static final Set<String> NO_MARC =
      Set.of("no-records", "unknown-format", "empty-record", "not-marc");

  private final InputOptions options;
  private final RecordMapper rules;

  /** Reads by the store's own rules, so that what they hide never reaches the journal. */
  public MetadataReader(InputOptions options, Store store) {
    this.options = options;
    this.rules = Mappers.standard().withRules(store.rules(), reportedByTheStore -> {});
  }

  /** Empty only if the item is deleted. It may hold several records, such as a title's holdings. */
  List<Unit> read(OaiResponse.Entry entry) {
    if (entry.deleted()) {
      return List.of();
    }
    List<Unit> units = new ArrayList<>();
    if (!entry.metadata().isEmpty()) {
      Inputs.of(entry.identifier(), entry.open(), options)
          .identifiedBy(rules)
          .forEach(unit -> units.add(admitted(unit)));
    }
    if (units.isEmpty() || units.stream().anyMatch(Unit.Rdf.class::isInstance)) {
      Problem problem =
          Problem.violation(
              "not-marc", "The item is not marked as deleted, but has no MARC record.");
      return List.of(new Unit.Unreadable(entry.identifier(), List.of(problem), ""));
    }
    return units;
  }

  /** Stops a harvest in a format such as Dublin Core at its first page. */
  void requireMarc(List<OaiResponse.Entry> page, OaiFeed feed) {
    List<OaiResponse.Entry> described =
        page.stream().filter(entry -> !entry.deleted() && !entry.metadata().isEmpty()).toList();
    if (!described.isEmpty()
        && described.stream()
            .flatMap(entry -> read(entry).stream())
            .allMatch(MetadataReader::isNoMarc)) {
      throw new UsageException(
          "the format %s of %s is not MARCXML; give another with --prefix, or leave that out"
              .formatted(feed.prefix(), feed.url()));
    }
  }

  private Unit admitted(Unit unit) {
    if (!(unit instanceof Unit.Put put)) {
      return unit;
    }
    SourceRecord kept = rules.admit(put.record());
    return kept.content().isEmpty()
        ? new Unit.Delete(put.place(), put.problems(), kept.identity())
        : new Unit.Put(put.place(), put.problems(), kept);
  }

  private static boolean isNoMarc(Unit unit) {
    return unit instanceof Unit.Unreadable
        && unit.problems().stream().anyMatch(problem -> NO_MARC.contains(problem.rule()));
  }
}

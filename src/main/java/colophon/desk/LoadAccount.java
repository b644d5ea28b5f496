package colophon.desk;

import colophon.cluster.key.TextFolding;
import colophon.marc.MarcRecord;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.store.LoadListener;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a load, or its dry run, says of a file. */
final class LoadAccount implements LoadListener {
  private static final int MOST_SHOWN = 30;
  private static final int MOST_PROBLEMS = 10_000;
  private static final int MOST_FIELDS = 12;

  /** What happens to a record. */
  enum Effect {
    ADDED,
    CHANGED,
    REMOVED
  }

  /** A record, with the fields that it loses and gains if it is changed. */
  record Example(
      String place, Effect effect, String name, List<String> going, List<String> coming) {}

  private record Planned(Effect effect, String recordId) {}

  private final Map<String, Planned> records = new HashMap<>();
  private final Map<String, Long> statements = new HashMap<>();
  private final Map<Effect, List<Example>> examples = new EnumMap<>(Effect.class);
  private final Set<String> refusedPlaces = new HashSet<>();
  private final List<Problem> refusals = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private long problemCount;

  /** For the load itself, which does not say again what it changes. */
  LoadAccount withoutProblems() {
    LoadAccount next = new LoadAccount();
    next.records.putAll(records);
    next.statements.putAll(statements);
    next.examples.putAll(examples);
    return next;
  }

  @Override
  public void problem(Problem problem) {
    problemCount++;
    List<Problem> list = problem.refuses() ? refusals : warnings;
    if (list.size() < MOST_PROBLEMS) {
      list.add(problem);
    }
    if (problem.refuses()) {
      refusedPlaces.add(problem.place());
    }
  }

  @Override
  public void wouldChange(String place, long count) {
    statements.put(place, count);
  }

  @Override
  public void wouldChange(
      String place, Optional<SourceRecord> before, Optional<SourceRecord> after) {
    Effect effect =
        before.isEmpty() ? Effect.ADDED : after.isEmpty() ? Effect.REMOVED : Effect.CHANGED;
    SourceRecord record = after.or(() -> before).orElseThrow();
    records.put(place, new Planned(effect, record.id()));
    List<Example> shown = examples.computeIfAbsent(effect, unused -> new ArrayList<>());
    if (shown.size() < MOST_SHOWN) {
      List<String> fields = RecordLines.fieldsOf(record);
      List<String> former =
          effect == Effect.CHANGED ? RecordLines.fieldsOf(before.orElseThrow()) : fields;
      shown.add(
          new Example(place, effect, nameOf(record), notIn(former, fields), notIn(fields, former)));
    }
  }

  long count(Effect effect) {
    return records.entrySet().stream()
        .filter(it -> it.getValue().effect() == effect && !refusedPlaces.contains(it.getKey()))
        .count();
  }

  /** The RDF statements that are added, or those that are removed. */
  long statements(boolean added) {
    return statements.entrySet().stream()
        .filter(it -> (it.getValue() > 0) == added && !refusedPlaces.contains(it.getKey()))
        .mapToLong(it -> Math.abs(it.getValue()))
        .sum();
  }

  /** The first few of each effect, with the gravest effect first. */
  List<Example> examples() {
    return examples.values().stream()
        .flatMap(List::stream)
        .filter(example -> !refusedPlaces.contains(example.place()))
        .sorted(Comparator.comparing(Example::effect).reversed())
        .toList();
  }

  /** The refusals, and then the warnings. */
  List<Problem> problems() {
    return Stream.concat(refusals.stream(), warnings.stream()).toList();
  }

  long problemCount() {
    return problemCount;
  }

  Optional<String> recordAt(String place) {
    return Optional.ofNullable(records.get(place)).map(Planned::recordId);
  }

  private static String nameOf(SourceRecord record) {
    if (!MarcRecord.isMarc(record)) {
      return record.identity();
    }
    MarcRecord marc = MarcRecord.of(record);
    String title =
        Stream.of("245", "200", "100", "110", "150", "151")
            .map(tag -> TextFolding.trim(marc.value(tag, 'a')))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    return marc.controlNumber().isEmpty()
        ? title
        : (title + " (" + marc.controlNumber() + ")").strip();
  }

  private static List<String> notIn(List<String> fields, List<String> others) {
    return fields.stream().filter(field -> !others.contains(field)).limit(MOST_FIELDS).toList();
  }
}

package colophon.store;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Description;
import colophon.model.Finding;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.store.load.PartialCommit;
import colophon.store.load.PartialLoad;
import colophon.store.load.StagedUnit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartialLoadTest {
  private final List<String> taken = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final LoadListener listener =
      new LoadListener() {
        @Override
        public void problem(Problem problem) {
          problems.add(problem);
        }
      };

  @Test
  void aShareIsStagedAsInALoad(@TempDir Path scratch) {
    List<Unit> units =
        List.of(
            Cards.card("main", "1", "Emma|Austen||eng|London|"),
            Cards.card("main", "1", "Emma|Austen||eng|London|"),
            Cards.card("main", "2", "Ruth|Gaskell||eng|London|"),
            Cards.deletion("2"),
            Cards.card("main", "3", "|Nobody||eng|London|"),
            Cards.turtle("notes.ttl", "<a> <b> <c> ."),
            Cards.turtle("intruder.trig", "<graph/earlier> { <a> <b> <c> }"));
    PartialLoad.Sink sink =
        new PartialLoad.Sink() {
          @Override
          public void record(StagedUnit unit, SourceRecord record, Description description) {
            taken.add(unit.place());
          }

          @Override
          public void statement(StagedUnit file, Quad quad) {
            taken.add(file.place());
          }
        };

    LoadReport report;
    try (PartialLoad share =
        new PartialLoad(scratch.resolve("share"), Cards.IRIS, Cards::map, Map.of("earlier", 1L))) {
      report = share.stage(units::forEach, "main", listener, sink);
    }

    assertThat(taken).containsExactly("card 1", "notes.ttl");
    assertThat(problems)
        .extracting(Problem::rule)
        .containsExactlyInAnyOrder("no-title", "protected-graph");
    assertThat(List.of(report.read(), report.stored(), report.repeated(), report.refused()))
        .containsExactly(7L, 2L, 2L, 2L);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void ofTwoUnitsThatCannotBothBeKeptTheLaterIsRefused() {
    List<StagedUnit> units =
        Stream.of("first", "bystander", "second")
            .map(place -> new StagedUnit(place, false, place.hashCode(), false))
            .toList();
    Node focus = Cards.IRIS.resolve("work/shared");
    Finding clash =
        new Finding(Problem.Severity.VIOLATION, focus, focus, focus, null, null, "A clash.", "");
    PartialCommit.Trial trial =
        new PartialCommit.Trial() {
          private List<StagedUnit> tried = List.of();
          private final List<StagedUnit> kept = new ArrayList<>();

          @Override
          public List<Finding> attempt(List<StagedUnit> some) {
            tried = some;
            return Stream.of(units.getFirst(), units.getLast())
                    .allMatch(unit -> some.contains(unit) || kept.contains(unit))
                ? List.of(clash)
                : List.of();
          }

          @Override
          public List<StagedUnit> speakers(Node node) {
            return tried;
          }

          @Override
          public void end(boolean keep) {
            kept.addAll(keep ? tried : List.of());
          }
        };

    assertThat(PartialCommit.run(Cards.IRIS, units, List.of(), trial, listener).refused())
        .containsExactly(units.getLast());
    assertThat(problems).extracting(Problem::place).containsExactly("second");
  }
}

package colophon.validate;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Bundled;
import colophon.model.Col;
import colophon.model.Iris;
import colophon.model.Problem;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DemoCatalogueTest {
  private final Store store = Store.temporary(Iris.parse(Iris.DEFAULT_BASE), Mappers.standard());
  private final List<Problem> problems = new ArrayList<>();

  @BeforeAll
  void load() {
    Path[] files =
        Bundled.lines("data/index.txt").stream()
            .map(file -> Path.of("data", file))
            .toArray(Path[]::new);
    store.load(
        Inputs.of(InputOptions.into("main"), files),
        LoadOptions.into("main"),
        new LoadListener() {
          @Override
          public void problem(Problem problem) {
            problems.add(problem);
          }
        });
  }

  @AfterAll
  void close() {
    store.close();
  }

  @Test
  void itLoadsWithoutAWarning() {
    assertThat(problems).isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> eachExampleQueryGivesItsAnswer() {
    List<List<String>> expected = Bundled.rows("validate/demo-answers.tsv");
    return Bundled.lines("data/queries/index.txt").stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file,
                    () ->
                        assertThat(answer(file))
                            .isNotEmpty()
                            .containsExactlyInAnyOrderElementsOf(
                                expected.stream()
                                    .filter(row -> row.get(0).equals(file))
                                    .map(row -> row.get(1))
                                    .toList())));
  }

  @Test
  void everyUserTaskHasAQuery() {
    assertThat(Bundled.lines("data/queries/index.txt"))
        .map(file -> Bundled.text("data/queries/" + file).split(":", 2)[0])
        .containsOnly("# Find", "# Identify", "# Select", "# Obtain", "# Explore");
  }

  @Test
  void everyTermOfOurOwnInTheDataIsInTheOntology() {
    try (Snapshot snapshot = store.snapshot()) {
      assertThat(
              snapshot.graph().stream()
                  .flatMap(triple -> Stream.of(triple.getPredicate(), triple.getObject()))
                  .filter(term -> term.isURI() && term.getURI().startsWith(Col.NS))
                  .distinct())
          .isNotEmpty()
          .allMatch(term -> snapshot.ontology().label(term, "hu").isPresent());
    }
  }

  @Test
  void everyBookHasTheCoreOfABasicNationalRecord() {
    List<CompletenessProfile.Coverage> coverage =
        store.read(snapshot -> CompletenessProfile.named("frbr-basic").measure(snapshot.graph()));
    assertThat(coverage)
        .filteredOn(each -> !each.conditional() && !each.area().startsWith("Subject"))
        .allSatisfy(
            each -> assertThat(each.present()).as(each.element()).isEqualTo(each.applicable()));
    assertThat(coverage.getFirst().applicable()).isEqualTo(14);
  }

  /** Each row as its values, without the IRIs that the store minted. */
  private List<String> answer(String file) {
    List<String> rows = new ArrayList<>();
    try (Snapshot snapshot = store.snapshot();
        QueryExec query =
            QueryExec.graph(snapshot.graph()).query(Bundled.text("data/queries/" + file)).build()) {
      query.select().forEachRemaining(row -> rows.add(text(query, row)));
    }
    return rows;
  }

  private String text(QueryExec query, Binding row) {
    return query.getQuery().getProjectVars().stream()
        .map(row::get)
        .filter(value -> store.iris().pathOf(value).isEmpty())
        .map(DemoCatalogueTest::text)
        .collect(Collectors.joining(" | "));
  }

  private static String text(Node value) {
    return value.isLiteral()
        ? value.getLiteralLexicalForm()
        : Graphs.ONTOLOGY.prefixes().shortForm(value.getURI());
  }
}

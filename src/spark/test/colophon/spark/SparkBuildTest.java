package colophon.spark;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.input.RuleFiles;
import colophon.model.Problem;
import colophon.report.JsonReport;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.commons.collections4.CollectionUtils;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One build by the launcher on two executors, of which one is killed, against local loads. */
class SparkBuildTest {
  private record Finished(int status, String out, String err) {}

  @TempDir private static Path scratch;

  private static final List<Problem> localProblems = new ArrayList<>();
  private static final List<LoadReport> localReports = new ArrayList<>();
  private static Store local;
  private static Path build;
  private static Finished spark;

  @BeforeAll
  static void buildBothWays() throws Exception {
    AwkwardCatalogue catalogue = AwkwardCatalogue.writeTo(scratch);
    build = scratch.resolve("the build");
    Process process =
        start(
            "bin/colophon-spark",
            "--master",
            "local-cluster[2,1,1024]",
            "--out",
            build,
            "--base",
            AwkwardCatalogue.IRIS.base(),
            "--partitions",
            "3",
            "--piece-size",
            "3000",
            "--rules",
            catalogue.rules(),
            catalogue.main(),
            "--source",
            "branch",
            catalogue.branch());
    try {
      killAnExecutorMidway(process);
      spark = finish(process);
    } finally {
      process.destroy();
    }
    assertThat(spark.status()).as(spark.err()).isEqualTo(1);

    local = Store.create(scratch.resolve("local"), AwkwardCatalogue.IRIS, Mappers.standard());
    local.extend(
        Map.of(),
        RuleFiles.read(List.of(catalogue.rules()), localProblems::add),
        Set.of(),
        LoadListener.SILENT);
    localReports.add(load(local, "main", catalogue.main(), into(localProblems)));
    localReports.add(load(local, "branch", catalogue.branch(), into(localProblems)));
  }

  @AfterAll
  static void closeStore() {
    if (local != null) {
      local.close();
    }
  }

  @Test
  void theNQuadsAreThoseOfALocalLoadEachOnce() throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> parts = Files.list(build.resolve("nquads"))) {
      for (Path part : parts.toList()) {
        lines.addAll(Files.readAllLines(part));
      }
    }
    assertSame(lines, linesOf(local));
    assertThat(String.join("\n", lines))
        .contains("graph/inferred/merged", "graph/shelf", "\"Pérez\"", "\"3100\"")
        .doesNotContain("secret vendor");
    assertThat(spark.err()).contains("has gone", "shuffle MB");
    assertThat(build.resolve("_work")).doesNotExist();
  }

  @Test
  void theParquetHasTheSameQuads() throws Exception {
    Finished dump =
        finish(
            start(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                "target/spark/jars/*:target/spark/test-classes",
                ParquetDump.class.getName(),
                build.resolve("parquet")));
    assertThat(dump.status()).as(dump.err()).isZero();
    assertSame(
        Stream.of(dump.out().split(ParquetDump.END_OF_ROW)).map(SparkBuildTest::lineOf).toList(),
        linesOf(local));
  }

  @Test
  void theSameUnitsAreRefusedAndWarnedOf() throws IOException {
    List<Problem> problems = new ArrayList<>();
    LoadReport report;
    try (InputStream in = Files.newInputStream(build.resolve("report.json"))) {
      report = JsonReport.read(in, into(problems));
    }
    assertThat(problems).containsExactlyInAnyOrderElementsOf(localProblems);
    assertThat(problems)
        .extracting(Problem::rule)
        .contains(
            "shared-number",
            "ambiguous-heading",
            "repeated-record",
            "unknown-format",
            "missing-carrier",
            "work-contains-itself",
            "disjoint-entities",
            "one-work");
    for (ToLongFunction<LoadReport> count :
        List.<ToLongFunction<LoadReport>>of(
            LoadReport::read,
            LoadReport::stored,
            LoadReport::unchanged,
            LoadReport::repeated,
            LoadReport::refused,
            LoadReport::warned)) {
      assertThat(count.applyAsLong(report)).isEqualTo(localReports.stream().mapToLong(count).sum());
    }
    assertThat(report.entities()).isEqualTo(localReports.getLast().entities());
  }

  @Test
  void thePlainJarPacksAStoreThatPassesTheCheckAndTakesWrites() throws Exception {
    Path folder = scratch.resolve("packed");
    Finished packed = finish(start("bin/colophon", "load", "--store", folder, "--built", build));
    assertThat(packed.status()).as(packed.err()).isZero();

    try (Store store = Store.open(folder, Mappers.standard())) {
      assertSame(linesOf(store), linesOf(local));
      assertThat(store.rules()).isEqualTo(local.rules());
      assertThat(store.check(false, LoadListener.SILENT).examples()).isEmpty();
      assertThat(
              load(store, "third", Path.of("data/catalogue/books.mrk"), LoadListener.SILENT)
                  .stored())
          .isPositive();
      assertThat(store.check(false, LoadListener.SILENT).examples()).isEmpty();
    }
    assertThat(folder.resolve("Data-0002")).as("it was not mapped again").isDirectory();
  }

  @Test
  void aFolderThatIsInUseIsLeftAlone() throws Exception {
    Finished again = finish(start("bin/colophon-spark", "--out", build, "data/catalogue"));
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains("needs a new or empty folder");
    assertThat(build.resolve("build.properties")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ln -s gone link.mrc | link.mrc is a broken link",
        "echo > k$(printf \\\\366)nyv.mrc | nyv.mrc is not in the locale"
      })
  void noFileOfAFolderIsPassedOverInSilence(String making, String words, @TempDir Path folder)
      throws Exception {
    Files.copy(Path.of("data/catalogue/books.mrk"), folder.resolve("books.mrk"));
    assertThat(finish(start("sh", "-c", "cd \"$0\" && " + making, folder)).status()).isZero();

    Finished refused = finish(start("bin/colophon-spark", "--out", folder.resolve("out"), folder));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(words);
  }

  /** The tenth step is in the first tier of grouping. */
  private static void killAnExecutorMidway(Process launcher) throws InterruptedException {
    while (launcher.isAlive() && !Files.exists(build.resolve("_work/step-10"))) {
      Thread.sleep(20);
    }
    launcher
        .descendants()
        .filter(child -> child.children().findAny().isEmpty())
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .findFirst()
        .ifPresent(ProcessHandle::destroyForcibly);
  }

  private static Process start(Object... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .redirectOutput(scratch.resolve("out").toFile())
            .redirectError(scratch.resolve("err").toFile());
    // So short a run is over before the optimising compiler has paid for itself.
    builder.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
    return builder.start();
  }

  private static Finished finish(Process process) throws IOException, InterruptedException {
    assertThat(process.waitFor(15, TimeUnit.MINUTES)).isTrue();
    return new Finished(
        process.exitValue(),
        Files.readString(scratch.resolve("out")),
        Files.readString(scratch.resolve("err")));
  }

  private static LoadReport load(Store store, String source, Path files, LoadListener listener) {
    InputOptions options = InputOptions.into(source).withBase(AwkwardCatalogue.IRIS.base());
    return store.load(Inputs.of(options, files), LoadOptions.into(source), listener);
  }

  private static LoadListener into(List<Problem> problems) {
    return new LoadListener() {
      @Override
      public void problem(Problem problem) {
        problems.add(problem);
      }
    };
  }

  private static List<String> linesOf(Store store) {
    return store.read(
        snapshot ->
            Iter.asStream(snapshot.dataset().findNG(Node.ANY, Node.ANY, Node.ANY, Node.ANY))
                .map(NodeFmtLib::strNQ)
                .toList());
  }

  private static String lineOf(String row) {
    String[] cells = row.split(ParquetDump.END_OF_CELL, -1);
    Node object =
        cells[3].isEmpty()
            ? NodeFactory.createLiteral(cells[4], cells[6], NodeFactory.getType(cells[5]))
            : nodeOf(cells[3]);
    return NodeFmtLib.strNQ(
        Quad.create(nodeOf(cells[0]), nodeOf(cells[1]), nodeOf(cells[2]), object));
  }

  private static Node nodeOf(String name) {
    return name.startsWith("_:")
        ? NodeFactory.createBlankNode(NodeFmtLib.decodeBNodeLabel(name.substring(2)))
        : NodeFactory.createURI(name);
  }

  private static void assertSame(List<String> found, List<String> expected) {
    assertThat(CollectionUtils.subtract(found, expected).stream().limit(5))
        .as("too many")
        .isEmpty();
    assertThat(CollectionUtils.subtract(expected, found).stream().limit(5)).as("missing").isEmpty();
  }
}

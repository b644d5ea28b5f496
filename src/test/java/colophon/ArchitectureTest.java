package colophon;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Iris;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** The classes of {@code colophon.store} that run a store. The others are its API's values. */
  private static final Set<String> STORE_FACADE =
      Set.of(
          "Store",
          "StoreWriter",
          "Generations",
          "StoreSnapshot",
          "AutoCompactor",
          "UnfinishedWork",
          "Replica",
          "ReplicaFeed");

  private static final int MOST_CLASSES_IN_A_PACKAGE = 25;

  /** From the bottom up. A package may use those of the layers below its own, and no others. */
  private static final List<Set<String>> LAYERS =
      List.of(
          Set.of("model"),
          Set.of("text"),
          Set.of("cluster", "infer", "rdf"),
          Set.of("isbdm", "validate"),
          Set.of("marc", "store"),
          Set.of("input", "report", "search", "http"),
          Set.of("query", "review"),
          Set.of("linked", "server"),
          Set.of("web", "harvest", "reconcile", "replica"),
          Set.of("desk"),
          Set.of("cli"));

  /** The same inside a package. The empty name is the package itself. */
  private static final Map<String, List<String>> INNER_LAYERS =
      Map.of(
          "store",
          List.of(
              "tdb", "column", "", "pack", "ledger", "group", "history", "built", "file", "replica",
              "load", "live", "bulk", "facade"),
          "query",
          List.of(
              "limit",
              "index",
              "batch",
              "plan",
              "service",
              "expr",
              "operator",
              "join",
              "group",
              "exec",
              "result",
              ""),
          "cluster",
          List.of("evidence", "key", "vote", "group"),
          "server",
          List.of("socket", "endpoint", ""),
          "web",
          List.of("view", "context", "citation", "section", "page", ""),
          "cli",
          List.of("terminal", "run", "command", ""));

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Iris.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void aPackageUsesOnlyTheLayersBelowIt() {
    assertThat(
            PRODUCT.stream()
                .filter(ArchitectureTest::isOurs)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(ArchitectureTest::doesNotPointDown)
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void subpackagesFormNoCycle() {
    slices()
        .matching("colophon.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            PRODUCT.that(describe("ours, outside the facade", ArchitectureTest::isBehindFacade)));
  }

  @Test
  void noPackageIsALongList() {
    assertThat(topLevelClasses().collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy(
            (name, count) ->
                assertThat(count).as(name).isLessThanOrEqualTo(MOST_CLASSES_IN_A_PACKAGE));
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(topLevelClasses().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  @Test
  void onlyTheStoreWritesToItsFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage("colophon.store..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "colophon.store.load",
            "colophon.store.live",
            "colophon.store.bulk",
            "colophon.store.file",
            "colophon.store.replica")
        .check(PRODUCT);
  }

  @Test
  void mappingARecordNeedsNoStore() {
    noClasses()
        .that()
        .resideInAnyPackage("colophon.marc..", "colophon.isbdm", "colophon.input")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("colophon.store..", "org.apache.jena.tdb2..")
        .check(PRODUCT);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("colophon.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }

  private static boolean doesNotPointDown(Dependency dependency) {
    JavaClass target = dependency.getTargetClass().getBaseComponentType();
    if (!isOurs(target)) {
      return false;
    }
    String from = topPackage(dependency.getOriginClass());
    String to = topPackage(target);
    if (!from.equals(to)) {
      return layer(to) >= layer(from);
    }
    List<String> rooms = INNER_LAYERS.get(from);
    if (rooms == null) {
      return false;
    }
    assertThat(rooms).contains(room(target), room(dependency.getOriginClass()));
    return rooms.indexOf(room(target)) > rooms.indexOf(room(dependency.getOriginClass()));
  }

  private static boolean isBehindFacade(JavaClass type) {
    return isOurs(type) && !room(type).equals("facade");
  }

  private static String room(JavaClass type) {
    String[] path = type.getName().replaceFirst("\\$.*", "").split("\\.");
    if (path.length > 3) {
      return path[2];
    }
    return path[1].equals("store") && STORE_FACADE.contains(path[2]) ? "facade" : "";
  }

  private static Stream<JavaClass> topLevelClasses() {
    return PRODUCT.stream()
        .filter(ArchitectureTest::isOurs)
        .filter(type -> !type.getName().contains("$") && !type.getName().endsWith("package-info"));
  }

  private static boolean isOurs(JavaClass type) {
    return type.getPackageName().startsWith("colophon.");
  }

  private static String topPackage(JavaClass type) {
    return type.getPackageName().split("\\.")[1];
  }

  private static int layer(String name) {
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      if (LAYERS.get(layer).contains(name)) {
        return layer;
      }
    }
    throw new AssertionError("the package " + name + " belongs to no layer");
  }
}

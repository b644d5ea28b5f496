package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Iris;
import colophon.store.built.BuildManifest;
import colophon.store.built.BuildPart;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code load --built} refuses. The tests of the Spark profile pack a real build. */
class BuiltLoadTest {
  private static final Iris IRIS = new Iris("https://library.example/");

  @TempDir private Path folder;
  private Path build;

  @BeforeEach
  void writeABuild() throws IOException {
    build = write("build");
  }

  @Test
  void aWholeBuildBecomesAStoreButOnlyANewOne() {
    assertThat(load().exits(0).out()).contains("2 quads");
    assertThat(Run.select(folder.resolve("store"), "SELECT ?o { ?s ?p ?o } ORDER BY ?o"))
        .containsExactly("part 0", "part 1");
    load().failsInOneLine(2, "there is a store at", "already");
  }

  @Test
  void anUnfinishedBuildIsRefused() throws IOException {
    Files.delete(build.resolve(BuildManifest.FILE));
    assertRefused("not a finished build");
  }

  @Test
  void aMissingPartIsNamed() throws IOException {
    Files.delete(lastPart());
    assertRefused("part-00001.gz is missing");
  }

  @Test
  void aPartThatIsCutOffOrAlteredIsNamed() throws IOException {
    byte[] bytes = Files.readAllBytes(lastPart());
    Files.write(lastPart(), Arrays.copyOf(bytes, bytes.length - 3));
    assertRefused("part-00001.gz is damaged");
    bytes[bytes.length - 16] ^= 4;
    Files.write(lastPart(), bytes);
    assertRefused("part-00001.gz is damaged");
  }

  @Test
  void aPartOfAnotherBuildIsRefused() throws IOException {
    Files.write(lastPart(), Files.readAllBytes(write("other").resolve(BuildManifest.nameOf(1))));
    assertRefused("is not part 1 of the build");
  }

  @Test
  void theBuildOfAnotherMappingIsRefused() throws IOException {
    Path file = build.resolve(BuildManifest.FILE);
    Files.writeString(file, Files.readString(file).replace("fingerprint=", "fingerprint=x"));
    assertRefused("may map records differently", "two JDKs");
  }

  @Test
  void whatTheBuildHasSettledCannotBeGivenAgain() {
    load("--source", "x").failsInOneLine(2, "--source cannot be used with --built");
    load("--base", "http://other.example/").failsInOneLine(2, IRIS.base());
    load("books.mrc").failsInOneLine(2, "takes no files");
  }

  private void assertRefused(String... words) {
    load().failsInOneLine(3, words);
    assertThat(folder.resolve("store")).doesNotExist();
  }

  private Run load(String... more) {
    return Run.in(
        folder,
        Stream.concat(Stream.of("load", "--store", "store", "--built", "build"), Stream.of(more))
            .toArray(String[]::new));
  }

  private Path lastPart() {
    return build.resolve(BuildManifest.nameOf(1));
  }

  private Path write(String name) throws IOException {
    Path out = folder.resolve(name);
    Files.createDirectories(out.resolve(BuildManifest.PART_FOLDER));
    BuildManifest manifest = BuildManifest.create(IRIS, 2);
    for (int index = 0; index < manifest.parts(); index++) {
      OutputStream file = Files.newOutputStream(out.resolve(BuildManifest.nameOf(index)));
      try (BuildPart part = new BuildPart(manifest, index, file)) {
        Node label = NodeFactory.createLiteralString("part " + index);
        part.quad(Quad.create(IRIS.localGraph(), IRIS.resolve("a"), RDFS.Nodes.label, label), true);
      }
    }
    Files.writeString(out.resolve(BuildManifest.FILE), manifest.withQuads(2).text());
    return out;
  }
}

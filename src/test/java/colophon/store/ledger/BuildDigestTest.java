package colophon.store.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuildDigestTest {
  private static final Map<String, String> CLASSES =
      Map.of("colophon/model/Ids.class", "ids", "colophon/marc/bib/TitleRules.class", "titles");
  private static final Map<String, String> TABLES =
      Map.of("colophon/ontology/index.txt", "lrm.ttl", "colophon/marc/bib/fields.tsv", "245");

  @TempDir Path scratch;

  @Test
  void aJarAndFoldersOfTheSameFilesAgree() throws IOException {
    assertThat(digest(jar(build())))
        .isEqualTo(digest(folder(build())))
        .isEqualTo(digest(folder(CLASSES), folder(TABLES)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "marc/bib/fields.tsv",
        "marc/bib/TitleRules.class",
        "cluster/a-new-table.tsv",
        "store/group/Overrules.class",
        "shapes/lrm.ttl",
        "unforeseen/Package.class"
      })
  void aChangedOrNewTableOrClassChangesIt(String file) throws IOException {
    Map<String, String> changed = build();
    changed.put("colophon/" + file, "246");
    assertThat(digest(jar(changed))).isNotEqualTo(digest(jar(build())));
  }

  @Test
  void aChangedPageOrCommandDoesNot() throws IOException {
    Map<String, String> changed = build();
    changed.put("colophon/web/messages.tsv", "Search");
    changed.put("colophon/cli/Main.class", "main");
    changed.put("org/example/Program.class", "a program in the same jar");
    assertThat(digest(jar(changed))).isEqualTo(digest(jar(build())));
  }

  @Test
  void aShadedJarHasTheDigestThatItStates() throws IOException {
    Map<String, String> shaded = build();
    shaded.put("colophon/model/Ids.class", "rewritten");
    shaded.put("META-INF/colophon-digest", digest(jar(build())) + "\n");
    assertThat(digest(jar(shaded))).isEqualTo(digest(jar(build())));
  }

  private static Map<String, String> build() {
    Map<String, String> files = new HashMap<>(CLASSES);
    files.putAll(TABLES);
    return files;
  }

  private static String digest(URL... classPath) throws IOException {
    try (URLClassLoader loader = new URLClassLoader(classPath, null)) {
      return BuildDigest.of(loader);
    }
  }

  private URL folder(Map<String, String> files) throws IOException {
    Path root = Files.createTempDirectory(scratch, "my classes");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(root.resolve(file.getKey()).getParent());
      Files.writeString(root.resolve(file.getKey()), file.getValue());
    }
    return root.toUri().toURL();
  }

  private URL jar(Map<String, String> files) throws IOException {
    Path jar = Files.createTempFile(scratch, "my build", ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        out.putNextEntry(new JarEntry(file.getKey()));
        out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return jar.toUri().toURL();
  }
}

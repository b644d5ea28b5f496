package colophon.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher in a checkout of its own, where scripts stand for Maven, the JDKs and Spark. */
class SparkLauncherTest {
  private record Launched(int status, String output) {}

  @TempDir private Path home;

  @BeforeEach
  void makeACheckout() throws IOException {
    for (String folder :
        List.of(
            "bin", "src/main", "src/spark/java", "ontology", "shapes", "fuseki-config", "data")) {
      Files.createDirectories(home.resolve(folder));
    }
    Files.createFile(home.resolve("pom.xml"));
    for (String launcher : List.of("bin/colophon", "bin/colophon-spark")) {
      Files.copy(Path.of(launcher), home.resolve(launcher), StandardCopyOption.COPY_ATTRIBUTES);
    }
    for (String version : List.of("21", "25")) {
      script(version + "/bin/javac", "");
      Files.writeString(home.resolve(version + "/release"), "JAVA_VERSION=\"" + version + "\"\n");
    }
    // It takes longer than a tick of the file system's clock, as Maven does.
    script("tools/mvn", "sleep 0.05; echo \"$JAVA_HOME\" > target/spark/colophon-spark.jar");
  }

  @Test
  void theJarIsMadeAgainOnlyWhenTheJdkIsAnother() throws Exception {
    script("tools/spark-submit", "cat \"$3\"");
    assertThat(launch("21").output()).contains("building").endsWith("21\n");
    assertThat(launch("21").output()).doesNotContain("building");
    assertThat(launch("25").output()).contains("building").endsWith("25\n");
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "$COLOPHON_SPARK_REFUSED, 1", "2, 2", "1, 3", "52, 3"})
  void aFailureOfSparkIsNotTakenForABuildWithRefusals(String given, int status) throws Exception {
    script("tools/spark-submit", "exit " + given);
    assertThat(launch("21").status()).isEqualTo(status);
  }

  @Test
  void theDriverOfAClusterCanReadAccentsInNames() throws Exception {
    script("tools/spark-submit", "locale charmap");
    assertThat(launch("21").output()).endsWith("UTF-8\n");
  }

  private void script(String name, String body) throws IOException {
    Path file = home.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Launched launch(String jdk) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(home.resolve("bin/colophon-spark").toString(), "--master", "yarn")
            .redirectErrorStream(true);
    Map<String, String> environment = builder.environment();
    environment.clear();
    environment.put("PATH", home.resolve("tools") + ":" + System.getenv("PATH"));
    environment.put("JAVA_HOME", home.resolve(jdk).toString());
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Launched(process.waitFor(), output);
  }
}

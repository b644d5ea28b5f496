package colophon.cli;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code bin/colophon} beside a jar of the classes under test, laid out as a release is. Tests run
 * before Maven makes its jar, and the script in the checkout would start another build.
 */
public final class InstalledRelease {
  static final String TOKEN = "open-sesame";

  private final Path home;

  public InstalledRelease(Path home) throws IOException, URISyntaxException {
    this.home = home;
    Files.copy(
        Path.of("bin", "colophon"),
        Files.createDirectories(home.resolve("bin")).resolve("colophon"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> entry.endsWith(".jar"))
            .map(entry -> Path.of(entry).toUri().getRawPath())
            .collect(Collectors.joining(" ")));
    Path classes = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(home.resolve("colophon.jar")), manifest);
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        jar.putNextEntry(new JarEntry(classes.relativize(file).toString()));
        Files.copy(file, jar);
      }
    }
  }

  /** The script ends by becoming the JVM, so killing the process kills Colophon. */
  Process start(Path log, String... arguments) throws IOException {
    return start(TOKEN, log, arguments);
  }

  Process start(String token, Path log, String... arguments) throws IOException {
    ProcessBuilder builder =
        command("-Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC", log, arguments);
    builder.environment().put("COLOPHON_TOKEN", token);
    return builder.start();
  }

  /** The launcher, with these options for its JVM and all its output in the log. */
  public ProcessBuilder command(String javaOptions, Path log, String... arguments) {
    List<String> command = new ArrayList<>(List.of(home.resolve("bin/colophon").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                javaOptions,
                "XDG_CACHE_HOME",
                home.toString()));
    return builder;
  }
}

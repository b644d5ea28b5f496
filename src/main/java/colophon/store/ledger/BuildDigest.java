package colophon.store.ledger;

import colophon.model.Ids;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A digest of the classes and tables that decide what a store publishes. It is made of each file's
 * name, size and CRC-32, which a jar has in its directory, so nothing is unpacked, and a folder of
 * the same files has the same digest.
 */
final class BuildDigest {
  private static final String ROOT = "colophon/";

  /**
   * What only reads a store, or only keeps its bytes. Everything else counts, so a new package or
   * table cannot be forgotten: the worst that this list can do is cause a needless rebuild.
   */
  private static final List<String> WITHOUT_EFFECT =
      List.of(
          "cli/",
          "data/",
          "desk/",
          "fuseki-config/",
          "harvest/",
          "http/",
          "linked/",
          "query/",
          "reconcile/",
          "replica/",
          "report/",
          "review/",
          "search/",
          "server/",
          "spark/",
          "store/column/",
          "store/file/",
          "store/pack/",
          "store/tdb/",
          "web/");

  /** A class and a table, since some builds keep the two kinds in folders of their own. */
  private static final List<String> LANDMARKS = List.of("model/Ids.class", "ontology/index.txt");

  /** Shading rewrites classes, so a shaded jar states the digest that they had before. */
  private static final String BEFORE_SHADING = "META-INF/colophon-digest";

  static final String OF_THIS_BUILD = of(BuildDigest.class.getClassLoader());

  private BuildDigest() {}

  static String of(ClassLoader loader) {
    Map<String, String> checksums = new TreeMap<>();
    try {
      for (String landmark : LANDMARKS) {
        if (!checksums.containsKey(landmark)) {
          URL url = Objects.requireNonNull(loader.getResource(ROOT + landmark), landmark);
          if (url.openConnection() instanceof JarURLConnection jar) {
            Optional<String> stated = addJar(jar, checksums);
            if (stated.isPresent()) {
              return stated.get();
            }
          } else {
            addFolder(Path.of(url.toURI()).resolve("../..").normalize(), checksums);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    return Ids.of(checksums.toString());
  }

  /** Returns the digest that the jar states, if it does. */
  private static Optional<String> addJar(JarURLConnection connection, Map<String, String> checksums)
      throws IOException {
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      JarEntry stated = jar.getJarEntry(BEFORE_SHADING);
      if (stated != null) {
        return Optional.of(
            new String(jar.getInputStream(stated).readAllBytes(), StandardCharsets.UTF_8).strip());
      }
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory() && entry.getName().startsWith(ROOT)) {
          String name = entry.getName().substring(ROOT.length());
          if (counts(name)) {
            checksums.put(name, entry.getSize() + " " + entry.getCrc());
          }
        }
      }
    }
    return Optional.empty();
  }

  private static void addFolder(Path root, Map<String, String> checksums) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name =
            root.relativize(file).toString().replace(root.getFileSystem().getSeparator(), "/");
        if (counts(name)) {
          byte[] bytes = Files.readAllBytes(file);
          CRC32 crc = new CRC32();
          crc.update(bytes);
          checksums.put(name, bytes.length + " " + crc.getValue());
        }
      }
    }
  }

  private static boolean counts(String name) {
    return WITHOUT_EFFECT.stream().noneMatch(name::startsWith);
  }
}

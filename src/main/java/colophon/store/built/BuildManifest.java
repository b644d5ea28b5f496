package colophon.store.built;

import colophon.model.Iris;
import colophon.model.UsageException;
import colophon.store.StoreException;
import colophon.store.ledger.StoreSchema;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.UUID;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * What a build says of itself. It is written last, so it also marks the build as finished.
 *
 * @param id random, so that the parts of two builds cannot be mixed
 * @param fingerprint that of the program that made it
 */
public record BuildManifest(String id, String fingerprint, String base, int parts, long quads)
    implements Serializable {
  public static final String FILE = "build.properties";
  public static final String PART_FOLDER = "store";

  /** For a build by this program. */
  public static BuildManifest create(Iris iris, int parts) {
    return new BuildManifest(
        UUID.randomUUID().toString(), StoreSchema.fingerprint(), iris.base(), parts, 0);
  }

  /** The number of quads is known only when the parts have been written. */
  public BuildManifest withQuads(long count) {
    return new BuildManifest(id, fingerprint, base, parts, count);
  }

  /** That of a build which is finished, has all its parts, and was made by this very program. */
  public static BuildManifest read(Path build) {
    if (!Files.isDirectory(build)) {
      throw new UsageException("there is no build at " + build);
    }
    Path file = build.resolve(FILE);
    if (!Files.exists(file)) {
      throw new StoreException(
          "%s is not a finished build: it has no %s, which colophon-spark writes last"
              .formatted(build, FILE));
    }
    BuildManifest manifest = parse(file);
    if (!manifest.fingerprint.equals(StoreSchema.fingerprint())) {
      throw new StoreException(
          ("%s was built by a Colophon that may map records differently (its fingerprint is %s,"
                  + " and this one's %s): pack it with that one, or build it again. One checkout"
                  + " has two fingerprints if two JDKs compiled it; then delete target/colophon.jar,"
                  + " and pack with the JAVA_HOME that colophon-spark had")
              .formatted(build, manifest.fingerprint, StoreSchema.fingerprint()));
    }
    for (int part = 0; part < manifest.parts; part++) {
      if (!Files.isRegularFile(build.resolve(nameOf(part)))) {
        throw new StoreException(
            "the build is incomplete: " + build.resolve(nameOf(part)) + " is missing");
      }
    }
    return manifest;
  }

  /** Where a part is in the build's folder. */
  public static String nameOf(int part) {
    return String.format(Locale.ROOT, "%s/part-%05d.gz", PART_FOLDER, part);
  }

  public String text() {
    return "id=%s\nfingerprint=%s\nbase=%s\nparts=%s\nquads=%s\n"
        .formatted(id, fingerprint, base, parts, quads);
  }

  private static BuildManifest parse(Path file) {
    try {
      Properties values = new Properties();
      values.load(new StringReader(Files.readString(file)));
      int parts = NumberUtils.toInt(values.getProperty("parts"));
      long quads = NumberUtils.toLong(values.getProperty("quads"));
      if (parts < 1
          || quads < 1
          || !values.keySet().containsAll(List.of("id", "fingerprint", "base"))) {
        throw new StoreException(
            file + " is damaged: it needs id, fingerprint, base, parts and quads");
      }
      return new BuildManifest(
          values.getProperty("id"),
          values.getProperty("fingerprint"),
          values.getProperty("base"),
          parts,
          quads);
    } catch (CharacterCodingException | IllegalArgumentException e) {
      throw new StoreException(file + " is damaged: it is not a file of properties", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

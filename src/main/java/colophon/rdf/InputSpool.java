package colophon.rdf;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.UUID;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.output.DeferredFileOutputStream;

/**
 * A copy of the input, in memory or in a temporary file. Blank nodes are named after the whole
 * content, so the content must be known before the first of them is parsed.
 */
final class InputSpool implements AutoCloseable {
  private static final int MOST_IN_MEMORY = 8 << 20;

  private final MessageDigest digest = DigestUtils.getSha256Digest();
  private final DeferredFileOutputStream copy =
      DeferredFileOutputStream.builder()
          .setThreshold(MOST_IN_MEMORY)
          .setPrefix("colophon-")
          .setSuffix(".rdf")
          .get();

  /** Copies the stream, and returns a value that only the same content would give. */
  UUID fill(InputStream in) throws IOException {
    try (DigestOutputStream out = new DigestOutputStream(copy, digest)) {
      in.transferTo(out);
    }
    return UUID.nameUUIDFromBytes(digest.digest());
  }

  /** Fills the spool in place of {@link #fill}. */
  OutputStream writer() {
    return copy;
  }

  InputStream open() throws IOException {
    return copy.toInputStream();
  }

  @Override
  public void close() throws IOException {
    if (!copy.isInMemory()) {
      Files.deleteIfExists(copy.getPath());
    }
  }
}

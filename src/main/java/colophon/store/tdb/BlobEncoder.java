package colophon.store.tdb;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** Writes values as bytes, for {@link BlobDecoder} to read in the same order. */
public final class BlobEncoder {
  private byte[] bytes = new byte[256];
  private int length;

  /** Seven bits to a byte, the lowest first. */
  public BlobEncoder number(long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      octet((int) (rest | 0x80));
    }
    return octet((int) rest);
  }

  public BlobEncoder flag(boolean value) {
    return octet(value ? 1 : 0);
  }

  public BlobEncoder text(String value) {
    return bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  public BlobEncoder bytes(byte[] value) {
    number(value.length);
    reserve(value.length);
    System.arraycopy(value, 0, bytes, length, value.length);
    length += value.length;
    return this;
  }

  public BlobEncoder node(Node value) {
    return bytes(TermCodec.encode(value));
  }

  public BlobEncoder quad(Quad quad) {
    return node(quad.getGraph())
        .node(quad.getSubject())
        .node(quad.getPredicate())
        .node(quad.getObject());
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, length);
  }

  BlobEncoder octet(int value) {
    reserve(1);
    bytes[length++] = (byte) value;
    return this;
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, length + more + 16));
    }
  }
}

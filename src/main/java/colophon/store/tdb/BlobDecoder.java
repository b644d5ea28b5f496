package colophon.store.tdb;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** Reads what {@link BlobEncoder} wrote. */
public final class BlobDecoder {
  private final byte[] bytes;
  private int at;

  public BlobDecoder(byte[] bytes) {
    this(bytes, 0);
  }

  BlobDecoder(byte[] bytes, int start) {
    this.bytes = bytes;
    this.at = start;
  }

  public long number() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  public int count() {
    return Math.toIntExact(number());
  }

  public boolean flag() {
    return bytes[at++] != 0;
  }

  public String text() {
    int length = count();
    at += length;
    return new String(bytes, at - length, length, StandardCharsets.UTF_8);
  }

  public byte[] bytes() {
    int length = count();
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }

  public Node node() {
    return TermCodec.decode(bytes());
  }

  public Quad quad() {
    return Quad.create(node(), node(), node(), node());
  }

  /** A count, and then that many elements. */
  public <T> List<T> list(Supplier<T> element) {
    int size = count();
    List<T> list = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      list.add(element.get());
    }
    return list;
  }

  public boolean hasMore() {
    return at < bytes.length;
  }

  int position() {
    return at;
  }
}

package colophon.store.tdb;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.OptionalLong;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.thrift.ThriftConvert;
import org.apache.jena.riot.thrift.wire.RDF_Term;
import org.apache.jena.tdb2.lib.NodeLib;
import org.apache.jena.tdb2.store.NodeId;
import org.apache.jena.tdb2.store.NodeIdFactory;
import org.apache.thrift.TException;
import org.apache.thrift.protocol.TCompactProtocol;
import org.apache.thrift.transport.TIOStreamTransport;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/**
 * Terms as TDB2 stores and hashes them, but never by value: stock TDB2 turns {@code 007} into
 * {@code 7}. IRIs and plain strings, nearly all that there are, bypass Thrift's object model.
 */
public final class TermCodec {
  private static final byte IRI = 0x1c;
  private static final byte LITERAL = 0x3c;
  private static final byte STRING_FIELD = 0x18;
  private static final int GUESS = 128;
  private static final ThreadLocal<MessageDigest> MD5 =
      ThreadLocal.withInitial(DigestUtils::getMd5Digest);

  private TermCodec() {}

  public static byte[] encode(Node node) {
    if (node.isURI() || isPlain(node)) {
      return new BlobEncoder()
          .octet(node.isURI() ? IRI : LITERAL)
          .octet(STRING_FIELD)
          .text(node.isURI() ? node.getURI() : node.getLiteralLexicalForm())
          .octet(0)
          .octet(0)
          .toBytes();
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      ThriftConvert.convert(node, false).write(new TCompactProtocol(new TIOStreamTransport(out)));
    } catch (TException e) {
      throw new IllegalArgumentException("cannot store the term " + node, e);
    }
    return out.toByteArray();
  }

  public static Node decode(byte[] bytes) {
    return Objects.requireNonNull(decodePrefix(bytes), "a stored term is damaged");
  }

  /** The term at an offset. Its length is not stored, so more is read until it is whole. */
  public static Node read(AppendFile file, long offset) {
    for (int length = GUESS; ; length *= 4) {
      byte[] bytes = file.read(offset, length);
      Node node = bytes.length < length ? decode(bytes) : decodePrefix(bytes);
      if (node != null) {
        return node;
      }
    }
  }

  static boolean isIri(AppendFile file, long offset) {
    return file.byteAt(offset) == IRI;
  }

  /**
   * The text of the term at an offset, with no node made for it.
   *
   * @param ofAnyTerm whether IRIs and all literals count, or only plain strings
   * @return null if the term does not count
   */
  static @Nullable String text(AppendFile file, long offset, boolean ofAnyTerm) {
    byte kind = file.byteAt(offset);
    if ((kind != LITERAL && (kind != IRI || !ofAnyTerm))
        || file.byteAt(offset + 1) != STRING_FIELD) {
      return null;
    }
    long start = offset + 2;
    int length = 0;
    for (int shift = 0, next = -1; next < 0; shift += 7) {
      next = file.byteAt(start++);
      length |= (next & 0x7F) << shift;
    }
    return ofAnyTerm || file.byteAt(start + length) == 0
        ? new String(file.read(start, length), StandardCharsets.UTF_8)
        : null;
  }

  /** The 16 bytes by which TDB2's node index finds the term. */
  public static byte[] hash(Node node) {
    String text;
    if (node.isURI()) {
      text = node.getURI() + "|||uri";
    } else if (isPlain(node)) {
      text = node.getLiteralLexicalForm() + "|||literal";
    } else if (node.isLiteral() && node.getLiteralBaseDirection() != null) {
      // TDB2's hash leaves out the direction, which would make two terms one.
      return MD5.get().digest(encode(node));
    } else {
      return NodeLib.hash(node).getBytes();
    }
    return MD5.get().digest(text.getBytes(StandardCharsets.UTF_8));
  }

  /** The id that holds the value itself, if it gives back exactly this term. */
  public static @Nullable NodeId inline(Node node) {
    long id = InlineValues.idOf(node);
    return id == InlineValues.NONE
        ? null
        : NodeIdFactory.get(ByteBuffer.allocate(Long.BYTES).putLong(id).array());
  }

  /** The eight bytes of an inline id. */
  public static OptionalLong inlineBits(Node node) {
    long id = InlineValues.idOf(node);
    return id == InlineValues.NONE ? OptionalLong.empty() : OptionalLong.of(id);
  }

  public static Node ofInlineBits(long id) {
    return InlineValues.termOf(id);
  }

  static long bitsOf(NodeId id) {
    byte[] bytes = new byte[Long.BYTES];
    NodeIdFactory.set(id, bytes);
    return ByteBuffer.wrap(bytes).getLong();
  }

  private static boolean isPlain(Node node) {
    return node.isLiteral() && XSDDatatype.XSDstring.equals(node.getLiteralDatatype());
  }

  private static @Nullable Node decodePrefix(byte[] bytes) {
    if ((bytes[0] == IRI || bytes[0] == LITERAL) && bytes[1] == STRING_FIELD) {
      BlobDecoder header = new BlobDecoder(bytes, 2);
      int length = header.count();
      int start = header.position();
      if (start + length >= bytes.length) {
        return null;
      }
      if (bytes[start + length] == 0) {
        String text = new String(bytes, start, length, StandardCharsets.UTF_8);
        return bytes[0] == IRI
            ? NodeFactory.createURI(text)
            : NodeFactory.createLiteralString(text);
      }
    }
    try {
      RDF_Term term = new RDF_Term();
      term.read(new TCompactProtocol(new TIOStreamTransport(new ByteArrayInputStream(bytes))));
      return ThriftConvert.convert(term);
    } catch (TException cutOff) {
      return null;
    }
  }
}

package colophon.store.group;

import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.store.ledger.LedgerHash;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.stream.Stream;

/**
 * A mention with its keys bound, as the records of one source make it. However many of them name
 * London, there is one claim.
 *
 * @param id its number in the ledger
 */
public record MentionClaim(long id, String source, Mention mention) {
  static MentionClaim of(String source, Mention mention) {
    return new MentionClaim(
        LedgerHash.of(encode(source, mention).toBytes()).first(), source, mention);
  }

  public static MentionClaim read(long id, BlobDecoder in) {
    return new MentionClaim(id, in.text(), ThingCodec.readMention(in));
  }

  /** The ledger's number for a key, which is also that of the group that the key would name. */
  public static long keyNumber(Kind kind, String keyId) {
    return LedgerHash.of(pathOf(kind, keyId));
  }

  public static String pathOf(Kind kind, String id) {
    return kind.path() + "/" + id;
  }

  public BlobEncoder encode() {
    return encode(source, mention);
  }

  /** The numbers that it is indexed under. */
  public long[] keyNumbers() {
    return mention.keys().stream().mapToLong(this::numberOf).distinct().toArray();
  }

  public long firstKeyNumber() {
    return numberOf(mention.keys().getFirst());
  }

  /** The text of its {@link Key.Role#SPELLING} keys. */
  public Stream<String> spellings() {
    return mention.keys().stream().filter(key -> key.role() == Key.Role.SPELLING).map(Key::text);
  }

  /** References to a key are indexed apart from its holders, so that they do not meet. */
  public static long referenceTo(long keyNumber) {
    return ~keyNumber;
  }

  public static boolean canBeReferredTo(Kind kind, Key key) {
    return (kind == Kind.WORK || kind == Kind.CONCEPT)
        && (key.role().names() || key.role() == Key.Role.ALIAS);
  }

  private long numberOf(Key key) {
    long number = keyNumber(mention.kind(), key.id());
    return key.role() == Key.Role.REFERENCE ? referenceTo(number) : number;
  }

  private static BlobEncoder encode(String source, Mention mention) {
    BlobEncoder out = new BlobEncoder().text(source);
    ThingCodec.writeMention(mention, out);
    return out;
  }
}

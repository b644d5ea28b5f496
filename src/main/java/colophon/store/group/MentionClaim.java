package colophon.store.group;

import colophon.model.Kind;
import colophon.model.Mention;
import colophon.store.ledger.LedgerHash;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;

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
  static long keyNumber(Kind kind, String keyId) {
    return LedgerHash.of(pathOf(kind, keyId));
  }

  public static String pathOf(Kind kind, String id) {
    return kind.path() + "/" + id;
  }

  public BlobEncoder encode() {
    return encode(source, mention);
  }

  public long[] keyNumbers() {
    return mention.keys().stream()
        .mapToLong(key -> keyNumber(mention.kind(), key.id()))
        .distinct()
        .toArray();
  }

  private static BlobEncoder encode(String source, Mention mention) {
    BlobEncoder out = new BlobEncoder().text(source);
    ThingCodec.writeMention(mention, out);
    return out;
  }
}

package colophon.store.load;

import colophon.model.IdentityKind;
import colophon.model.SourceRecord;
import colophon.store.StoredRecord;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.RecordTable;
import colophon.store.pack.ScratchMap;
import colophon.store.pack.ScratchSpace;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds the identity under which the store keeps a record of a load. It is the one that the record
 * came with, unless the record was stored under another before, or its hash is another record's.
 */
final class IdentityResolver {
  private final String source;
  private final RecordTable stored;
  private final GuardedMapper mapper;
  private final ScratchSpace scratch;

  /** By record key, a second and stronger hash of the identity that this load has used it for. */
  private final ScratchMap used;

  /** By the identity that they would get now, the records stored under another. Read once. */
  private @Nullable IdentityIndex renumbered;

  /** The stored second books of the numbers that were asked about, by their present likeness. */
  private final IdentityIndex secondBooks;

  private final ScratchMap numbersIndexed;

  IdentityResolver(String source, RecordTable stored, GuardedMapper mapper, ScratchSpace scratch) {
    this.source = source;
    this.stored = stored;
    this.mapper = mapper;
    this.scratch = scratch;
    this.used = new ScratchMap(scratch);
    this.secondBooks = new IdentityIndex(scratch);
    this.numbersIndexed = new ScratchMap(scratch);
  }

  /**
   * The identities that the record was stored under before its own could be read, the one that
   * changed last first. There are several if each edit was then taken for a new record.
   *
   * @param repaired whether the reader may have changed its text, and so the hash of its content
   */
  List<String> former(String identity, boolean repaired) {
    boolean mayHaveChanged =
        IdentityKind.LOCAL_NUMBER.made(identity)
            || (repaired && IdentityKind.CONTENT.made(identity));
    if (!mayHaveChanged || stored.living(keyOf(identity)).isPresent()) {
      return List.of();
    }
    if (renumbered == null) {
      renumbered = findRenumbered();
    }
    return renumbered
        .storedFor(identity)
        .sorted(Comparator.comparingLong(this::position).reversed())
        .toList();
  }

  /** The identity itself or, if its key is another record's, one that hashes differently. */
  String withOwnKey(String identity) {
    long digest = ByteBuffer.wrap(DigestUtils.sha256(identity)).getLong();
    long key = keyOf(identity);
    long user = used.get(key);
    if ((user != ScratchMap.ABSENT && user != digest >>> 1)
        || stored.isTakenByAnother(key, source, identity)) {
      return withOwnKey(identity + " ~" + HexFormat.of().toHexDigits(digest));
    }
    used.put(key, digest >>> 1);
    return identity;
  }

  /** A second book keeps its identity when a new mapping gives it another likeness. */
  String ofSecondBook(String identity, String likeness) {
    String prefix = identity + RecordTable.SECOND_BOOK;
    if (numbersIndexed.add(keyOf(identity))) {
      stored
          .secondBooks(keyOf(identity))
          .filter(book -> book.identity().startsWith(prefix))
          .forEach(
              book -> {
                String isbns =
                    StringUtils.substringAfter(book.identity().substring(prefix.length()), ' ');
                secondBooks.add(
                    prefix + mapper.likeness(book) + (isbns.isEmpty() ? "" : " " + isbns),
                    book.identity());
              });
    }
    return secondBooks.storedFor(prefix + likeness).findFirst().orElse(prefix + likeness);
  }

  long keyOf(String identity) {
    return LedgerHash.of(SourceRecord.idOf(source, identity));
  }

  private IdentityIndex findRenumbered() {
    IdentityIndex found = new IdentityIndex(scratch);
    stored
        .of(source, old -> IdentityKind.CONTENT.made(old) || IdentityKind.SYSTEM_NUMBER.made(old))
        .forEach(
            record -> {
              String present = mapper.presentIdentity(record);
              if (!record.identity().startsWith(present)) {
                found.add(present, record.identity());
              }
            });
    return found;
  }

  private long position(String identity) {
    return stored.stored(keyOf(identity)).map(StoredRecord::position).orElse(0L);
  }
}

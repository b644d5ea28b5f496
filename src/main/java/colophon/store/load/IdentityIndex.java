package colophon.store.load;

import colophon.store.ledger.LedgerHash;
import colophon.store.pack.ScratchBlobs;
import colophon.store.pack.ScratchMultimap;
import colophon.store.pack.ScratchSpace;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.stream.Stream;

/** The identities of stored records, found by another identity that each could have. */
final class IdentityIndex {
  private final ScratchMultimap addresses;
  private final ScratchBlobs pairs;

  IdentityIndex(ScratchSpace scratch) {
    addresses = new ScratchMultimap(scratch);
    pairs = new ScratchBlobs(scratch);
  }

  void add(String other, String stored) {
    addresses.add(LedgerHash.of(other), pairs.add(new BlobEncoder().text(other).text(stored)));
  }

  Stream<String> storedFor(String other) {
    return addresses
        .get(LedgerHash.of(other))
        .mapToObj(pairs::get)
        .filter(pair -> pair.text().equals(other))
        .map(BlobDecoder::text);
  }
}

package colophon.harvest;

import static colophon.harvest.OaiError.Code.BAD_RESUMPTION_TOKEN;
import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.http.Exchange;
import colophon.model.Ids;
import colophon.store.Snapshot;
import colophon.store.StoredRecord;
import java.time.Instant;
import java.util.Base64;
import java.util.stream.Stream;

/**
 * Says which records of an OAI-PMH list are still to be sent. The token carries all of this, so the
 * server keeps no state between requests. A record that changes during a harvest moves to the end
 * of the list, and no other record moves.
 *
 * @param set empty for all
 * @param before the first instant that is too late
 * @param after the position of the last record that is done with
 * @param cursor how many records have been sent
 */
record ResumptionToken(
    MetadataFormat format, String set, Instant from, Instant before, long after, long cursor) {

  static ResumptionToken of(OaiRequest request) {
    return new ResumptionToken(
        MetadataFormat.of(request),
        request.argument(OaiRequest.SET).orElse(""),
        request.from(),
        request.before().orElse(Instant.MAX),
        0,
        0);
  }

  /** A token is refused if it is damaged, or is from before the store was restored or repaired. */
  static ResumptionToken ofToken(String token, String epoch) {
    try {
      String[] parts = new String(Base64.getUrlDecoder().decode(token), UTF_8).split(" ", -1);
      if (parts.length == 6) {
        ResumptionToken selection =
            new ResumptionToken(
                MetadataFormat.valueOf(parts[0]),
                parts[1],
                Instant.EPOCH,
                parts[2].isEmpty() ? Instant.MAX : Instant.ofEpochMilli(Long.parseLong(parts[2])),
                Long.parseUnsignedLong(parts[3]),
                Long.parseUnsignedLong(parts[4]));
        if (selection.token(epoch).equals(token)) {
          return selection;
        }
      }
    } catch (IllegalArgumentException e) {
      throw BAD_RESUMPTION_TOKEN.because("This repository did not issue that token.");
    }
    throw BAD_RESUMPTION_TOKEN.because("That token is not valid. Start the list again.");
  }

  /** A set's name may have letters that a setSpec may not. Those go as {@code ~} and hex. */
  static String setSpec(String source) {
    return Exchange.encode(source).replace('%', '~');
  }

  Stream<StoredRecord> records(Snapshot snapshot) {
    return snapshot
        .records(after, from, source -> set.isEmpty() || set.equals(setSpec(source)))
        .takeWhile(stored -> stored.time().isBefore(before))
        .filter(stored -> format.offers(stored.record()));
  }

  /** What is left when so many more have been sent, and this record is the next. */
  ResumptionToken restFrom(StoredRecord next, int sent) {
    return new ResumptionToken(format, set, from, before, next.position() - 1, cursor + sent);
  }

  /** The lower bound is left out, since everything after the position is within it. */
  String token(String epoch) {
    String bound = before.equals(Instant.MAX) ? "" : Long.toString(before.toEpochMilli());
    String state =
        String.join(" ", format.name(), set, bound, Long.toString(after), Long.toString(cursor));
    String checked = state + " " + Ids.of(epoch, state).substring(0, 8);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(checked.getBytes(UTF_8));
  }
}

package colophon.marc.read;

import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.model.Problem;
import java.util.List;
import java.util.Optional;

/**
 * One record of a file, whole, with its non-public notes.
 *
 * @param place the file and the position in it
 * @param problems what was mended, or why the record is refused
 * @param record empty if it is refused, or if the file has only a notice that it was deleted
 * @param identity the identity by its 001 or 035, if that much was legible, or else empty
 * @param dialect the format that the record turned out to be in
 */
public record ReadRecord(
    String place,
    List<Problem> problems,
    Optional<MarcRecord> record,
    String identity,
    Dialect dialect) {
  /** A record in MARC 21, or what stands in the place of a record. */
  public ReadRecord(
      String place, List<Problem> problems, Optional<MarcRecord> record, String identity) {
    this(place, problems, record, identity, Dialect.MARC21);
  }

  /** Input that holds no legible record. */
  public static ReadRecord refused(String place, String rule, String message) {
    return new ReadRecord(
        place, List.of(Problem.violation(rule, message).at(place)), Optional.empty(), "");
  }

  public boolean isRefused() {
    return problems.stream().anyMatch(Problem::refuses);
  }
}

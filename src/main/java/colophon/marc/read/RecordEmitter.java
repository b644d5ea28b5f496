package colophon.marc.read;

import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.RecordIdentity;
import colophon.marc.read.decode.DialectDetector;
import colophon.marc.read.decode.RawRecord;
import colophon.marc.read.decode.RecordRepairs;
import colophon.model.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Numbers and repairs the decoded {@code RawRecord}s of one file, and passes them on. */
final class RecordEmitter {
  private final String file;
  private final DialectDetector dialects;
  private final Consumer<ReadRecord> sink;
  private final OaiIdentifiers identifiers = new OaiIdentifiers();

  /** The place of each notice of deletion, by its OAI-PMH identifier. */
  private final Map<String, String> notices = new LinkedHashMap<>();

  private String identifier = "";
  private long count;

  RecordEmitter(String file, Dialect dialect, Consumer<ReadRecord> sink) {
    this.file = file;
    this.dialects = new DialectDetector(dialect);
    this.sink = sink;
  }

  long count() {
    return count;
  }

  /** Goes on from where another left off. */
  void resume(ReadingState state) {
    count = state.records();
    dialects.resume(state.afterUnimarc());
  }

  boolean isAfterUnimarc() {
    return dialects.isAfterUnimarc();
  }

  void accept(RawRecord draft) {
    Dialect dialect = dialects.next(draft);
    MarcRecord record = repaired(draft, dialect);
    MarcRecord numbered = RecordIdentity.numberedAsMarc21(record, dialect);
    String number = numbered.controlNumber();
    String place = nextPlace(draft.position()) + (number.isEmpty() ? "" : " (001 " + number + ")");
    boolean refused = draft.isRefused();
    if (!identifier.isEmpty() && !refused) {
      identifiers.learn(identifier, numbered);
      // The record has come back since it was deleted.
      Optional.ofNullable(notices.remove(identifier))
          .ifPresent(earlier -> delete(identifier, earlier));
    }
    identifier = "";
    List<Problem> problems =
        draft.problems().stream()
            .filter(problem -> problem.refuses() == refused)
            .map(problem -> problem.at(place))
            .toList();
    sink.accept(
        new ReadRecord(
            place,
            problems,
            refused ? Optional.empty() : Optional.of(record),
            RecordIdentity.byNumber(numbered).orElse(""),
            dialect));
  }

  /** Whatever is wrong with one record, the next is still read. */
  private static MarcRecord repaired(RawRecord draft, Dialect dialect) {
    try {
      return RecordRepairs.repair(draft, dialect);
    } catch (RuntimeException | StackOverflowError e) {
      draft.refuse("reading-failed", "The record could not be read: " + e);
      return new MarcRecord("", List.of(), List.of());
    }
  }

  /** Notes the OAI-PMH identifier of the record that comes next. */
  void announce(String next) {
    identifier = next;
  }

  /**
   * OAI-PMH tells of a deletion by the repository's own identifier, so it waits for the records.
   */
  void deletionNotice(String position, String deleted) {
    Optional.ofNullable(notices.put(deleted, nextPlace(position)))
        .ifPresent(earlier -> delete(deleted, earlier));
  }

  /** Acts on the notices of deletion, at the end of the file. */
  void finish() {
    notices.forEach(this::delete);
    notices.clear();
  }

  private void delete(String deleted, String place) {
    Optional<String> identity = identifiers.identityOf(deleted);
    if (identity.isPresent()) {
      sink.accept(new ReadRecord(place, List.of(), Optional.empty(), identity.get()));
      return;
    }
    Problem notice =
        Problem.warning(
            "oai-deleted",
            "The repository has deleted "
                + RawRecord.quote(deleted)
                + ". The file does not show which 001 that is, so nothing was removed: load a full harvest with"
                + " --replace.");
    sink.accept(
        new ReadRecord(place, List.of(notice.at(place)), Optional.empty(), "oai " + deleted));
  }

  /** A fault of the file that belongs to no one record. */
  void refuseFile(String position, String rule, String message) {
    sink.accept(ReadRecord.refused(file + ", " + position, rule, message));
  }

  private String nextPlace(String position) {
    count++;
    return file + ", record " + count + " at " + position;
  }
}

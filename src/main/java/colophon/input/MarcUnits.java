package colophon.input;

import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.NonPublicFilter;
import colophon.marc.RecordIdentity;
import colophon.marc.read.ReadRecord;
import colophon.marc.read.decode.MisencodedText;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import java.util.function.UnaryOperator;

/**
 * Turns a MARC record that has been read into a unit of a load: a record to store, a deletion or a
 * refusal.
 */
final class MarcUnits {
  private MarcUnits() {}

  static Unit of(ReadRecord read, InputOptions options) {
    return of(read, options, UnaryOperator.identity());
  }

  /** The same, with a deletion under the identity that the admission gives its record. */
  static Unit of(ReadRecord read, InputOptions options, UnaryOperator<SourceRecord> admission) {
    if (read.record().isEmpty()) {
      return read.isRefused()
          ? new Unit.Unreadable(read.place(), read.problems(), read.identity())
          : new Unit.Delete(read.place(), read.problems(), read.identity());
    }
    Dialect dialect = read.dialect();
    MarcRecord record = NonPublicFilter.removeFrom(read.record().get(), dialect);
    String identity = RecordIdentity.of(RecordIdentity.numberedAsMarc21(record, dialect));
    SourceRecord given =
        new SourceRecord(options.source(), identity, dialect.format(), record.content());
    return isDeletion(record, dialect)
        ? new Unit.Delete(read.place(), read.problems(), admission.apply(given).identity())
        : new Unit.Put(read.place(), read.problems(), given);
  }

  /** The identity that a stored record would get if it were read now. */
  static String presentIdentity(SourceRecord stored) {
    Dialect dialect = Dialect.named(stored.format());
    MarcRecord record = MisencodedText.repaired(MarcRecord.of(stored), dialect);
    return RecordIdentity.of(RecordIdentity.numberedAsMarc21(record, dialect));
  }

  /** A deleted heading that names its replacement is kept, to lead readers there. */
  private static boolean isDeletion(MarcRecord record, Dialect dialect) {
    return dialect.isAuthority(record)
        ? "dsx".indexOf(record.status()) >= 0
            && !record.has(dialect == Dialect.UNIMARC ? "835" : "682")
        : record.status() == 'd';
  }
}

package colophon.spark.stage;

import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.List;

/** Writes the units that a reader gives, but for RDF files, and their problems. */
final class UnitCodec {
  private static final int PUT = 0;
  private static final int DELETE = 1;
  private static final int UNREADABLE = 2;

  private UnitCodec() {}

  static byte[] encode(Unit unit) {
    BlobEncoder out = new BlobEncoder().text(unit.place()).number(unit.problems().size());
    unit.problems().forEach(problem -> write(problem, out));
    if (unit instanceof Unit.Put put) {
      SourceRecord record = put.record();
      out.number(PUT).text(record.identity()).text(record.format()).text(record.content());
    } else if (unit instanceof Unit.Delete delete) {
      out.number(DELETE).text(delete.identity());
    } else {
      out.number(UNREADABLE).text(((Unit.Unreadable) unit).identity());
    }
    return out.toBytes();
  }

  static Unit read(String source, BlobDecoder in) {
    String place = in.text();
    List<Problem> problems = in.list(() -> readProblem(in));
    return switch (in.count()) {
      case PUT ->
          new Unit.Put(place, problems, new SourceRecord(source, in.text(), in.text(), in.text()));
      case DELETE -> new Unit.Delete(place, problems, in.text());
      default -> new Unit.Unreadable(place, problems, in.text());
    };
  }

  static BlobEncoder write(Problem problem, BlobEncoder out) {
    out.text(problem.severity().name()).text(problem.place());
    return out.text(problem.rule()).text(problem.message());
  }

  static Problem readProblem(BlobDecoder in) {
    return new Problem(Problem.Severity.valueOf(in.text()), in.text(), in.text(), in.text());
  }
}

package colophon.spark.graph;

import colophon.store.load.StagedUnit;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.Comparator;

/**
 * A staged unit, and where it stands in the build.
 *
 * @param rank its position in the input
 * @param source the position of its source among the sources
 * @param partition the one that holds it, if it is a record
 */
public record RankedUnit(StagedUnit staged, long rank, int source, int partition) {
  /** The order in which loads of one source after another would try the units. */
  public static final Comparator<RankedUnit> AS_LOADED =
      Comparator.comparingInt(RankedUnit::source)
          .thenComparing(unit -> unit.staged.isRdf())
          .thenComparingLong(RankedUnit::rank);

  /** The order in which they are blamed for what they all speak of. */
  public static final Comparator<RankedUnit> AS_BLAMED =
      Comparator.comparing((RankedUnit unit) -> !unit.staged.isRdf())
          .thenComparingLong(RankedUnit::rank);

  public static RankedUnit read(BlobDecoder in) {
    return new RankedUnit(
        new StagedUnit(in.text(), in.flag(), in.number(), in.flag()),
        in.number(),
        in.count(),
        in.count());
  }

  public BlobEncoder write(BlobEncoder out) {
    out.text(staged.place()).flag(staged.isRdf()).number(staged.record()).flag(staged.warned());
    return out.number(rank).number(source).number(partition);
  }
}

package colophon.spark.graph;

import colophon.model.Iris;
import colophon.store.built.NodeCodec;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import java.util.Collection;
import java.util.Optional;
import org.apache.jena.sparql.core.Quad;

/**
 * Asserted quads, and who asserts them.
 *
 * @param unit empty for those of the ontology, of a group, and the copies for merged things
 */
public record UnitStatements(Optional<RankedUnit> unit, Collection<Quad> quads) {
  public static UnitStatements read(Iris iris, BlobDecoder in) {
    return new UnitStatements(
        in.flag() ? Optional.of(RankedUnit.read(in)) : Optional.empty(),
        in.list(new NodeCodec.Reader(iris, in)::quad));
  }

  public byte[] encode(Iris iris) {
    BlobEncoder out = new BlobEncoder().flag(unit.isPresent());
    unit.ifPresent(present -> present.write(out));
    out.number(quads.size());
    quads.forEach(new NodeCodec.Writer(iris, out)::quad);
    return out.toBytes();
  }
}

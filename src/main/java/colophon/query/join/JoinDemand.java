package colophon.query.join;

import colophon.query.batch.RowWeights;
import java.util.Set;
import org.apache.jena.sparql.core.Var;

/**
 * What the operator after a {@link PatternJoin} needs of it.
 *
 * @param isExists whether the join is the whole pattern of an EXISTS, so that one match is enough
 * @param read the variables that are read afterwards, if there is a weight
 * @param weight the slot of the {@link RowWeights}, if rows that differ in nothing else may be one
 */
public record JoinDemand(boolean isExists, Set<Var> read, int weight) {
  public static final JoinDemand EVERY_ROW = new JoinDemand(false, Set.of(), RowWeights.NONE);
  public static final JoinDemand EXISTENCE = new JoinDemand(true, Set.of(), RowWeights.NONE);
}

package colophon.query.plan;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.jena.sparql.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A filter, and the slots that must be bound before it can be tried.
 *
 * @param passing picks those that pass from a sample of rows; null if it cannot be tried on one
 */
public record JoinFilter(
    Expr condition, BitSet slots, @Nullable UnaryOperator<List<long[]>> passing) {}

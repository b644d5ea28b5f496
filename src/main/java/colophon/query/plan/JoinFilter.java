package colophon.query.plan;

import java.util.BitSet;
import java.util.function.Predicate;
import org.apache.jena.sparql.engine.binding.Binding;

/** A filter, and the slots that must be bound before it can be tried. */
public record JoinFilter(BitSet slots, Predicate<Binding> passes, boolean isSampled) {}

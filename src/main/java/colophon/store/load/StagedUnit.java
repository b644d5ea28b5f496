package colophon.store.load;

/**
 * A unit that a {@link PartialLoad} has taken, and that only a shape can still refuse.
 *
 * @param record the ledger's key for its record; 0 for an RDF file
 */
public record StagedUnit(String place, boolean isRdf, long record, boolean warned) {}

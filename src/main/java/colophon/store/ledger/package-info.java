/** Internal: the records, counters, findings and schema that a store keeps beside its quads. */
@NullMarked
package colophon.store.ledger;

import org.jspecify.annotations.NullMarked;

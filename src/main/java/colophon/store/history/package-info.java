/** Internal: the change log, and what became of each IRI that is no longer in use. */
@NullMarked
package colophon.store.history;

import org.jspecify.annotations.NullMarked;

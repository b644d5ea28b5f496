/** Internal: reads the units of a load into steps, and decides which are taken or refused. */
@NullMarked
package colophon.store.load;

import org.jspecify.annotations.NullMarked;

/** Internal: works the public graphs out afresh from all the sources, stage by stage. */
@NullMarked
package colophon.store.bulk;

import org.jspecify.annotations.NullMarked;

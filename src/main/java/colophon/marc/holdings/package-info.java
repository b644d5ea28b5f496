/** Maps MARC 21 holdings records to the items of the manifestations that they name. */
@NullMarked
package colophon.marc.holdings;

import org.jspecify.annotations.NullMarked;

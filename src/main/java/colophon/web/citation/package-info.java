/** An edition as a citation, in the forms that reference managers read. */
@NullMarked
package colophon.web.citation;

import org.jspecify.annotations.NullMarked;

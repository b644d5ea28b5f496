/** What the desk's templates draw. */
@NullMarked
package colophon.desk.view;

import org.jspecify.annotations.NullMarked;

/** The pages that people read. {@link colophon.web.Website} lists their routes. */
@NullMarked
package colophon.web;

import org.jspecify.annotations.NullMarked;

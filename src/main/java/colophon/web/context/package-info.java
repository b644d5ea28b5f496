/** What each page works with: the request, its language, labels, links and bounded reads. */
@NullMarked
package colophon.web.context;

import org.jspecify.annotations.NullMarked;

/** A class for each page: search, entities, the query workbench and the quality report. */
@NullMarked
package colophon.web.page;

import org.jspecify.annotations.NullMarked;

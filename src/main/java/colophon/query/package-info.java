/** The one way to run SPARQL on a store. {@link colophon.query.Sparql} is the entry point. */
@NullMarked
package colophon.query;

import org.jspecify.annotations.NullMarked;

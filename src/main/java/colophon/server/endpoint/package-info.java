/** The SPARQL protocols, {@code /import} and {@code /validate}, and how they read requests. */
@NullMarked
package colophon.server.endpoint;

import org.jspecify.annotations.NullMarked;

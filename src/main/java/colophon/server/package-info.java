/** Assembles the Fuseki server: configuration, routing, the write token and monitoring. */
@NullMarked
package colophon.server;

import org.jspecify.annotations.NullMarked;

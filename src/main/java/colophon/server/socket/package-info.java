/** The Unix socket through which a command runs inside the server that holds its store. */
@NullMarked
package colophon.server.socket;

import org.jspecify.annotations.NullMarked;

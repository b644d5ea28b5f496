/** Federated queries: SERVICE, for the endpoints that the operator has listed. */
@NullMarked
package colophon.query.service;

import org.jspecify.annotations.NullMarked;

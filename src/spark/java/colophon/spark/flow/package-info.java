/** Moves rows of bytes between Spark's tasks. It knows nothing of catalogues. */
@NullMarked
package colophon.spark.flow;

import org.jspecify.annotations.NullMarked;

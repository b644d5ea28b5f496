/** Spreads statements over the partitions, and brings each node what a rule reads around it. */
@NullMarked
package colophon.spark.graph;

import org.jspecify.annotations.NullMarked;

/** The stages of a build. Each hands its share of the data to the classes that a load calls. */
@NullMarked
package colophon.spark.stage;

import org.jspecify.annotations.NullMarked;

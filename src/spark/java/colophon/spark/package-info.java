/** The command that builds a catalogue on Apache Spark. */
@NullMarked
package colophon.spark;

import org.jspecify.annotations.NullMarked;

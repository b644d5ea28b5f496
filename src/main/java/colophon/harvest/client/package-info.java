/** The harvest command: pulls a catalogue from an OAI-PMH repository into a store. */
@NullMarked
package colophon.harvest.client;

import org.jspecify.annotations.NullMarked;

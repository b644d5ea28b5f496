package colophon.store;

import colophon.model.Mention;
import java.util.List;

/**
 * One mention in a group, with all that its records observed and voted for.
 *
 * @param id the same for as long as some record of one source makes this mention
 * @param lostVotes the names of those of its votes that the group did not carry
 * @param records how many records make it, counted up to {@link #MOST_COUNTED}
 */
public record Membership(long id, Mention mention, List<String> lostVotes, int records) {
  public static final int MOST_COUNTED = 1000;
}

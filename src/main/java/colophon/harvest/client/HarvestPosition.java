package colophon.harvest.client;

import java.util.UUID;

/**
 * How far one feed has been fetched.
 *
 * @param from every change before this datestamp has been fetched; empty if none has
 * @param listing names the list that is being read; empty between lists
 * @param started the repository's time when that list began
 * @param token asks for the list's next page; empty once the last page has come
 * @param count how many items that list has given
 * @param replacing whether the next load is to remove whatever has not been fetched for it
 */
record HarvestPosition(
    String from, String listing, String started, String token, long count, boolean replacing) {
  static HarvestPosition at(String from, boolean replacing) {
    return new HarvestPosition(from, "", "", "", 0, replacing);
  }

  boolean inList() {
    return !listing.isEmpty();
  }

  HarvestPosition beginList(String time) {
    return new HarvestPosition(from, UUID.randomUUID().toString(), time, "", 0, replacing);
  }

  HarvestPosition afterPage(int items, String nextToken) {
    return new HarvestPosition(from, listing, started, nextToken, count + items, replacing);
  }

  /**
   * What changed while the list was read may be missing from it, so the next list goes back to when
   * this one began. An empty first list is more often a wrong set than an empty library, so it
   * replaces nothing.
   */
  HarvestPosition endList() {
    return from.isEmpty() && count == 0
        ? at("", false)
        : at(started.isEmpty() ? from : started, replacing);
  }
}

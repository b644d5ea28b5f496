package colophon.model;

import java.util.List;
import java.util.Map;

/**
 * What one record knows of a thing that other records may know too. Grouping sees nothing else.
 * Equal mentions are kept once, so a mention should carry only what grouping needs.
 *
 * <p>A group's label and access point come from its best mention. The store writes that one {@code
 * rdfs:label}, the authorized access point, and each other access point as a variant. Mappers write
 * none of these.
 *
 * @param keys at least one, with the key that should name the thing first
 * @param traits facts that two mentions of one thing cannot disagree on, such as a year of birth
 * @param established whether the record is the description of this very thing, as an authority
 *     record is of its heading. Two established mentions never merge on a name.
 * @param rank how good the label and access point are; the highest wins
 * @param accessPoint the heading in this record's form, or empty if the mapper writes the nomens
 */
public record Mention(
    Kind kind,
    List<Key> keys,
    Map<String, String> traits,
    boolean established,
    int rank,
    String label,
    String accessPoint)
    implements Thing {

  /** The rank of a mention that {@link #seeks()}. */
  public static final int SEEKING = -1;

  public Mention {
    keys = List.copyOf(keys);
    traits = Map.copyOf(traits);
    if (keys.isEmpty()) {
      throw new IllegalArgumentException("the mention of " + label + " has no key");
    }
  }

  /**
   * Whether it only looks for a thing that another record names, as a holdings record looks for its
   * manifestation. It gives no label. It has found nothing while its group is named by its first
   * key, and the record's statements about it are then left out. If a record has several such
   * mentions, only the first that finds something counts.
   */
  public boolean seeks() {
    return rank == SEEKING;
  }

  public Mention withKeys(List<Key> other) {
    return new Mention(kind, other, traits, established, rank, label, accessPoint);
  }
}

package colophon.cluster.key;

import colophon.cluster.key.WorkMentions.Creator;
import colophon.model.Ids;
import colophon.model.Key;
import colophon.model.Kind;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Mentions of families of works. A family is named by a creator and a title, as a work is. */
public final class FamilyMentions {
  private FamilyMentions() {}

  /** The family that has these works, and whatever else this creator has under this title. */
  public static Mention of(@Nullable Creator creator, String title, List<Ref> works, int rank) {
    Mention work = WorkMentions.of(creator, title, "", rank);
    List<Key> keys = new ArrayList<>(List.of(keyOf(work)));
    works.forEach(member -> keys.add(Key.scoped(Key.Role.IDENTITY, member, "belongs to it")));
    Map<String, String> traits = new HashMap<>(work.traits());
    traits.keySet().retainAll(Set.of(PersonalName.BORN));
    return new Mention(Kind.FAMILY, NameMentions.distinct(keys), traits, false, rank, title, "");
  }

  /**
   * The same for a film or another adaptation whose record does not name its source. The author may
   * be any of the persons that it names.
   *
   * @param ownTitle whether to keep the key of the family as it was made
   */
  public static Mention under(
      Mention family, List<Creator> persons, String title, boolean ownTitle) {
    List<Key> keys = new ArrayList<>();
    if (ownTitle) {
      keys.add(family.keys().getFirst());
    }
    persons.forEach(person -> keys.add(keyOf(WorkMentions.of(person, title, "", family.rank()))));
    keys.addAll(family.keys().subList(1, family.keys().size()));
    return new Mention(
        Kind.FAMILY, NameMentions.distinct(keys), Map.of(), false, family.rank(), title, "");
  }

  private static Key keyOf(Mention work) {
    Key key = work.keys().getFirst();
    return new Key(Key.Role.NAME, key.text(), Ids.of("family", key.id()), null);
  }
}

package colophon.cluster.key;

import colophon.model.Key;
import colophon.model.Key.Role;
import colophon.model.Mention;
import java.util.List;

/** The keys by which a thing draws in the headings that use one of its variant forms. */
public final class VariantKeys {
  private static final String PARTIAL = "one meaning of ";

  private VariantKeys() {}

  /** For a variant that stands for this thing. */
  public static List<Key> of(Mention variant) {
    return aliases(variant, "");
  }

  /**
   * For a variant that stands for this thing and also for others, even if the store has no record
   * of those. A heading in that form is ambiguous.
   */
  public static List<Key> partial(Mention variant) {
    return aliases(variant, PARTIAL);
  }

  public static boolean isPartial(Key key) {
    return key.role() == Role.ALIAS && key.text().startsWith(PARTIAL);
  }

  private static List<Key> aliases(Mention variant, String prefix) {
    return variant.keys().stream()
        .filter(key -> key.role() == Role.NAME)
        .map(key -> new Key(Role.ALIAS, prefix + key.text(), key.id(), key.scope()))
        .toList();
  }
}

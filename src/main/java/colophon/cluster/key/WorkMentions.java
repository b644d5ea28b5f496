package colophon.cluster.key;

import colophon.cluster.evidence.OtherTitles;
import colophon.cluster.evidence.Reason;
import colophon.cluster.evidence.Spelling;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Ids;
import colophon.model.Key;
import colophon.model.Key.Role;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Mentions of works. A work is named by its creator's name, without dates, and its title, so that
 * neither a new edition nor a date added to the heading renames it.
 */
public final class WorkMentions {
  /** A full stop that ends a name: after a word, after dates, or after the last initial. */
  private static final Pattern END_OF_NAME =
      Pattern.compile(
          "(?<=\\d-)\\.? (?=\\p{L})|(?<=\\d{4}-\\d{4}), "
              + "|(?:(?<=\\p{L}{3}|[\\d)?])\\. |(?<=\\p{Lu}\\.) (?!\\p{Lu}\\.))(?![(\\d]\\D|\\d{3,4}\\??-)");

  private WorkMentions() {}

  /**
   * The agent whose name begins a work's access point.
   *
   * @param ref where the description mentions the agent; null if it does not
   */
  public record Creator(Mention mention, @Nullable Ref ref) {
    /** Folded, and without dates. */
    public String name() {
      return NameMentions.isPerson(mention)
          ? NameMentions.undated(mention)
          : TextFolding.title(mention.accessPoint());
    }

    private Optional<Forenames> forenames() {
      return NameMentions.isPerson(mention)
          ? Forenames.of(mention.accessPoint(), name())
          : Optional.empty();
    }
  }

  /** A work by its access point, such as {@code Austen, Jane, 1775-1817. Emma}. */
  public static Mention cited(String accessPoint) {
    String text = accessPoint.strip();
    Matcher end = END_OF_NAME.matcher(text);
    while (end.find()) {
      String name = text.substring(0, end.start());
      if (name.lastIndexOf('(') <= name.lastIndexOf(')')) {
        String title = text.substring(end.end());
        int comma = name.indexOf(',');
        boolean person = comma >= 0 && !name.substring(0, comma).contains("(");
        Creator creator =
            new Creator(person ? NameMentions.person(name) : NameMentions.collective(name), null);
        Mention work = of(creator, title, "", MentionRank.QUALIFIED);
        return new Mention(
            Kind.WORK, work.keys(), work.traits(), false, work.rank(), person ? title : text, text);
      }
    }
    return of(null, text, "", MentionRank.QUALIFIED);
  }

  /**
   * A work by its creator and title.
   *
   * @param distinction folded words that keep it apart from other works of that name; often empty
   * @param rank how far the title can be trusted, from {@link MentionRank}
   */
  public static Mention of(@Nullable Creator creator, String title, String distinction, int rank) {
    Map<String, String> traits = new HashMap<>();
    if (creator != null) {
      traits.putAll(creator.mention().traits());
      traits.remove(Traits.SORT);
      creator.forenames().ifPresent(names -> traits.putAll(names.traits()));
    }
    List<Key> keys = keys(Role.NAME, creator, title, distinction);
    if (!traits.isEmpty()) {
      keys.add(1, Key.of(Role.NAME, keys.get(0).text() + Traits.describe(traits)));
    }
    if (creator != null && NameMentions.isPerson(creator.mention())) {
      keys.add(spelling(creator, title, distinction).key());
    }
    return new Mention(
        Kind.WORK,
        NameMentions.distinct(keys),
        traits,
        false,
        rank,
        title,
        accessPoint(creator, title));
  }

  /** A work that is known by these keys alone, because its title does not tell it from others. */
  public static Mention apart(@Nullable Creator creator, String title, List<Key> keys) {
    return new Mention(
        Kind.WORK, keys, Map.of(), false, MentionRank.PLAIN, title, accessPoint(creator, title));
  }

  /** The work with a subtitle that may tell it from another of the same title. */
  public static Mention withSubtitle(Mention work, String folded) {
    Map<String, String> named = new HashMap<>(work.traits());
    named.put("subtitle", folded);
    Map<String, String> seen = new HashMap<>();
    Observation.SUBTITLE.put(seen, folded);
    return withOwnKey(NameMentions.withTraits(work, seen), Traits.describe(named));
  }

  /** The work with facts that part it from its namesakes, and a key that names it if they do. */
  public static Mention withFacts(Mention work, Map<String, String> facts) {
    if (facts.isEmpty() || work.keys().getFirst().role() != Role.NAME) {
      return work;
    }
    Mention known = NameMentions.withTraits(work, facts);
    Map<String, String> named = new HashMap<>(known.traits());
    named.keySet().removeIf(trait -> !Traits.isFact(trait));
    return withOwnKey(known, Traits.describe(named));
  }

  /** The work with a key that names it if it is parted from a novel of the same title. */
  public static Mention asPlay(Mention work) {
    return work.keys().getFirst().role() == Role.NAME ? withOwnKey(work, " (play)") : work;
  }

  /** The key by which a record points to the creator's work of this title, if there is one. */
  public static Key reference(Reason reason, Creator creator, String title) {
    return OtherTitles.reference(reason, keys(Role.NAME, creator, title, "").getFirst());
  }

  private static Mention withOwnKey(Mention work, String words) {
    Key key = Key.of(Role.NAME, work.keys().getFirst().text() + words);
    return NameMentions.withKeys(work, List.of(key), work.rank());
  }

  private static Spelling spelling(Creator creator, String title, String distinction) {
    String name = creator.name();
    String surname =
        TextFolding.name(StringUtils.substringBefore(creator.mention().accessPoint(), ','));
    boolean inverted = name.startsWith(surname + " ");
    return new Spelling(
        inverted ? surname : TextFolding.name(name),
        inverted ? name.substring(surname.length() + 1) : "",
        TextFolding.title(title),
        title.endsWith("...") || title.endsWith("…"),
        title.contains(" ; ") ? distinction + " several" : distinction);
  }

  /** The keys by which a work draws in the records that know it only by this other title. */
  public static List<Key> aliases(@Nullable Creator creator, String title) {
    return keys(Role.ALIAS, creator, title, "");
  }

  /** The same for a work with no creator, whose title needs a distinction. */
  public static List<Key> anonymousAliases(String title, String distinction) {
    return keys(Role.ALIAS, null, title, distinction);
  }

  /** Gives a work its title as a nomen, so that it is found without its creator's name. */
  public static void entitle(Description.Builder description, Ref work, Mention mention) {
    description.nomen(work, Lrm.hasAppellation, Col.title, mention.label());
  }

  /** The key within the agent joins works across a pseudonym or a variant of the name. */
  private static List<Key> keys(
      Role role, @Nullable Creator creator, String title, String distinction) {
    String folded =
        NameMentions.orVerbatim(TextFolding.title(title), title)
            + (distinction.isEmpty() ? "" : " [" + distinction + "]");
    List<Key> keys = new ArrayList<>();
    if (creator == null) {
      keys.add(new Key(role, folded, id(folded), null));
      return keys;
    }
    Optional<Forenames> forenames = creator.forenames();
    forenames.ifPresent(names -> keys.add(key(role, names.firstOnly(), folded)));
    keys.add(key(role, creator.name(), folded));
    forenames.ifPresent(names -> keys.add(key(role, names.initials(), folded)));
    if (creator.ref() != null) {
      keys.add(Key.scoped(role, creator.ref(), folded));
    }
    return keys;
  }

  private static Key key(Role role, String name, String title) {
    return new Key(role, name + " / " + title, id(name + " " + title), null);
  }

  /**
   * Only the spaces between numbers count. Editions divide words differently, and an access point
   * does not always show where its title begins.
   */
  private static String id(String words) {
    StringBuilder joined = new StringBuilder(words.length());
    for (int i = 0; i < words.length(); i++) {
      if (words.charAt(i) != ' ' || isBetweenDigits(words, i)) {
        joined.append(words.charAt(i));
      }
    }
    return Ids.of(joined.toString());
  }

  private static boolean isBetweenDigits(String text, int at) {
    return at > 0
        && at + 1 < text.length()
        && Character.isDigit(text.charAt(at - 1))
        && Character.isDigit(text.charAt(at + 1));
  }

  private static String accessPoint(@Nullable Creator creator, String title) {
    if (creator == null) {
      return title;
    }
    String name = creator.mention().accessPoint();
    return name + (name.endsWith(".") ? " " : ". ") + title;
  }
}

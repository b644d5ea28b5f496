package colophon.cluster.key;

import colophon.cluster.evidence.OtherTitles;
import colophon.cluster.evidence.Reason;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Key;
import colophon.model.Key.Role;
import colophon.model.Kind;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.SourceRecord;
import colophon.model.TextMemo;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.SKOS;

/**
 * Mentions made from access points. The same access point gives the same keys, whether it comes
 * from a MARC field, an authority record or an ISBDM table. {@link WorkMentions} and {@link
 * TimeSpanMentions} make the remaining kinds.
 */
public final class NameMentions {
  private static final String PERSON = "person";
  private static final String COLLECTIVE = "collective";

  private static final String SUBDIVISION = "subdivision: ";
  private static final TextMemo<Mention> PERSONS = new TextMemo<>(NameMentions::newPerson);
  private static final TextMemo<Mention> COLLECTIVES = new TextMemo<>(NameMentions::newCollective);
  private static final TextMemo<Mention> PLACES = new TextMemo<>(NameMentions::newPlace);

  static {
    // Jena fails to start if its RDF vocabulary is the first of its classes to be loaded.
    JenaSystem.init();
  }

  private NameMentions() {}

  /** A person, such as {@code Austen, Jane, 1775-1817}. */
  public static Mention person(String accessPoint) {
    return PERSONS.of(accessPoint);
  }

  private static Mention newPerson(String accessPoint) {
    PersonalName parsed = PersonalName.parse(accessPoint);
    Map<String, String> traits = new HashMap<>(parsed.traits());
    traits.put(Traits.SORT, PERSON);
    String name = orVerbatim(parsed.name(), accessPoint);
    List<Key> keys = new ArrayList<>();
    boolean dated = !parsed.dated().equals(parsed.name());
    if (dated) {
      keys.add(Key.of(Role.NAME, parsed.dated()));
    }
    keys.add(Key.of(Role.NAME, name));
    if (parsed.traits().size() > (dated ? 1 : 0)) {
      keys.add(Key.of(Role.NAME, name + Traits.describe(parsed.traits())));
    }
    return plain(
        Kind.AGENT, keys, traits, dated ? MentionRank.QUALIFIED : MentionRank.PLAIN, accessPoint);
  }

  /** A body, a meeting or a family. Its qualifiers are part of its name. */
  public static Mention collective(String accessPoint) {
    return COLLECTIVES.of(accessPoint);
  }

  private static Mention newCollective(String accessPoint) {
    String name = orVerbatim(TextFolding.title(accessPoint), accessPoint);
    List<Key> keys = List.of(Key.of(Role.NAME, "body " + name), Key.of(Role.ALIAS, name));
    return plain(Kind.AGENT, keys, Map.of(Traits.SORT, COLLECTIVE), MentionRank.PLAIN, accessPoint);
  }

  /** An agent that may be of either sort. It joins a person or a body of that name. */
  public static Mention agent(String accessPoint) {
    Mention person = person(accessPoint);
    if (person.rank() == MentionRank.QUALIFIED
        && accessPoint.contains(", ")
        && !accessPoint.endsWith(")")) {
      return person;
    }
    List<Key> keys = new ArrayList<>();
    keys.add(Key.of(Role.NAME, orVerbatim(TextFolding.name(accessPoint), accessPoint)));
    keys.add(Key.of(Role.NAME, orVerbatim(TextFolding.title(accessPoint), accessPoint)));
    return plain(Kind.AGENT, keys, Map.of(), MentionRank.UNSORTED, accessPoint);
  }

  /** A place. Komló and Kömlő are two, so accents count. */
  public static Mention place(String accessPoint) {
    return PLACES.of(accessPoint);
  }

  private static Mention newPlace(String accessPoint) {
    Key key = Key.of(Role.NAME, orVerbatim(TextFolding.term(accessPoint), accessPoint));
    return plain(Kind.PLACE, List.of(key), Map.of(), MentionRank.PLAIN, accessPoint);
  }

  /**
   * A town in a known state or country, which is not its namesake in another.
   *
   * @param heading its name as an authority file has it, such as {@code Cambridge (Mass.)}
   * @param bareName the name alone, if the record gives no more; otherwise empty
   */
  public static Mention town(String printed, String heading, String bareName, String jurisdiction) {
    List<Key> keys = new ArrayList<>(place(heading).keys());
    if (!bareName.isEmpty()) {
      // The bare name comes first, so that it gives the IRI until a namesake needs it too.
      keys.addAll(0, place(bareName).keys());
    }
    return plain(Kind.PLACE, keys, Map.of("lies in", jurisdiction), MentionRank.PLAIN, printed);
  }

  /**
   * A topical term.
   *
   * @param scheme the code of its vocabulary, such as {@code lcsh}; empty if unknown
   */
  public static Mention concept(String term, String scheme) {
    return term("", term, scheme);
  }

  /** A genre or form term, which is not the topic of the same name. */
  public static Mention genre(String term, String scheme) {
    return term("genre: ", term, scheme);
  }

  /** A term that only subdivides others. */
  public static Mention subdivision(String term, String scheme) {
    return term(SUBDIVISION, term, scheme);
  }

  /** The place or time-span as a subdivision, which may have a record beside the main heading's. */
  public static Mention asSubdivision(Mention mention) {
    Key main = mention.keys().get(0);
    List<Key> keys =
        List.of(Key.of(Role.NAME, SUBDIVISION + main.text()), Key.of(Role.ALIAS, main.text()));
    return mention.withKeys(keys);
  }

  /** A class of a classification, such as {@code udc}. Every sign of its notation counts. */
  public static Mention notation(String notation, String scheme) {
    String code = scheme.toLowerCase(Locale.ROOT);
    Key key = Key.of(Role.NAME, "class " + notation.replace(" ", "") + " in " + code);
    return plain(Kind.CONCEPT, List.of(key), Map.of(), MentionRank.PLAIN, notation);
  }

  /**
   * The manifestation that a record describes. Its mapper writes its nomens.
   *
   * @param accessPoints those by which other records may refer to it
   * @param identifiers its ISBNs, ISSNs and record numbers, for the same purpose
   */
  public static Mention describedManifestation(
      SourceRecord source,
      String label,
      Collection<String> accessPoints,
      Collection<Identifier> identifiers) {
    List<Key> keys = new ArrayList<>();
    keys.add(Key.ofRecord(source));
    accessPoints.forEach(text -> keys.add(Key.of(Role.ALIAS, TextFolding.name(text))));
    identifiers.forEach(identifier -> keys.add(identifier.key(Role.ALIAS)));
    return new Mention(
        Kind.MANIFESTATION, distinct(keys), Map.of(), true, MentionRank.ESTABLISHED, label, "");
  }

  /**
   * A manifestation that a record only refers to. It becomes the described one that has one of its
   * identifiers or, if it has none, its access point, provided that there is exactly one.
   */
  public static Mention manifestation(String accessPoint, Collection<Identifier> identifiers) {
    List<Key> keys = new ArrayList<>();
    identifiers.forEach(identifier -> keys.add(identifier.key(Role.NAME)));
    if (keys.isEmpty()) {
      keys.add(Key.of(Role.NAME, orVerbatim(TextFolding.name(accessPoint), accessPoint)));
    }
    return plain(Kind.MANIFESTATION, keys, Map.of(), MentionRank.PLAIN, accessPoint);
  }

  /**
   * The mention with identifiers added. It joins whatever shares one, and stays apart from a
   * namesake that has another number in the same system.
   */
  public static Mention identified(Mention mention, Collection<Identifier> identifiers) {
    if (identifiers.isEmpty()) {
      return mention;
    }
    List<Key> keys = new ArrayList<>(mention.keys());
    identifiers.forEach(identifier -> keys.add(identifier.key(Role.IDENTITY)));
    Map<String, String> traits = new HashMap<>(mention.traits());
    identifiers.stream()
        .distinct()
        .collect(Collectors.groupingBy(Identifier::system))
        .forEach(
            (system, numbers) -> {
              if (numbers.size() == 1 && !numbers.get(0).isLocal()) {
                traits.put(Traits.NUMBER + system, numbers.get(0).value());
              }
            });
    return copy(mention, keys, traits, mention.established(), mention.rank());
  }

  /**
   * The mention with numbers that may be those of a part of its heading, as a person's is on a name
   * and title. They lead to the heading's own authority record, and to nothing else.
   */
  public static Mention citing(Mention mention, Collection<Identifier> identifiers) {
    return withKeys(
        mention,
        identifiers.stream()
            .map(number -> OtherTitles.reference(Reason.CITED_NUMBER, number.key(Role.IDENTITY)))
            .toList(),
        mention.rank());
  }

  /** The mention as the heading of its own record, which then names the thing. */
  public static Mention established(Mention mention, SourceRecord source) {
    List<Key> keys = new ArrayList<>();
    keys.add(Key.ofRecord(source));
    keys.addAll(mention.keys());
    return copy(mention, keys, mention.traits(), true, MentionRank.ESTABLISHED);
  }

  /** The mention with further keys, at no less than the given rank. */
  public static Mention withKeys(Mention mention, Collection<Key> more, int rank) {
    List<Key> keys = new ArrayList<>(mention.keys());
    keys.addAll(more);
    return copy(
        mention, keys, mention.traits(), mention.established(), Math.max(rank, mention.rank()));
  }

  /** The person with a year of birth, unless the name already has one. */
  public static Mention bornIn(Mention person, String year) {
    return person.traits().containsKey(PersonalName.BORN)
        ? person
        : withTrait(person, PersonalName.BORN, year);
  }

  /** The mention with one more fact that its namesakes may not contradict. */
  static Mention withTrait(Mention mention, String trait, String value) {
    return withTraits(mention, Map.of(trait, value));
  }

  /** The mention with more traits, which may be facts or {@link Observation}s. */
  public static Mention withTraits(Mention mention, Map<String, String> more) {
    Map<String, String> traits = new HashMap<>(mention.traits());
    traits.putAll(more);
    return copy(mention, mention.keys(), traits, mention.established(), mention.rank());
  }

  /** Adds the mention to a description, with its type. */
  public static Ref add(Description.Builder description, Mention mention) {
    Ref thing = description.mention(mention);
    description.add(thing, RDF.Nodes.type, typeOf(mention));
    return thing;
  }

  public static boolean isPerson(Mention mention) {
    return PERSON.equals(mention.traits().get(Traits.SORT));
  }

  /** A person's folded name without dates, which is the shortest of its names. */
  static String undated(Mention person) {
    String shortest = "";
    for (Key key : person.keys()) {
      if (key.role() == Role.NAME
          && (shortest.isEmpty() || key.text().length() < shortest.length())) {
        shortest = key.text();
      }
    }
    return shortest;
  }

  private static Node typeOf(Mention mention) {
    return switch (mention.kind()) {
      case AGENT -> {
        if (!mention.traits().containsKey(Traits.SORT)) {
          yield Lrm.Agent;
        }
        yield isPerson(mention) ? Lrm.Person : Lrm.CollectiveAgent;
      }
      case PLACE -> Lrm.Place;
      case TIMESPAN -> Lrm.TimeSpan;
      case CONCEPT -> SKOS.Concept.asNode();
      case MANIFESTATION -> Lrm.Manifestation;
      case WORK -> Lrm.Work;
      case EXPRESSION -> Lrm.Expression;
      case FAMILY -> Col.Family;
    };
  }

  private static Mention term(String facet, String term, String scheme) {
    String name = facet + orVerbatim(TextFolding.term(term), term);
    String code = TextFolding.name(scheme);
    if (code.isEmpty() || code.equals("local")) {
      return plain(
          Kind.CONCEPT, List.of(Key.of(Role.NAME, name)), Map.of(), MentionRank.PLAIN, term);
    }
    List<Key> keys = List.of(Key.of(Role.NAME, name + " (" + code + ")"), Key.of(Role.NAME, name));
    return plain(Kind.CONCEPT, keys, Map.of(Traits.SCHEME, code), MentionRank.QUALIFIED, term);
  }

  /** A name of nothing but signs, such as the band "!!!", is compared as it stands. */
  static String orVerbatim(String folded, String text) {
    return folded.isEmpty() ? text.strip() : folded;
  }

  static Mention plain(
      Kind kind, List<Key> keys, Map<String, String> traits, int rank, String accessPoint) {
    String text = accessPoint.strip();
    return new Mention(kind, distinct(keys), traits, false, rank, text, text);
  }

  private static Mention copy(
      Mention mention, List<Key> keys, Map<String, String> traits, boolean established, int rank) {
    return new Mention(
        mention.kind(),
        distinct(keys),
        traits,
        established,
        rank,
        mention.label(),
        mention.accessPoint());
  }

  static List<Key> distinct(List<Key> keys) {
    return keys.size() == 1 ? keys : List.copyOf(new LinkedHashSet<>(keys));
  }
}

package colophon.search;

import colophon.model.Col;
import colophon.model.Iris;
import colophon.model.Lrm;
import colophon.search.text.WordAnalyzer;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.objects.ObjectOpenHashSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * Reads the facts of entities for one thread, and remembers those of the entities whose fields were
 * recently copied into other entries.
 */
final class EntityFactsReader {
  private static final int REMEMBERED = 16_000;
  private static final Pattern YEAR = Pattern.compile("(?<![\\d-])\\d{4}(?!\\d)");

  private final QuadScanner scanner;
  private final Iris iris;
  private final LinkedHashMap<Node, InheritedFields> recent = new LinkedHashMap<>(256, 0.75f, true);

  EntityFactsReader(QuadScanner scanner, Iris iris) {
    this.scanner = scanner;
    this.iris = iris;
  }

  EntityFacts of(Node entity) {
    return read(entity, scanner.statements(entity));
  }

  /** An expression or an edition lends only its links, so its text is not read. */
  InheritedFields loanOf(Node lender) {
    InheritedFields loan = recent.get(lender);
    if (loan == null) {
      Map<PropertyRole, LongList> values = scanner.statements(lender);
      values.remove(PropertyRole.TEXT);
      if (EntityType.of(nodes(values, PropertyRole.CLASS)).belongsToWork()) {
        values.keySet().retainAll(PropertyRole.LINKS);
      }
      loan = InheritedFields.of(read(lender, values));
      recent.put(lender, loan);
      if (recent.size() > REMEMBERED) {
        recent.pollFirstEntry();
      }
    }
    return loan;
  }

  /** The first year in a date, or empty. */
  static String yearIn(String date) {
    Matcher year = YEAR.matcher(date);
    return year.find() ? year.group() : "";
  }

  private EntityFacts read(Node entity, Map<PropertyRole, LongList> values) {
    Set<Node> classes = nodes(values, PropertyRole.CLASS);
    IndexListing listing = new IndexListing(classes);
    Set<String> preferred = new HashSet<>(strings(values, PropertyRole.PREFERRED_NAME));
    Set<String> labels = new HashSet<>(strings(values, PropertyRole.LABEL));
    Set<String> variants = new HashSet<>(strings(values, PropertyRole.OTHER_NAME));
    Set<String> names = new HashSet<>(labels);
    names.addAll(preferred);
    names.addAll(variants);
    Set<Node> foreignNomens = new HashSet<>();
    for (long id : values.getOrDefault(PropertyRole.NOMEN, LongList.of())) {
      Node nomen = scanner.node(id);
      List<String> strings =
          strings(nomen.isLiteral() ? List.of(nomen) : scanner.values(id, Lrm.hasNomenString));
      names.addAll(strings);
      if (nomen.isURI() && !iris.ownerOf(nomen).equals(entity)) {
        foreignNomens.add(nomen);
      }
      List<Node> categories =
          listing.isListed() ? scanner.values(id, Lrm.hasCategoryOfNomen) : List.of();
      if (categories.contains(Col.authorizedAccessPoint)) {
        preferred.addAll(strings);
        listing.readPreferred(property -> scanner.values(id, property));
      } else if (categories.contains(Col.variantAccessPoint)) {
        variants.addAll(strings);
        listing.readVariant(strings, property -> scanner.values(id, property));
      }
    }
    List<String> unlisted = strings(values, PropertyRole.UNLISTED_NAME);
    names.addAll(unlisted);
    if (preferred.isEmpty()) {
      preferred.addAll(labels);
    }
    preferred.removeAll(unlisted);
    variants.removeAll(unlisted);
    Set<String> words = new ObjectOpenHashSet<>();
    names.forEach(name -> WordAnalyzer.index(name, words));
    List<String> texts = strings(values, PropertyRole.TEXT);
    texts.addAll(strings(values, PropertyRole.GENRE));
    Set<Node> published = nodes(values, PropertyRole.PUBLISHED);
    return new EntityFacts(
        classes,
        names,
        words,
        listing.lines(preferred, variants, property -> scanner.values(entity, property)),
        Set.copyOf(foreignNomens),
        nodes(values, PropertyRole.OUTSIDE_IDENTITY),
        nodes(values, PropertyRole.PARENT),
        nodes(values, PropertyRole.CATEGORY).contains(Col.aggregating),
        values.containsKey(PropertyRole.EMBODIMENT),
        nodes(values, PropertyRole.FAMILY),
        values.containsKey(PropertyRole.SOURCE_WORK),
        nodes(values, PropertyRole.AGENT),
        subjectsAndGenres(values),
        nodes(values, PropertyRole.LANGUAGE),
        nodes(values, PropertyRole.CARRIER),
        published.isEmpty() ? nodes(values, PropertyRole.OTHER_DATE) : published,
        strings(values, PropertyRole.BEGINNING).stream()
            .map(EntityFactsReader::yearIn)
            .min(String::compareTo)
            .orElse(""),
        Set.copyOf(strings(values, PropertyRole.CONTENTS)),
        texts);
  }

  /** Colophon's own categories, such as "aggregating", are no genres. */
  private Set<Node> subjectsAndGenres(Map<PropertyRole, LongList> values) {
    if (!values.containsKey(PropertyRole.GENRE)) {
      return nodes(values, PropertyRole.SUBJECT);
    }
    return Stream.concat(
            nodes(values, PropertyRole.SUBJECT).stream(),
            nodes(values, PropertyRole.GENRE).stream()
                .filter(genre -> genre.isURI() && !genre.getURI().startsWith(Col.NS)))
        .collect(Collectors.toUnmodifiableSet());
  }

  private Set<Node> nodes(Map<PropertyRole, LongList> values, PropertyRole role) {
    LongList ids = values.get(role);
    if (ids == null) {
      return Set.of();
    }
    if (ids.size() == 1) {
      return Set.of(scanner.node(ids.getLong(0)));
    }
    Set<Node> nodes = new ObjectOpenHashSet<>(ids.size());
    ids.forEach(id -> nodes.add(scanner.node(id)));
    return nodes;
  }

  /** The literals among the values. One that two graphs state is there twice. */
  private List<String> strings(Map<PropertyRole, LongList> values, PropertyRole role) {
    LongList ids = values.getOrDefault(role, LongList.of());
    List<String> strings = new ArrayList<>(ids.size());
    for (int i = 0; i < ids.size(); i++) {
      Node node = scanner.node(ids.getLong(i));
      if (node.isLiteral()) {
        strings.add(node.getLiteralLexicalForm());
      }
    }
    return strings;
  }

  private static List<String> strings(Iterable<Node> nodes) {
    List<String> strings = new ArrayList<>();
    for (Node node : nodes) {
      if (node.isLiteral()) {
        strings.add(node.getLiteralLexicalForm());
      }
    }
    return strings;
  }
}

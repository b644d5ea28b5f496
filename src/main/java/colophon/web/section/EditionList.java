package colophon.web.section;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.search.EntityType;
import colophon.web.context.EditionReader;
import colophon.web.context.EditionReader.Edition;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageLink;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** A list of editions that a reader can narrow by language, carrier, date and library. */
public final class EditionList {
  /** The value of {@code view} that lists the editions of a work or a family. */
  public static final String VIEW = "editions";

  private enum Filter {
    LANGUAGE,
    CARRIER,
    DATE,
    LIBRARY;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final PageSubject subject;
  private final PageRequest visit;
  private final List<Edition> all;
  private final PageLink address;
  private final Map<Filter, String> chosen = new EnumMap<>(Filter.class);
  private final Map<Filter, Map<Node, List<String>>> known = new EnumMap<>(Filter.class);
  private final Map<String, Node> terms = new HashMap<>();

  private EditionList(PageSubject subject, List<Edition> all, PageLink address) {
    this.subject = subject;
    this.all = all;
    visit = subject.visit;
    PageLink unfiltered = address.without("page");
    for (Filter filter : Filter.values()) {
      address
          .parameter(filter.key())
          .filter(value -> !value.isBlank())
          .ifPresent(value -> chosen.put(filter, value));
      unfiltered = unfiltered.without(filter.key());
    }
    this.address = unfiltered;
  }

  /** The editions of the page's work, or of the works of its family. */
  public static EditionList ofWorks(PageSubject subject) {
    List<Node> works =
        subject.type == EntityType.FAMILY
            ? subject.lookup.follow(
                subject.node, PropertyStep.against(Col.family), 0, EditionReader.MOST)
            : List.of(subject.node);
    return new EditionList(
        subject, subject.lookup.editions().ofWorks(works), subject.visit.here().with("view", VIEW));
  }

  /** The list that a step leads to, if it is one of editions and not too long to be narrowed. */
  public static Optional<EditionList> along(PageSubject subject, PropertyStep step) {
    List<Node> start = subject.lookup.follow(subject.node, step, 0, PageSubject.PREVIEW + 1);
    if (start.size() <= PageSubject.PREVIEW
        || !start.stream().allMatch(each -> subject.lookup.isA(each, Lrm.Manifestation))) {
      return Optional.empty();
    }
    return subject
        .lookup
        .editions()
        .reachedBy(subject.node, step)
        .map(editions -> new EditionList(subject, editions, subject.visit.here()));
  }

  public List<Edition> all() {
    return all;
  }

  /** The languages that can be had, the commonest first. */
  public List<Node> languages() {
    return counts(Filter.LANGUAGE, all).keySet().stream().map(this::term).toList();
  }

  /** The link to the editions in a language. */
  public String in(Node language) {
    return address.with(Filter.LANGUAGE.key(), keyOf(language)).link();
  }

  public long countIn(Node language) {
    return all.stream().filter(edition -> edition.languages().contains(language)).count();
  }

  /** The link to the whole list. */
  public TextValue link() {
    boolean more = all.size() > EditionReader.MOST;
    return TextValue.link(
        visit.say("editions.all", Math.min(all.size(), EditionReader.MOST), more ? "+" : ""),
        address.link());
  }

  /** Each choice counts the editions that the other choices leave. */
  public List<Block> form() {
    List<Block.Choice> choices = new ArrayList<>();
    for (Filter filter : Filter.values()) {
      List<Edition> left = passing(other -> other != filter);
      String current = chosen.getOrDefault(filter, "");
      Map<String, Integer> counts = counts(filter, left);
      List<String> decades = counts.keySet().stream().filter(value -> value.endsWith("s")).toList();
      String decade = decades.size() == 1 ? decades.getFirst() : current;
      counts
          .entrySet()
          .removeIf(
              each ->
                  !each.getKey().equals(current) && !isOffered(filter, each, left.size(), decade));
      if (!current.isEmpty()) {
        counts.putIfAbsent(current, 0);
      }
      List<Block.Option> options = new ArrayList<>();
      counts.forEach(
          (value, count) ->
              options.add(
                  new Block.Option(
                      value,
                      visit.say("editions.option", name(filter, value), count),
                      value.equals(current))));
      if (!options.isEmpty()) {
        choices.add(new Block.Choice(filter.key(), visit.say("facet." + filter.key()), options));
      }
    }
    return choices.isEmpty()
        ? List.of()
        : List.of(new Block.Filters(address.path(), address.parameters(), choices));
  }

  /** What stands above the list: the form, and how many editions it leaves. */
  public List<Block> head() {
    List<Block> blocks = new ArrayList<>(form());
    blocks.add(
        new Block.Remark(visit.say("editions.left", passing(filter -> true).size(), all.size())));
    if (all.size() > EditionReader.MOST) {
      blocks.add(new Block.Remark(visit.say("editions.partial")));
      blocks.add(
          new Block.Links(
              subject.more(
                  PropertyStep.against(
                      subject.type == EntityType.FAMILY ? Col.family : Isbdm.workEmbodied),
                  0)));
    }
    return blocks;
  }

  /** A stretch of the editions that pass the filters, the newest first. */
  public List<Card> cards(int offset, int limit) {
    return passing(filter -> true).stream()
        .sorted(
            Comparator.comparingInt((Edition each) -> -each.year())
                .thenComparing(each -> each.node().toString()))
        .skip(offset)
        .limit(limit)
        .map(this::card)
        .toList();
  }

  private Card card(Edition edition) {
    Card card = subject.cards.of(edition.node());
    List<String> details = new ArrayList<>(card.details());
    details.add(names(Filter.LANGUAGE, edition));
    if (subject.lookup.snapshot().statistics().sources().size() > 1) {
      details.add(names(Filter.LIBRARY, edition));
    }
    details.removeIf(String::isEmpty);
    // The page's heading has named the author.
    List<TextValue> above = subject.cards.byline(subject.node, subject.type);
    List<TextValue> byline =
        card.byline().stream()
            .filter(
                maker ->
                    !above.contains(maker)
                        && !maker.href().equals(subject.labels.page(subject.node)))
            .toList();
    return new Card("", card.title(), byline, details, List.of(), List.of());
  }

  private String names(Filter filter, Edition edition) {
    return values(filter, edition).stream()
        .map(value -> name(filter, value))
        .sorted()
        .collect(Collectors.joining(", "));
  }

  /** A value that all have narrows nothing. Years are offered within the chosen or only decade. */
  private static boolean isOffered(
      Filter filter, Map.Entry<String, Integer> count, int editions, String decade) {
    String value = count.getKey();
    return count.getValue() < editions
        && (filter != Filter.DATE
            || value.endsWith("s")
            || decade.startsWith(value.substring(0, 3)));
  }

  private List<Edition> passing(Predicate<Filter> applied) {
    return all.stream()
        .filter(
            edition ->
                chosen.entrySet().stream()
                    .allMatch(
                        each ->
                            !applied.test(each.getKey())
                                || values(each.getKey(), edition).contains(each.getValue())))
        .toList();
  }

  /** Dates come newest first, and other values commonest first. */
  private Map<String, Integer> counts(Filter filter, List<Edition> editions) {
    Map<String, Integer> counts = new HashMap<>();
    editions.forEach(
        edition -> values(filter, edition).forEach(value -> counts.merge(value, 1, Integer::sum)));
    Comparator<Map.Entry<String, Integer>> order =
        filter == Filter.DATE
            ? Comparator.comparing(
                each -> each.getKey().replace("0s", "s"), Comparator.reverseOrder())
            : Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(each -> name(filter, each.getKey()), subject.labels.textOrder());
    Map<String, Integer> ordered = new LinkedHashMap<>();
    counts.entrySet().stream()
        .sorted(order)
        .forEach(each -> ordered.put(each.getKey(), each.getValue()));
    return ordered;
  }

  private List<String> values(Filter filter, Edition edition) {
    EditionReader reader = subject.lookup.editions();
    return known
        .computeIfAbsent(filter, unused -> new HashMap<>())
        .computeIfAbsent(
            edition.node(),
            node ->
                switch (filter) {
                  case LANGUAGE -> keysOf(edition.languages());
                  case CARRIER -> keysOf(reader.carriers(node));
                  case LIBRARY -> keysOf(reader.libraries(node));
                  case DATE -> dates(edition.year());
                });
  }

  private static List<String> dates(int year) {
    String digits = StringUtils.leftPad(Integer.toString(year), 4, '0');
    return year == EditionReader.UNDATED
        ? List.of()
        : List.of(digits, digits.substring(0, 3) + "0s");
  }

  private List<String> keysOf(Collection<Node> values) {
    return values.stream().map(this::keyOf).distinct().toList();
  }

  private String keyOf(Node value) {
    String key = value.isLiteral() ? value.getLiteralLexicalForm() : value.toString();
    terms.putIfAbsent(key, value);
    return key;
  }

  private Node term(String key) {
    Node term = terms.get(key);
    return term == null ? NodeFactory.createLiteralString(key) : term;
  }

  private String name(Filter filter, String value) {
    return filter == Filter.DATE ? NodeLabels.period(value) : subject.labels.text(term(value));
  }
}

package colophon.web.context;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.store.Snapshot;
import colophon.store.tdb.QuadIndexes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.RDF;

/**
 * Reads what a chart or a filter needs of many editions. It follows term numbers, and decodes only
 * the few terms that it reports.
 */
public final class EditionReader {
  /** A chart or a filter covers at most this many editions, or works. */
  public static final int MOST = 5000;

  /** The year of an edition that has none. */
  public static final int UNDATED = 0;

  private static final int MOST_VALUES = 200;
  private static final Pattern YEAR = Pattern.compile("\\d{4}(?!\\d)");
  private static final List<Node> DATES =
      List.of(Isbdm.dateOfPublication, Isbdm.dateOfCreation, Isbdm.dateOfCopyright);

  /** A manifestation, with the languages of those of its expressions that were asked about. */
  public record Edition(Node node, Set<Node> languages, int year) {}

  private final BoundedReader lookup;
  private final QuadIndexes indexes;
  private final Map<Long, Integer> yearsOfDates = new HashMap<>();

  EditionReader(BoundedReader lookup) {
    this.lookup = lookup;
    indexes = QuadIndexes.of(lookup.snapshot().dataset());
  }

  /** The editions of some works. One more than {@link #MOST} means that there are others. */
  public List<Edition> ofWorks(List<Node> works) {
    Map<Long, Set<Node>> languages = new LinkedHashMap<>();
    for (Node work : works) {
      for (long expression : ends(number(work), PropertyStep.along(Lrm.isRealizedThrough), MOST)) {
        List<Node> its = terms(expression, Lrm.hasLanguageOfExpression);
        int room = MOST + 1 - languages.size();
        for (long edition : ends(expression, PropertyStep.against(Lrm.embodies), room)) {
          languages.computeIfAbsent(edition, unused -> new HashSet<>()).addAll(its);
        }
      }
    }
    return languages.entrySet().stream()
        .map(each -> new Edition(indexes.term(each.getKey()), each.getValue(), year(each.getKey())))
        .toList();
  }

  /** The editions that a step leads to; empty if there are more than {@link #MOST}. */
  public Optional<List<Edition>> reachedBy(Node from, PropertyStep step) {
    List<Long> found = ends(number(from), step, MOST + 1);
    if (found.size() > MOST) {
      return Optional.empty();
    }
    List<Edition> editions = new ArrayList<>();
    for (long edition : found) {
      Set<Node> languages = new HashSet<>();
      values(edition, Lrm.embodies)
          .forEach(expression -> languages.addAll(terms(expression, Lrm.hasLanguageOfExpression)));
      editions.add(new Edition(indexes.term(edition), languages, year(edition)));
    }
    return Optional.of(editions);
  }

  /** The works that a step leads to which have the most editions. */
  public List<Node> mostPublished(Node from, PropertyStep step, int limit) {
    Map<Long, Integer> counts = new LinkedHashMap<>();
    ends(number(from), step, MOST).forEach(work -> counts.put(work, editionsOf(work).size()));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<Long, Integer>comparingByValue().reversed())
        .limit(limit)
        .map(each -> indexes.term(each.getKey()))
        .toList();
  }

  /** The year of each edition of a work. */
  public List<Integer> years(Node work) {
    return editionsOf(number(work)).stream().map(this::year).toList();
  }

  /** The same for all the works that a step leads to, but for some. */
  public List<Integer> yearsOfOthers(Node from, PropertyStep step, List<Node> except) {
    List<Long> known = except.stream().map(this::number).toList();
    return ends(number(from), step, MOST).stream()
        .filter(work -> !known.contains(work))
        .flatMap(work -> editionsOf(work).stream())
        .distinct()
        .limit(MOST)
        .map(this::year)
        .toList();
  }

  public List<Node> carriers(Node edition) {
    return terms(number(edition), Lrm.hasCategoryOfCarrier);
  }

  /** The sources that have a record of the edition, and the owners of its copies. */
  public Set<Node> libraries(Node edition) {
    Set<Node> libraries = new LinkedHashSet<>();
    PropertyStep described = PropertyStep.against(FOAF.primaryTopic.asNode());
    ends(number(edition), described, MOST_VALUES)
        .forEach(record -> libraries.addAll(terms(record, Col.source)));
    values(number(edition), Lrm.isExemplifiedBy)
        .forEach(item -> libraries.addAll(terms(item, Lrm.isOwnedBy)));
    return libraries;
  }

  /** The library that has a copy: its owner, or in a union catalogue the source that lists it. */
  public Optional<Node> libraryOf(Node item) {
    Snapshot snapshot = lookup.snapshot();
    Triple link = Triple.create(item, RDF.Nodes.type, Lrm.Item);
    Set<String> sources = snapshot.statistics().sources().keySet();
    return lookup
        .first(item, Lrm.isOwnedBy)
        .or(
            () ->
                sources.stream()
                    .filter(source -> sources.size() > 1)
                    .filter(
                        source ->
                            snapshot
                                .dataset()
                                .contains(Quad.create(snapshot.iris().graph(source), link)))
                    .min(Comparator.naturalOrder())
                    .map(NodeFactory::createLiteralString));
  }

  public int year(Node edition) {
    return year(number(edition));
  }

  private int year(long edition) {
    for (Node property : DATES) {
      OptionalInt first =
          values(edition, property).stream()
              .mapToInt(date -> yearsOfDates.computeIfAbsent(date, this::yearOfDate))
              .filter(year -> year != UNDATED)
              .min();
      if (first.isPresent()) {
        return first.getAsInt();
      }
    }
    return UNDATED;
  }

  /** A span is dated by its first year. But "19uu", which begins in 1900, gives no year. */
  private int yearOfDate(long date) {
    int first = yearIn(terms(date, Lrm.hasBeginning));
    int last = yearIn(terms(date, Lrm.hasEnding));
    boolean centuries = first % 100 == 0 && last % 100 == 99;
    return centuries ? UNDATED : first;
  }

  private static int yearIn(List<Node> instants) {
    return instants.stream()
        .filter(Node::isLiteral)
        .map(instant -> YEAR.matcher(instant.getLiteralLexicalForm()))
        .filter(Matcher::lookingAt)
        .mapToInt(year -> Integer.parseInt(year.group()))
        .min()
        .orElse(UNDATED);
  }

  private List<Long> editionsOf(long work) {
    return ends(work, PropertyStep.against(Isbdm.workEmbodied), MOST);
  }

  private List<Node> terms(long subject, Node property) {
    return values(subject, property).stream().map(indexes::term).toList();
  }

  private List<Long> values(long subject, Node property) {
    return ends(subject, PropertyStep.along(property), MOST_VALUES);
  }

  private List<Long> ends(long from, PropertyStep step, int limit) {
    return lookup.ends(from, step, 0, limit);
  }

  private long number(Node term) {
    return lookup.number(term);
  }
}

package colophon.web.section;

import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.web.context.EditionReader;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.view.Block;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Draws when editions appeared: those of a work by language, and those of several works. */
public final class TimelineChart {
  private static final int MOST_LANGUAGES = 8;
  private static final int MOST_WORKS = 15;
  private static final int FEWEST_EDITIONS = 3;
  private static final int MOST_TICKS = 6;
  private static final int SMALLEST_RADIUS = 3;
  private static final int LARGEST_RADIUS = 8;
  private static final List<Integer> INTERVALS =
      List.of(1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000);

  /** The editions of one lane, counted by year. */
  private record Series(TextValue label, int editions, NavigableMap<Integer, Integer> years) {
    static Series of(TextValue label, List<Integer> years) {
      NavigableMap<Integer, Integer> counts = new TreeMap<>();
      years.forEach(year -> counts.merge(year, 1, Integer::sum));
      counts.remove(EditionReader.UNDATED);
      return new Series(label, years.size(), counts);
    }
  }

  private final PageSubject subject;
  private final PageRequest visit;

  public TimelineChart(PageSubject subject) {
    this.subject = subject;
    visit = subject.visit;
  }

  /** The commonest languages have a lane each, and the rest share one. */
  public List<Block> byLanguage(EditionList editions) {
    List<Node> languages = editions.languages();
    List<Node> own =
        languages.size() > MOST_LANGUAGES ? languages.subList(0, MOST_LANGUAGES - 1) : languages;
    List<Series> lanes = new ArrayList<>();
    for (Node language : own) {
      String name = NodeLabels.capitalised(subject.labels.text(language));
      lanes.add(
          Series.of(
              TextValue.link(name, editions.in(language)),
              years(editions, edition -> edition.languages().contains(language))));
    }
    String rest =
        visit.say(own.size() < languages.size() ? "editions.otherLanguages" : "work.noLanguage");
    lanes.add(
        Series.of(
            TextValue.plain(rest),
            years(editions, edition -> Collections.disjoint(edition.languages(), own))));
    return draw(visit.say("timeline.languages"), lanes);
  }

  /** The most published of the works that a step leads to, in the order of their first editions. */
  public List<Block> byWork(PropertyStep step) {
    EditionReader reader = subject.lookup.editions();
    List<Node> published = reader.mostPublished(subject.node, step, MOST_WORKS + 1);
    boolean many = published.size() > MOST_WORKS;
    // Of many works, those with one edition have no better claim to a lane than each other.
    List<Node> works =
        published.stream()
            .filter(
                work ->
                    !many
                        || subject.lookup.count(work, PropertyStep.against(Isbdm.workEmbodied)) > 1)
            .limit(MOST_WORKS)
            .toList();
    List<Series> lanes = new ArrayList<>();
    works.forEach(work -> lanes.add(Series.of(label(work, works), reader.years(work))));
    lanes.removeIf(lane -> lane.years().isEmpty());
    lanes.sort(Comparator.comparingInt(lane -> lane.years().firstKey()));
    if (many) {
      String rest = visit.say(works.isEmpty() ? "timeline.allWorks" : "timeline.otherWorks");
      lanes.add(Series.of(TextValue.plain(rest), reader.yearsOfOthers(subject.node, step, works)));
    }
    return draw(visit.say("timeline.works"), lanes);
  }

  /** A work with the title of a more published one is told from it by its creator or its form. */
  private TextValue label(Node work, List<Node> works) {
    TextValue title = subject.labels.value(work);
    Node first =
        works.stream()
            .filter(each -> subject.labels.text(each).equalsIgnoreCase(title.text()))
            .findFirst()
            .orElse(work);
    if (first.equals(work)) {
      return title;
    }
    return Stream.of(
            Lrm.wasCreatedByWork, Lrm.hasRepresentativeExpressionAttribute, Lrm.hasCategoryOfWork)
        .flatMap(
            property ->
                subject.lookup.values(work, property).stream()
                    .filter(value -> !subject.lookup.has(first, property, value))
                    .sorted(subject.labels.order()))
        .findFirst()
        .map(
            value ->
                TextValue.link(
                    title.text() + " (" + subject.labels.text(value) + ")", title.href()))
        .orElse(title);
  }

  private static List<Integer> years(
      EditionList editions, Predicate<EditionReader.Edition> wanted) {
    return editions.all().stream().filter(wanted).map(EditionReader.Edition::year).toList();
  }

  private List<Block> draw(String title, List<Series> all) {
    List<Series> lanes = all.stream().filter(lane -> !lane.years().isEmpty()).toList();
    int first = lanes.stream().mapToInt(lane -> lane.years().firstKey()).min().orElse(0);
    int last = lanes.stream().mapToInt(lane -> lane.years().lastKey()).max().orElse(0);
    if (first == last || (lanes.size() < 2 && lanes.getFirst().editions() < FEWEST_EDITIONS)) {
      return List.of();
    }
    int interval =
        INTERVALS.stream()
            .filter(each -> (last - first) / each < MOST_TICKS)
            .findFirst()
            .orElseThrow();
    List<Block.Mark> ticks = new ArrayList<>();
    for (int year = Math.ceilDiv(first, interval) * interval; year <= last; year += interval) {
      ticks.add(new Block.Mark(position(year, first, last), 0, Integer.toString(year)));
    }
    return List.of(
        new Block.Timeline(
            title, ticks, lanes.stream().map(lane -> lane(lane, first, last)).toList()));
  }

  private Block.Lane lane(Series series, int from, int to) {
    List<Block.Mark> marks = new ArrayList<>();
    series
        .years()
        .forEach(
            (year, count) ->
                marks.add(
                    new Block.Mark(
                        position(year, from, to),
                        (int)
                            Math.min(
                                LARGEST_RADIUS, Math.round(SMALLEST_RADIUS * Math.sqrt(count))),
                        year + ": " + visit.say("count.editions", count, ""))));
    int first = series.years().firstKey();
    int last = series.years().lastKey();
    String span = first == last ? Integer.toString(first) : first + "–" + last;
    return new Block.Lane(
        series.label().withNote(visit.say("count.editions", series.editions(), "") + ", " + span),
        marks);
  }

  private static String position(int year, int from, int to) {
    return Math.round(1000.0 * (year - from) / (to - from)) / 10.0 + "%";
  }
}

package colophon.web.section;

import colophon.cluster.key.TextFolding;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.search.EntityType;
import colophon.web.context.BoundedReader;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Puts a work's subjects, genres and class numbers in the order of how many records give them. */
public final class SupportedValues {
  private static final String SUBDIVISION = "--";
  private static final Set<Node> RANKED =
      Set.of(Lrm.hasAsSubject, Lrm.hasCategoryOfWork, Col.keyword, Col.term("classification"));

  /** A value, the folded parts of its heading, and the number of records that give it. */
  private record Supported(Node value, List<String> parts, long records) {
    /** Where the other heading stands among the parts of this longer one, or -1. */
    int placeOf(Supported other) {
      return parts.size() > other.parts.size()
          ? Collections.indexOfSubList(parts, other.parts)
          : -1;
    }
  }

  private final PageSubject work;

  public SupportedValues(PageSubject work) {
    this.work = work;
  }

  public boolean ranks(PropertyStep step) {
    return work.type == EntityType.WORK && !step.backwards() && RANKED.contains(step.property());
  }

  /** Every value, the best supported first. */
  public List<Node> all(PropertyStep step) {
    return ranked(step).stream().map(Supported::value).toList();
  }

  /**
   * The same without repeats. A heading is given once, whatever vocabularies have it. "Germany"
   * gives way to "Germany--Fiction" and its like, unless far more records have it alone.
   */
  List<Node> withoutRepeats(PropertyStep step) {
    Set<List<String>> seen = new HashSet<>();
    List<Supported> distinct =
        ranked(step).stream().filter(each -> seen.add(each.parts())).toList();
    Set<Supported> repeats = new HashSet<>();
    for (Supported heading : distinct) {
      List<Supported> finer =
          distinct.stream().filter(other -> other.placeOf(heading) >= 0).toList();
      if (2 * finer.stream().mapToLong(Supported::records).sum() >= heading.records()) {
        repeats.add(heading);
      } else {
        finer.stream().filter(other -> other.placeOf(heading) == 0).forEach(repeats::add);
      }
    }
    return distinct.stream().filter(each -> !repeats.contains(each)).map(Supported::value).toList();
  }

  /** "12 records". It is empty where the work has one record, or no record gives the value. */
  public String note(PropertyStep step, Node value) {
    long records = support(step, value);
    List<Node> editions =
        work.lookup.follow(work.node, PropertyStep.against(Isbdm.workEmbodied), 0, 2);
    boolean several =
        records > 1 || editions.size() > 1 || editions.stream().anyMatch(work.lookup::isMerged);
    return records > 0 && several ? work.visit.say("count.records", records) : "";
  }

  private List<Supported> ranked(PropertyStep step) {
    return work.lookup.follow(work.node, step, 0, BoundedReader.SORTED).stream()
        .map(value -> new Supported(value, parts(value), Math.max(1, support(step, value))))
        .sorted(
            Comparator.comparingLong((Supported each) -> -each.records())
                .thenComparing(Supported::value, work.labels.order()))
        .toList();
  }

  /** Two works of one title are two subjects. */
  private List<String> parts(Node value) {
    String text = work.labels.text(value);
    return work.lookup.isA(value, Lrm.Work)
        ? List.of(value.toString())
        : Stream.of(text.split(SUBDIVISION, -1)).map(TextFolding::term).toList();
  }

  private long support(PropertyStep step, Node value) {
    return work.lookup.snapshot().support(Triple.create(work.node, step.property(), value));
  }
}

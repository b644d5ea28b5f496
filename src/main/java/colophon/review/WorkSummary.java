package colophon.review;

import colophon.cluster.key.LiteraryForm;
import colophon.cluster.key.Observation;
import colophon.cluster.key.TextFolding;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.store.Membership;
import colophon.store.Snapshot;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.graph.Node;

/**
 * What the records of one work show, for comparing it with the other works of its creator.
 *
 * @param editions the mentions of those records that describe an edition of it
 * @param titles folded: its own, and those on its editions
 */
record WorkSummary(
    Node work,
    List<Membership> members,
    List<Mention> editions,
    Set<String> titles,
    Set<Node> contentTypes,
    Set<String> isbns,
    boolean isCollection) {
  private static final int MOST_READ = 60;

  static WorkSummary of(GroupReader reader, Node work) {
    Snapshot snapshot = reader.snapshot();
    List<Membership> members = snapshot.memberships(work);
    Set<String> titles = new TreeSet<>(Set.of(TextFolding.title(reader.label(work))));
    Set<Node> contentTypes = new HashSet<>();
    for (Node expression : reader.objects(work, Lrm.isRealizedThrough, MOST_READ)) {
      contentTypes.addAll(reader.objects(expression, Col.contentType, MOST_READ));
      snapshot
          .memberships(expression)
          .forEach(it -> titles.add(Observation.TITLE.in(it.mention())));
    }
    titles.remove("");
    Set<String> isbns = new HashSet<>();
    for (Node edition : reader.subjects(Isbdm.workEmbodied, work, MOST_READ)) {
      if (reader.objects(edition, Isbdm.workEmbodied, 2).size() == 1) {
        snapshot
            .memberships(edition)
            .forEach(it -> isbns.addAll(Observation.ISBNS.allIn(it.mention())));
      }
    }
    return new WorkSummary(
        work,
        members,
        members.stream().map(Membership::mention).filter(Observation.EMBODIED::isIn).toList(),
        titles,
        contentTypes,
        isbns,
        snapshot.graph().contains(work, Lrm.hasCategoryOfWork, Col.aggregating));
  }

  Set<String> seen(Observation observation) {
    return editions.stream()
        .flatMap(edition -> observation.allIn(edition).stream())
        .collect(Collectors.toSet());
  }

  boolean differsIn(Observation observation, WorkSummary other) {
    Set<String> own = seen(observation);
    Set<String> theirs = other.seen(observation);
    return !own.isEmpty() && !theirs.isEmpty() && Collections.disjoint(own, theirs);
  }

  long editionsIn(String language) {
    return editions.stream().filter(it -> Observation.LANGUAGE.in(it).equals(language)).count();
  }

  /** Whether it is only in other languages than this, and under its own title. */
  boolean lacksOriginalTitle(String usualLanguage) {
    return editions.stream()
        .allMatch(
            edition ->
                edition.keys().stream().noneMatch(key -> key.role() == Key.Role.ALIAS)
                    && (Observation.TRANSLATION.isIn(edition)
                        || (Observation.LANGUAGE.isIn(edition)
                            && !Observation.LANGUAGE.allIn(edition).contains(usualLanguage))));
  }

  boolean isPlay() {
    return 2 * editions.stream().filter(LiteraryForm.PLAY::isOf).count() > editions.size();
  }

  /** The median number of pages, or 0. */
  int pages() {
    List<Integer> counts =
        editions.stream()
            .map(edition -> NumberUtils.toInt(Observation.PAGES.in(edition)))
            .filter(count -> count > 0)
            .sorted()
            .toList();
    return counts.isEmpty() ? 0 : counts.get(counts.size() / 2);
  }
}

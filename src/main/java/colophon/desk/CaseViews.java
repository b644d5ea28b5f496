package colophon.desk;

import colophon.desk.view.CaseView;
import colophon.review.GroupReader;
import colophon.review.ReviewCase;
import colophon.review.ReviewReason;
import colophon.store.Comparison;
import colophon.store.Membership;
import colophon.store.Snapshot;
import colophon.web.context.BoundedReader;
import colophon.web.context.EntityCards;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.view.TextValue;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Sets the two sides of a question next to each other, with their records. */
final class CaseViews {
  private static final int RECORDS_SHOWN = 3;

  private final PageRequest page;
  private final Snapshot snapshot;
  private final GroupReader groups;
  private final EntityCards cards;
  private final RecordLines lines;

  CaseViews(PageRequest page, Snapshot snapshot) {
    this.page = page;
    this.snapshot = snapshot;
    groups = new GroupReader(snapshot);
    BoundedReader lookup = new BoundedReader(snapshot);
    cards = new EntityCards(page, lookup, new NodeLabels(page, lookup));
    lines = new RecordLines(page, snapshot, cards);
  }

  /** The parameters by which an answer names its case. */
  static Map<String, String> fieldsOf(ReviewCase question) {
    return new TreeMap<>(
        question instanceof ReviewCase.Join join
            ? Map.of("entity", join.entity().getURI(), "part", join.part())
            : Map.of(
                "a", question.entities().getFirst().getURI(),
                "b", question.entities().getLast().getURI()));
  }

  static String words(PageRequest page, Comparison.Ground reason) {
    return ReviewReason.inHungarian(reason)
        .filter(unused -> page.language().equals("hu"))
        .orElseGet(() -> page.sayOr("reason." + reason.name(), reason.words()));
  }

  CaseView of(ReviewCase question) {
    List<CaseView.Side> sides;
    if (question instanceof ReviewCase.Join join) {
      Map<Boolean, List<Membership>> parts =
          snapshot.memberships(join.entity()).stream()
              .collect(Collectors.partitioningBy(join::has));
      List<Membership> doubted = parts.getOrDefault(true, List.of());
      sides =
          List.of(
              side("side.part", join.entity(), TextValue.plain(join.heading()), "", doubted),
              side("side.rest", join.entity(), parts.getOrDefault(false, List.of())));
    } else {
      Node one = question.entities().getFirst();
      Node other = question.entities().getLast();
      sides =
          List.of(
              side("side.yields", one, snapshot.memberships(one)),
              side("side.stays", other, snapshot.memberships(other)));
    }
    String sort = question instanceof ReviewCase.Join ? "join" : "pair";
    return new CaseView(
        page.say("ask." + sort, question.kind().path()),
        page.say("case.summary", question.editions()),
        sides,
        points(question, weight -> weight > 0),
        points(question, weight -> weight <= 0),
        fieldsOf(question));
  }

  RecordLines lines() {
    return lines;
  }

  TextValue heading(Node entity) {
    return TextValue.link(groups.heading(entity), page.exchange().link(entity));
  }

  String details(Node entity) {
    return Stream.concat(Stream.of(cards.kind(entity)), cards.of(entity).details().stream())
        .collect(Collectors.joining(" · "));
  }

  private CaseView.Side side(String caption, Node entity, List<Membership> members) {
    return side(caption, entity, heading(entity), details(entity), members);
  }

  private CaseView.Side side(
      String caption, Node entity, TextValue heading, String details, List<Membership> members) {
    List<Node> records = lines.recordsOf(members).limit(RECORDS_SHOWN + 1).toList();
    String all = EntityDeskPage.address(page, entity).link();
    return new CaseView.Side(
        page.say(caption),
        heading,
        details,
        records.stream().limit(RECORDS_SHOWN).flatMap(it -> lines.of(it).stream()).toList(),
        records.size() > RECORDS_SHOWN
            ? List.of(TextValue.link(page.say("side.allRecords"), all))
            : List.of());
  }

  private List<CaseView.Point> points(ReviewCase question, IntPredicate weights) {
    return question.reasons().stream()
        .filter(reason -> weights.test(reason.weight()))
        .map(
            reason ->
                new CaseView.Point(
                    words(page, reason),
                    reason.weight() == 0
                        ? ""
                        : (reason.weight() > 0 ? "+" : "−") + Math.abs(reason.weight())))
        .toList();
  }
}

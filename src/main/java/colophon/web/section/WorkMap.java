package colophon.web.section;

import colophon.model.Col;
import colophon.model.Lrm;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.section.WorkMapLayout.Member;
import colophon.web.view.Block;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Chooses what the map of a work shows: the works that it is related to, and its expressions. */
public final class WorkMap {
  private static final int MOST_BOXES = 6;

  private final PageSubject work;
  private final StatementRows statements;

  public WorkMap(PageSubject work, StatementRows statements) {
    this.work = work;
    this.statements = statements;
  }

  /** The same map twice: the style sheet shows the one that fits the screen. */
  public List<Block> draw(List<Node> expressions) {
    List<Member> relatives = fitted(relatives());
    List<Member> realized =
        fitted(mostPublished(expressions).stream().map(this::expression).toList());
    if (relatives.isEmpty() && realized.size() < 2) {
      return List.of();
    }
    String label = work.labels.text(work.node);
    Member self =
        new Member(work.node, work.cards.kind(work.node), label, TextValue.plain(label), List.of());
    WorkMapLayout layout =
        new WorkMapLayout(work.visit.say("work.map", label), relatives, self, realized);
    Block.Diagram across = layout.across();
    return across.lines().size() > relatives.size() + realized.size()
        ? List.of(across, layout.down(), new Block.Remark(work.visit.say("work.legend")))
        : List.of(across, layout.down());
  }

  /** The leading expression keeps its place. */
  private List<Node> mostPublished(List<Node> expressions) {
    PropertyStep editions = PropertyStep.against(Lrm.embodies);
    return expressions.stream()
        .sorted(
            Comparator.comparing((Node each) -> !each.equals(expressions.getFirst()))
                .thenComparingInt(each -> -work.lookup.count(each, editions)))
        .toList();
  }

  /** Takes one of each relationship in turn, so that a hundred studies do not hide the one film. */
  private List<Member> relatives() {
    List<List<Member>> byRelationship = new ArrayList<>();
    for (PropertyStep step : work.lookup.steps(work.node, false)) {
      if (work.lookup.values(work.node, step.property()).stream().anyMatch(this::isWork)) {
        byRelationship.add(
            statements.finest(step, 2 * MOST_BOXES).stream()
                .filter(this::isWork)
                .map(other -> relative(step, other))
                .toList());
      }
    }
    byRelationship.removeIf(List::isEmpty);
    byRelationship.sort(
        Comparator.<List<Member>>comparingInt(List::size)
            .thenComparing(each -> each.getFirst().caption()));
    Map<Node, Member> members = new LinkedHashMap<>();
    for (int turn = 0; turn <= MOST_BOXES; turn++) {
      for (List<Member> each : byRelationship) {
        if (turn < each.size()) {
          members.putIfAbsent(each.get(turn).node(), each.get(turn));
        }
      }
    }
    return List.copyOf(members.values());
  }

  private boolean isWork(Node node) {
    return work.lookup.isA(node, Lrm.Work);
  }

  private Member relative(PropertyStep step, Node other) {
    TextValue target = work.labels.value(other);
    // An adaptation often has the title of its source.
    String text =
        Stream.of(Lrm.wasCreatedByWork, Lrm.hasRepresentativeExpressionAttribute)
            .flatMap(
                property ->
                    work.lookup.values(other, property).stream().sorted(work.labels.order()))
            .limit(1)
            .map(qualifier -> " · " + work.labels.text(qualifier))
            .collect(Collectors.joining("", target.text(), ""));
    return new Member(other, work.labels.heading(step), text, target, List.of());
  }

  private Member expression(Node expression) {
    List<Node> creators = work.lookup.values(expression, Lrm.wasCreatedByExpression);
    List<Node> qualifiers =
        creators.isEmpty() ? work.lookup.values(expression, Col.contentType) : creators;
    String text =
        Stream.concat(
                Stream.of(work.cards.languages(expression)),
                qualifiers.stream().sorted(work.labels.order()).map(work.labels::text))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" · "));
    int editions = work.lookup.count(expression, PropertyStep.against(Lrm.embodies));
    String caption =
        work.cards.kind(expression)
            + (editions == 0 ? "" : " · " + work.visit.count("count.editions", editions));
    TextValue target = work.labels.value(expression);
    return new Member(
        expression,
        caption,
        text.isEmpty() ? target.text() : NodeLabels.capitalised(text),
        target,
        work.lookup.values(expression, Lrm.isDerivationExpressionOf));
  }

  private List<Member> fitted(List<Member> members) {
    if (members.size() <= MOST_BOXES) {
      return members;
    }
    List<Member> fitted = new ArrayList<>(members.subList(0, MOST_BOXES - 1));
    String rest = work.visit.say("work.rest");
    fitted.add(new Member(Node.ANY, "", rest, TextValue.plain(rest), List.of()));
    return fitted;
  }
}

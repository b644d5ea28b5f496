package colophon.web.section;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Lrm;
import colophon.store.Comparison;
import colophon.store.Snapshot;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.view.Block;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;

/** Why records were taken for one entity, and what else it may be the same as. */
public final class GroupingSection {
  /** The value of {@code view} that gives every join and every form. */
  public static final String VIEW = "grouping";

  private static final int MOST_FORMS = 200;
  private static final int MOST_PAIRS = 200;

  private final PageSubject subject;
  private final Snapshot snapshot;
  private final PageRequest visit;
  private final List<Comparison> comparisons;

  public GroupingSection(PageSubject subject) {
    this.subject = subject;
    snapshot = subject.lookup.snapshot();
    visit = subject.visit;
    comparisons = snapshot.comparisons(subject.node);
  }

  /** For the entity's own page. One that has many records links to the forms that they give. */
  public List<Section> summary() {
    boolean large =
        Stream.of(
                PropertyStep.against(Isbdm.workEmbodied),
                PropertyStep.against(Lrm.embodies),
                PropertyStep.against(Col.family),
                PropertyStep.against(Isbdm.agentAssociated))
            .anyMatch(step -> subject.lookup.count(subject.node, step) > PageSubject.PREVIEW);
    return sections(PageSubject.PREVIEW, large ? 0 : PageSubject.PREVIEW).stream()
        .map(Section::fold)
        .toList();
  }

  public List<Section> whole() {
    return sections(MOST_PAIRS, MOST_FORMS);
  }

  private List<Section> sections(int mostPairs, int mostForms) {
    List<Block> doubts = pairs(false, mostPairs);
    if (!doubts.isEmpty()) {
      doubts.addFirst(new Block.Remark(visit.say("grouping.doubts.intro")));
    }
    List<Block> joins = pairs(true, mostPairs);
    if (!joins.isEmpty()) {
      joins.addFirst(new Block.Remark(visit.say("grouping.joins.intro")));
    }
    joins.addAll(mostForms == 0 ? List.of(linkToWhole()) : forms(mostForms));
    if (!joins.isEmpty()) {
      joins.add(new Block.Remark(visit.say("grouping.overrule")));
    }
    return List.of(
        Section.of(visit.say("grouping.doubts"), doubts),
        Section.of(visit.say("grouping.heading"), joins));
  }

  /** Several records of one heading give the same pair, which is shown once. */
  private List<Block> pairs(boolean joined, int most) {
    List<Comparison> pairs =
        comparisons.stream()
            .filter(pair -> pair.isJoined() == joined)
            .distinct()
            .sorted(Comparator.comparingInt(pair -> -pair.score()))
            .toList();
    List<Block> blocks = new ArrayList<>();
    pairs.stream().limit(most).forEach(pair -> blocks.add(weighed(pair)));
    if (pairs.size() > most) {
      blocks.add(rest("grouping.morePairs", pairs.size() - most));
    }
    return blocks;
  }

  private Block weighed(Comparison pair) {
    String other = pair.isJoined() ? "" : subject.labels.page(pair.other());
    String details =
        pair.isJoined() ? "" : String.join(" · ", subject.cards.of(pair.other()).details());
    return new Block.Rows(
        Stream.of(
                new Block.Row(
                    visit.say(pair.isJoined() ? "grouping.joined" : "grouping.apart"),
                    List.of(
                        TextValue.plain(pair.heading()),
                        TextValue.link(pair.otherHeading(), other).withNote(details))),
                new Block.Row(visit.say("grouping.for"), reasons(pair, weight -> weight > 0)),
                new Block.Row(visit.say("grouping.against"), reasons(pair, weight -> weight <= 0)),
                new Block.Row(
                    visit.say("grouping.score"),
                    List.of(TextValue.plain(visit.say("number", pair.score())))))
            .filter(row -> !row.values().isEmpty())
            .toList());
  }

  private List<TextValue> reasons(Comparison pair, IntPredicate wanted) {
    return pair.reasons().stream()
        .filter(reason -> wanted.test(reason.weight()))
        .map(
            reason ->
                TextValue.plain(visit.sayOr("reason." + reason.name(), reason.words()))
                    .withNote((reason.weight() < 0 ? "−" : "+") + Math.abs(reason.weight())))
        .toList();
  }

  private List<Block> forms(int most) {
    List<Snapshot.Evidence> evidence = snapshot.evidence(subject.node);
    List<Block> blocks = new ArrayList<>();
    if (evidence.stream().flatMap(each -> each.records().stream()).distinct().limit(2).count()
        > 1) {
      blocks.add(new Block.Remark(visit.say("grouping.intro")));
      evidence.stream()
          .sorted(
              Comparator.comparingInt((Snapshot.Evidence each) -> -each.records().size())
                  .thenComparing(each -> each.mention().label()))
          .limit(most)
          .forEach(each -> blocks.addAll(explain(each)));
      if (evidence.size() > most) {
        blocks.add(rest("grouping.more", evidence.size() - most));
      }
    }
    return blocks;
  }

  private Block rest(String message, int count) {
    boolean whole = visit.here().parameter("view").isPresent();
    return new Block.Links(
        List.of(TextValue.link(visit.say(message, count), whole ? "" : address())));
  }

  private Block linkToWhole() {
    return new Block.Links(List.of(TextValue.link(visit.say("grouping.forms"), address())));
  }

  private String address() {
    return subject.address().with("view", VIEW).link();
  }

  private List<Block> explain(Snapshot.Evidence evidence) {
    List<TextValue> keys = evidence.mention().keys().stream().map(this::key).toList();
    List<TextValue> records = evidence.records().stream().map(this::described).toList();
    return List.of(
        new Block.Subheading(evidence.mention().label()),
        new Block.Rows(
            List.of(
                new Block.Row(visit.say("grouping.keys"), keys),
                new Block.Row(visit.say("grouping.records"), records))));
  }

  /** A key that holds within a work or an agent starts with its path, which a reader cannot use. */
  private TextValue key(Key key) {
    String[] parts = key.text().split(" ", 2);
    Node scope = snapshot.iris().resolve(parts[0]);
    boolean scoped =
        parts.length == 2
            && parts[0].contains("/")
            && subject.lookup.has(scope, Node.ANY, Node.ANY);
    return TextValue.plain(scoped ? subject.labels.text(scope) + ": " + parts[1] : key.text())
        .withNote(visit.say("grouping." + key.role()));
  }

  private TextValue described(Node record) {
    return subject
        .lookup
        .first(record, FOAF.primaryTopic.asNode())
        .map(
            topic ->
                subject
                    .labels
                    .value(topic)
                    .withNote(
                        String.join(
                            ", ", subject.lookup.strings(record, DCTerms.identifier.asNode()))))
        .orElseGet(() -> subject.labels.value(record));
  }
}

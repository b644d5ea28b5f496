package colophon.web.page;

import colophon.http.HttpError;
import colophon.model.Finding;
import colophon.store.Snapshot;
import colophon.validate.ValidationReports;
import colophon.web.context.BoundedReader;
import colophon.web.context.EntityCards;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.section.FindingRecords;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * Lists the SHACL warnings about the stored data, by rule. They are counted once for each commit.
 */
public final class QualityPage {
  private static final int PREVIEW = 5;
  private static final int PAGE = 50;

  private record Rule(List<Finding> examples, long count) {
    Finding first() {
      return examples.getFirst();
    }

    Rule plus(Rule other) {
      List<Finding> both =
          Stream.concat(examples.stream(), other.examples.stream()).limit(PREVIEW).toList();
      return new Rule(both, count + other.count);
    }
  }

  private String countedAt = "";
  private List<Rule> rules = List.of();

  public void send(PageRequest visit, Snapshot snapshot) throws IOException {
    BoundedReader lookup = new BoundedReader(snapshot);
    NodeLabels labels = new NodeLabels(visit, lookup);
    EntityCards cards = new EntityCards(visit, lookup, labels);
    Optional<String> chosen = visit.here().parameter("rule");
    FindingRecords records = new FindingRecords(visit, lookup, labels);
    if (visit.here().parameter("format").equals(Optional.of("csv"))) {
      records.sendSpreadsheet(finding -> chosen.map(finding.rule()::equals).orElse(true));
      return;
    }
    List<Rule> all = rules(snapshot);
    List<Section> sections = new ArrayList<>();
    for (Rule rule : all) {
      if (chosen.isEmpty() || chosen.get().equals(rule.first().rule())) {
        sections.add(
            section(
                visit,
                snapshot,
                it -> records.linked(card(cards, it), it),
                rule,
                chosen.isPresent()));
      }
    }
    if (chosen.isPresent() && sections.isEmpty()) {
      throw HttpError.notFound(visit.say("quality.noRule"));
    }
    if (chosen.isEmpty() && all.size() > 1) {
      sections.addFirst(Section.of(visit.say("quality.rules"), List.of(overview(visit, all))));
    }
    long total = all.stream().mapToLong(Rule::count).sum();
    visit.send(
        "quality",
        Map.of(
            "summary",
            visit.say("quality.summary", total, all.size()),
            "sections",
            sections,
            "spreadsheet",
            visit.here().without("page").with("format", "csv").link()));
  }

  private static Block overview(PageRequest visit, List<Rule> rules) {
    List<Block.Row> rows = new ArrayList<>();
    for (Rule rule : rules) {
      String href = visit.here().with("rule", rule.first().rule()).link();
      TextValue message =
          TextValue.link(ValidationReports.message(rule.first(), visit.language()), href);
      rows.add(new Block.Row(visit.say("number", rule.count()), List.of(message)));
    }
    return new Block.Rows(rows);
  }

  private Section section(
      PageRequest visit,
      Snapshot snapshot,
      Function<Finding, Card> cards,
      Rule rule,
      boolean whole) {
    int page = whole ? visit.page() : 1;
    List<Finding> findings = rule.examples();
    if (whole) {
      try (Stream<Finding> all = snapshot.findings()) {
        findings =
            all.filter(each -> each.shape().equals(rule.first().shape()))
                .skip((page - 1L) * PAGE)
                .limit(PAGE)
                .toList();
      }
    }
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Remark(visit.say("quality.count", rule.count(), rule.first().rule())));
    blocks.add(new Block.Cards(findings.stream().map(cards).toList()));
    if (whole) {
      blocks.addAll(visit.here().pager(page, (long) page * PAGE < rule.count()));
    } else if (rule.count() > PREVIEW) {
      String href = visit.here().with("rule", rule.first().rule()).link();
      blocks.add(
          new Block.Links(List.of(TextValue.link(visit.say("list.all", rule.count(), ""), href))));
    }
    return Section.of(ValidationReports.message(rule.first(), visit.language()), blocks);
  }

  private static Card card(EntityCards cards, Finding finding) {
    Card card = cards.of(finding.focus()).withKind(cards.kind(finding.focus()));
    // A finding about something missing has only the entity's own label to give as its values.
    boolean informative =
        !finding.values().isEmpty() && !finding.values().equals('"' + card.title().text() + '"');
    return informative ? card.withDetails(List.of(finding.values())) : card;
  }

  private synchronized List<Rule> rules(Snapshot snapshot) {
    String version = snapshot.position() + " " + snapshot.modified();
    if (!version.equals(countedAt)) {
      Map<Node, Rule> byShape = new HashMap<>();
      try (Stream<Finding> findings = snapshot.findings()) {
        findings.forEach(
            each -> byShape.merge(each.shape(), new Rule(List.of(each), 1), Rule::plus));
      }
      rules =
          byShape.values().stream()
              .sorted(
                  Comparator.comparingLong(Rule::count)
                      .reversed()
                      .thenComparing(rule -> rule.first().rule()))
              .toList();
      countedAt = version;
    }
    return rules;
  }
}

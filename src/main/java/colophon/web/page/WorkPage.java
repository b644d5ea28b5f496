package colophon.web.page;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.web.context.BoundedReader;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.section.NomenRows;
import colophon.web.section.StatementRows;
import colophon.web.section.WorkMap;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** A work: its family, and its expressions by language with their editions. */
final class WorkPage {
  private static final int EXPRESSIONS = 60;
  private static final int EDITIONS = 5;
  private static final List<Node> SUMMARY =
      List.of(Lrm.hasCategoryOfWork, Lrm.hasRepresentativeExpressionAttribute, Lrm.hasAsSubject);
  private static final PropertyStep REALIZATION = PropertyStep.along(Lrm.isRealizedThrough);
  private static final PropertyStep EMBODIMENT = PropertyStep.against(Lrm.embodies);

  private final PageSubject work;
  private final PageRequest visit;

  WorkPage(PageSubject work) {
    this.work = work;
    visit = work.visit;
  }

  List<Section> sections(StatementRows statements) {
    statements.skip(Lrm.isRealizedThrough, Isbdm.workEmbodied, Lrm.isSubjectOf, Col.subjectTerm);
    statements.skipBelow(Lrm.hasAppellation);
    List<Node> expressions = expressions();
    List<Section> related = statements.lists();
    List<Section> sections = new ArrayList<>();
    sections.add(Section.of("", statements.rows(SUMMARY::contains, PageSubject.PREVIEW)));
    sections.add(
        Section.of(visit.say("work.family"), new WorkMap(work, statements).draw(expressions)));
    sections.add(Section.of(visit.say("work.editions"), byLanguage(expressions)));
    sections.addAll(related);
    sections.add(work.section(PropertyStep.against(Lrm.hasAsSubject)));
    sections.add(Section.of(visit.say("work.details"), statements.rows()));
    sections.add(Section.of(visit.say("work.titles"), new NomenRows(work).blocks()));
    return sections;
  }

  /** The original leads, or the most published if none or several claim to be it. */
  private List<Node> expressions() {
    List<Node> all = work.list(REALIZATION, 0, BoundedReader.SORTED);
    Comparator<Node> published =
        Comparator.comparingInt(each -> -work.lookup.count(each, EMBODIMENT));
    Optional<Node> lead =
        all.stream()
            .min(Comparator.comparing((Node each) -> !isOriginal(each)).thenComparing(published));
    String leading = lead.map(this::language).orElse("");
    return all.stream()
        .sorted(
            Comparator.comparing((Node each) -> !lead.equals(Optional.of(each)))
                .thenComparing(each -> !language(each).equals(leading))
                .thenComparing(this::language, work.labels.textOrder())
                .thenComparing(published))
        .limit(EXPRESSIONS)
        .toList();
  }

  private boolean isOriginal(Node expression) {
    return work.lookup.values(expression, Lrm.hasCategoryOfExpression).contains(Col.original);
  }

  private String language(Node expression) {
    String languages = work.cards.languages(expression);
    return languages.isEmpty() ? visit.say("work.noLanguage") : NodeLabels.capitalised(languages);
  }

  private List<Block> byLanguage(List<Node> expressions) {
    Map<String, List<Card>> cards = new LinkedHashMap<>();
    int editions = expressions.size() == 1 ? PageSubject.PREVIEW : EDITIONS;
    for (Node expression : expressions) {
      cards
          .computeIfAbsent(language(expression), unused -> new ArrayList<>())
          .add(card(work.at(expression), editions));
    }
    List<Block> blocks = new ArrayList<>();
    cards.forEach(
        (language, its) -> {
          blocks.add(new Block.Subheading(language));
          blocks.add(new Block.Cards(its));
        });
    work.more(REALIZATION, EXPRESSIONS).forEach(link -> blocks.add(new Block.Links(List.of(link))));
    return blocks;
  }

  private Card card(PageSubject expression, int editions) {
    List<TextValue> more = expression.more(EMBODIMENT, editions);
    List<String> details =
        isOriginal(expression.node) ? List.of(work.labels.text(Col.original)) : List.of();
    return work.cards
        .of(expression.node)
        .withDetails(details)
        .withChildren(
            expression.list(EMBODIMENT, 0, editions).stream().map(work.cards::edition).toList(),
            more);
  }
}

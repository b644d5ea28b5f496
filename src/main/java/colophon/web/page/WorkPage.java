package colophon.web.page;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.web.context.BoundedReader;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.section.EditionList;
import colophon.web.section.NomenRows;
import colophon.web.section.StatementRows;
import colophon.web.section.TimelineChart;
import colophon.web.section.WorkMap;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;

/** A work: its relationships, and its expressions by language with their editions. */
final class WorkPage {
  private static final int LANGUAGES = 5;
  private static final int EXPRESSIONS = 3;
  private static final int EDITIONS = 2;
  private static final List<Node> SUMMARY =
      List.of(
          Lrm.hasCategoryOfWork,
          Lrm.hasRepresentativeExpressionAttribute,
          Lrm.hasAsSubject,
          Col.keyword);
  private static final PropertyStep REALIZATION = PropertyStep.along(Lrm.isRealizedThrough);
  private static final PropertyStep EMBODIMENT = PropertyStep.against(Lrm.embodies);

  private final PageSubject work;
  private final PageRequest visit;
  private final Map<Node, String> languageNames = new HashMap<>();

  WorkPage(PageSubject work) {
    this.work = work;
    visit = work.visit;
  }

  List<Section> sections(StatementRows statements) {
    statements.skip(
        Lrm.isRealizedThrough, Isbdm.workEmbodied, Lrm.isSubjectOf, Col.subjectTerm, Col.family);
    statements.skipBelow(Lrm.hasAppellation);
    List<Node> expressions = expressions();
    List<Section> related = statements.lists();
    List<Section> sections = new ArrayList<>();
    List<Block> summary = new ArrayList<>(family());
    summary.addAll(statements.rows(SUMMARY::contains, PageSubject.PREVIEW));
    EditionList editions = EditionList.ofWorks(work);
    sections.add(Section.of("", summary));
    sections.add(
        Section.of(visit.say("work.timeline"), new TimelineChart(work).byLanguage(editions)));
    sections.add(
        Section.of(
            visit.say("work.relationships"), new WorkMap(work, statements).draw(expressions)));
    sections.add(Section.of(visit.say("work.editions"), byLanguage(expressions, editions)));
    sections.addAll(related);
    sections.add(work.section(PropertyStep.against(Lrm.hasAsSubject)));
    sections.add(Section.of(visit.say("work.details"), statements.rows()));
    sections.add(Section.of(visit.say("work.titles"), new NomenRows(work).blocks()));
    return sections;
  }

  /**
   * The original leads, or the most published if none or several claim to be it. The commonest
   * languages follow.
   */
  private List<Node> expressions() {
    List<Node> all = work.list(REALIZATION, 0, BoundedReader.SORTED);
    Comparator<Node> published =
        Comparator.comparingInt(each -> -work.lookup.count(each, EMBODIMENT));
    Optional<Node> lead =
        all.stream()
            .min(Comparator.comparing((Node each) -> !isOriginal(each)).thenComparing(published));
    Map<String, Integer> inLanguage = new HashMap<>();
    all.forEach(
        each ->
            inLanguage.merge(language(each), work.lookup.count(each, EMBODIMENT), Integer::sum));
    String leading = lead.map(this::language).orElse("");
    return all.stream()
        .sorted(
            Comparator.comparing((Node each) -> !lead.equals(Optional.of(each)))
                .thenComparing(each -> !language(each).equals(leading))
                .thenComparingInt(each -> -inLanguage.getOrDefault(language(each), 0))
                .thenComparing(this::language, work.labels.textOrder())
                .thenComparing(published))
        .toList();
  }

  private boolean isOriginal(Node expression) {
    return work.lookup.values(expression, Lrm.hasCategoryOfExpression).contains(Col.original);
  }

  private String language(Node expression) {
    String languages = languageNames.computeIfAbsent(expression, work.cards::languages);
    return languages.isEmpty() ? visit.say("work.noLanguage") : NodeLabels.capitalised(languages);
  }

  private List<Block> family() {
    List<TextValue> families =
        work.values(Col.family).stream()
            .map(
                family ->
                    work.labels
                        .value(family)
                        .withNote(String.join("", work.cards.of(family).details())))
            .toList();
    return families.isEmpty()
        ? List.of()
        : List.of(new Block.Rows(List.of(new Block.Row(visit.say("kind.family"), families))));
  }

  /** A work with few editions shows them all. Another shows a few, and the ways to the rest. */
  private List<Block> byLanguage(List<Node> expressions, EditionList editions) {
    boolean few =
        editions.all().size() <= PageSubject.PREVIEW
            && expressions.size() <= 2 * PageSubject.PREVIEW;
    Map<String, List<Node>> languages = new LinkedHashMap<>();
    expressions.forEach(
        each -> languages.computeIfAbsent(language(each), unused -> new ArrayList<>()).add(each));
    List<Block> blocks = new ArrayList<>(few ? List.of() : editions.form());
    Set<Node> shown = new HashSet<>();
    for (List<Node> its :
        languages.values().stream().limit(few ? languages.size() : LANGUAGES).toList()) {
      List<Node> listed =
          its.subList(
              0,
              few
                  ? its.size()
                  : Math.min(
                      its.size(), languages.size() == 1 ? PageSubject.PREVIEW : EXPRESSIONS));
      int each =
          few
              ? PageSubject.PREVIEW
              : Math.clamp(
                  2 * PageSubject.PREVIEW / expressions.size(), EDITIONS, PageSubject.PREVIEW);
      blocks.add(new Block.Subheading(language(its.getFirst())));
      blocks.add(
          new Block.Cards(
              listed.stream().map(expression -> card(work.at(expression), each)).toList()));
      List<Node> codes = work.lookup.values(its.getFirst(), Lrm.hasLanguageOfExpression);
      if (codes.size() == 1) {
        shown.addAll(codes);
        if (listed.size() < its.size()) {
          Node language = codes.getFirst();
          blocks.add(
              new Block.Links(
                  List.of(
                      TextValue.link(
                          visit.say("editions.inLanguage", editions.countIn(language)),
                          editions.in(language)))));
        }
      }
    }
    if (!few) {
      blocks.addAll(otherLanguages(editions, shown));
      List<TextValue> all = new ArrayList<>(List.of(editions.link()));
      work.more(REALIZATION, 1)
          .forEach(
              link ->
                  all.add(
                      TextValue.link(
                          visit.count(
                              "work.allExpressions", work.lookup.count(work.node, REALIZATION)),
                          link.href())));
      // A single expression has given the same link.
      blocks.add(new Block.Links(expressions.size() > 1 ? all : List.of()));
    }
    return blocks;
  }

  private List<Block> otherLanguages(EditionList editions, Set<Node> shown) {
    List<TextValue> links =
        editions.languages().stream()
            .filter(language -> !shown.contains(language))
            .map(
                language ->
                    TextValue.link(
                            NodeLabels.capitalised(work.labels.text(language)),
                            editions.in(language))
                        .withNote(visit.say("number", editions.countIn(language))))
            .toList();
    return links.isEmpty()
        ? List.of()
        : List.of(
            new Block.Subheading(visit.say("editions.otherLanguages")), new Block.Links(links));
  }

  private Card card(PageSubject expression, int editions) {
    List<Card> children =
        expression.list(EMBODIMENT, 0, editions).stream().map(work.cards::edition).toList();
    return work.cards
        .version(expression.node)
        .withDetails(children.isEmpty() ? List.of(visit.say("work.noEdition")) : List.of())
        .withChildren(children, expression.more(EMBODIMENT, editions));
  }
}

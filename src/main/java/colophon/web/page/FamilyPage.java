package colophon.web.page;

import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.web.context.PageRequest;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.section.EditionList;
import colophon.web.section.StatementRows;
import colophon.web.section.TimelineChart;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.Section;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;

/** A family: a work with its adaptations, selections and collections. */
final class FamilyPage {
  private static final int WORKS = PageSubject.PREVIEW;
  private static final PropertyStep MEMBERS = PropertyStep.against(Col.family);

  private final PageSubject family;
  private final PageRequest visit;

  FamilyPage(PageSubject family) {
    this.family = family;
    visit = family.visit;
  }

  List<Section> sections(StatementRows statements) {
    statements.skip(Col.family, Col.term("familyMember"));
    List<Block> works = new ArrayList<>();
    works.add(new Block.Remark(visit.say("family.intro")));
    works.add(new Block.Cards(family.list(MEMBERS, 0, WORKS).stream().map(this::card).toList()));
    family.more(MEMBERS, WORKS).forEach(link -> works.add(new Block.Links(List.of(link))));
    EditionList list = EditionList.ofWorks(family);
    List<Block> editions = new ArrayList<>(new TimelineChart(family).byWork(MEMBERS));
    if (list.all().size() > PageSubject.PREVIEW) {
      editions.addAll(list.form());
    }
    if (!list.all().isEmpty()) {
      editions.add(new Block.Links(List.of(list.link())));
    }
    List<Section> sections = new ArrayList<>();
    sections.add(Section.of(visit.say("family.works"), works));
    sections.add(Section.of(visit.say("kinds.manifestation"), editions));
    sections.add(Section.of(visit.say("work.details"), statements.rows()));
    sections.addAll(statements.lists());
    return sections;
  }

  /**
   * Members often share their title, so each says what sort of relative it is, and shows its only
   * edition.
   */
  private Card card(Node work) {
    boolean collection =
        family.lookup.values(work, Lrm.isRealizedThrough).stream()
            .anyMatch(
                each -> family.lookup.has(each, Lrm.hasCategoryOfExpression, Col.aggregating));
    String kind =
        family.lookup.has(work, Lrm.isATransformationOf, Node.ANY)
            ? "family.adaptation"
            : collection ? "family.collection" : "kind.work";
    Card card = family.cards.of(work).withKind(visit.say(kind));
    List<Node> editions =
        family.lookup.follow(work, PropertyStep.against(Isbdm.workEmbodied), 0, 2);
    return editions.size() == 1
        ? card.withChildren(List.of(family.cards.edition(editions.getFirst())), List.of())
        : card;
  }
}

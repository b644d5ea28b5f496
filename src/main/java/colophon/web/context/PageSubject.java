package colophon.web.context;

import colophon.model.Lrm;
import colophon.search.EntityType;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;

/** The resource that a page is about, and the ways to list what it links to. */
public final class PageSubject {
  /** How much of a list the resource's own page shows. */
  public static final int PREVIEW = 12;

  public final PageRequest visit;
  public final BoundedReader lookup;
  public final NodeLabels labels;
  public final EntityCards cards;
  public final Node node;
  public final EntityType type;

  public PageSubject(PageRequest visit, BoundedReader lookup, Node node) {
    this(visit, lookup, new NodeLabels(visit, lookup), node);
  }

  private PageSubject(PageRequest visit, BoundedReader lookup, NodeLabels labels, Node node) {
    this.visit = visit;
    this.lookup = lookup;
    this.labels = labels;
    this.node = node;
    cards = new EntityCards(visit, lookup, labels);
    type = lookup.typeOf(node);
  }

  /** A neighbour, for the lists of its own that this page shows. */
  public PageSubject at(Node other) {
    return new PageSubject(visit, lookup, labels, other);
  }

  public PageLink address() {
    return PageLink.at(labels.page(node));
  }

  public List<Node> values(Node property) {
    return list(PropertyStep.along(property), 0, BoundedReader.SORTED);
  }

  /** A stretch of the values, in order if there are not too many. */
  public List<Node> list(PropertyStep step, int offset, int limit) {
    if (lookup.count(node, step) > BoundedReader.SORTED) {
      return lookup.follow(node, step, offset, limit);
    }
    List<Node> all = lookup.follow(node, step, 0, BoundedReader.SORTED);
    EntityType listed = all.size() > 1 ? lookup.typeOf(all.getFirst()) : EntityType.RESOURCE;
    return all.stream().sorted(cards.order(listed)).skip(offset).limit(limit).toList();
  }

  /** The link to the whole list, if it is longer than what is shown. */
  public List<TextValue> more(PropertyStep step, int shown) {
    int count = lookup.count(node, step);
    if (count <= shown) {
      return List.of();
    }
    return List.of(TextValue.link(visit.count("list.all", count), listing(step)));
  }

  /** The address of the whole list. */
  public String listing(PropertyStep step) {
    return address().with(step.backwards() ? "by" : "list", step.property().getURI()).link();
  }

  /** A value, marked if the statement that leads to it is derived. */
  public TextValue marked(PropertyStep step, Node end) {
    Triple triple = step.triple(node, end);
    TextValue value = labels.value(end);
    if (!lookup.snapshot().isDerived(triple)) {
      return value;
    }
    return value.withWhy(
        PageLink.at(labels.page(triple.getSubject()))
            .with("why", triple.getPredicate().getURI())
            .with("value", NodeFmtLib.strNT(triple.getObject()))
            .link());
  }

  public Card card(PropertyStep step, Node end) {
    Card plain =
        step.equals(PropertyStep.against(Lrm.exemplifies)) ? cards.copy(end) : cards.of(end);
    Card card = plain.withTitle(plain.title().withWhy(marked(step, end).why()));
    // On an author's own page, her name under each of her works would say nothing.
    boolean alone =
        card.byline().size() == 1 && card.byline().getFirst().href().equals(labels.page(node));
    return alone ? Card.of(card.title()).withDetails(card.details()) : card;
  }

  /** The start of a list as a section, which is empty if the list is. */
  public Section section(PropertyStep step) {
    return section(labels.heading(step), step, list(step, 0, PREVIEW), end -> card(step, end));
  }

  public Section section(
      String heading, PropertyStep step, List<Node> shown, Function<Node, Card> card) {
    List<Block> blocks = new ArrayList<>();
    if (!shown.isEmpty()) {
      blocks.add(new Block.Cards(shown.stream().map(card).toList()));
      more(step, PREVIEW).forEach(link -> blocks.add(new Block.Links(List.of(link))));
    }
    return Section.of(heading, blocks);
  }
}

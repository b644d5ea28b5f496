package colophon.web.section;

import colophon.model.Lrm;
import colophon.web.context.BoundedReader;
import colophon.web.context.PageSubject;
import colophon.web.context.PropertyStep;
import colophon.web.view.Block;
import colophon.web.view.Card;
import colophon.web.view.Section;
import colophon.web.view.TextValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.SKOS;

/** A term's place in its thesaurus, and the works that are indexed under its narrower terms. */
public final class ThesaurusSection {
  public static final String VIEW = "narrower";

  private static final int MOST_TRAILS = 8;
  private static final int DEEPEST = 30;

  /** The page of a top term looks at no more of the thesaurus than this. */
  private static final int PREVIEW_TERMS = 500;

  private static final int LISTED_TERMS = 200_000;
  private static final PropertyStep ABOUT = PropertyStep.against(Lrm.hasAsSubject);
  private static final PropertyStep NARROWER = PropertyStep.along(SKOS.narrower.asNode());

  private final PageSubject term;
  private final BoundedReader lookup;

  public ThesaurusSection(PageSubject term) {
    this.term = term;
    lookup = term.lookup;
  }

  public Section place() {
    List<Block> trails = new ArrayList<>();
    climb(List.of(term.node), trails);
    return Section.of(term.visit.say("concept.hierarchy"), trails);
  }

  public Section worksBelow() {
    List<Card> works = worksBelow(0, PageSubject.PREVIEW + 1, PREVIEW_TERMS);
    List<Block> blocks = new ArrayList<>();
    if (!works.isEmpty()) {
      blocks.add(new Block.Cards(works.subList(0, Math.min(works.size(), PageSubject.PREVIEW))));
    }
    if (lookup.has(term.node, NARROWER.property(), Node.ANY)) {
      String all = term.address().with("view", VIEW).link();
      if (works.size() > PageSubject.PREVIEW || below(PREVIEW_TERMS).size() >= PREVIEW_TERMS) {
        blocks.add(new Block.Links(List.of(TextValue.link(term.visit.say("list.more"), all))));
      }
    }
    return Section.of(term.visit.say("concept.below"), blocks);
  }

  public List<Card> worksBelow(int offset, int limit) {
    return worksBelow(offset, limit, LISTED_TERMS);
  }

  /** Nearer terms come first. A work under two terms is listed once. */
  private List<Card> worksBelow(int offset, int limit, int terms) {
    Map<Node, Node> works = new LinkedHashMap<>();
    for (Node narrower : below(terms)) {
      if (works.size() >= offset + limit) {
        break;
      }
      lookup
          .follow(narrower, ABOUT, 0, offset + limit)
          .forEach(work -> works.putIfAbsent(work, narrower));
    }
    return works.entrySet().stream()
        .skip(offset)
        .limit(limit)
        .map(each -> term.cards.of(each.getKey()).withKind(term.labels.text(each.getValue())))
        .toList();
  }

  private List<Node> below(int most) {
    Set<Node> seen = new LinkedHashSet<>(List.of(term.node));
    List<Node> terms = new ArrayList<>(seen);
    for (int next = 0; next < terms.size() && terms.size() <= most; next++) {
      lookup.follow(terms.get(next), NARROWER, 0, most).stream()
          .filter(seen::add)
          .forEach(terms::add);
    }
    return terms.subList(1, terms.size());
  }

  /** A term may have several broader terms, and a faulty thesaurus may have a cycle. */
  private void climb(List<Node> upwards, List<Block> trails) {
    List<Node> broader =
        lookup.values(upwards.getLast(), SKOS.broader.asNode()).stream()
            .filter(each -> upwards.size() < DEEPEST && !upwards.contains(each))
            .sorted(term.labels.order())
            .toList();
    if (broader.isEmpty() && upwards.size() > 1) {
      trails.add(new Block.Trail(upwards.reversed().stream().map(term.labels::value).toList()));
    }
    for (Node each : broader) {
      if (trails.size() < MOST_TRAILS) {
        List<Node> longer = new ArrayList<>(upwards);
        longer.add(each);
        climb(longer, trails);
      }
    }
  }
}

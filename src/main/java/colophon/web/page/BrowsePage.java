package colophon.web.page;

import colophon.http.HttpError;
import colophon.model.Col;
import colophon.model.Iris;
import colophon.model.Thing;
import colophon.search.BrowseHeading;
import colophon.search.EntityType;
import colophon.search.SearchIndex;
import colophon.web.context.BoundedReader;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageLink;
import colophon.web.context.PageRequest;
import colophon.web.view.Block;
import colophon.web.view.IndexLine;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The A-Z indexes, in the alphabet of the reader's language. */
public final class BrowsePage {
  private static final int PAGE = 100;
  private static final Node WORDING = Col.term("wording");
  private static final List<EntityType> SECTIONS =
      List.of(EntityType.CONCEPT, EntityType.AGENT, EntityType.PLACE);

  private final PageRequest visit;
  private final BoundedReader lookup;
  private final NodeLabels labels;
  private final SearchIndex index;

  public BrowsePage(PageRequest visit, BoundedReader lookup, SearchIndex index) {
    this.visit = visit;
    this.lookup = lookup;
    this.index = index;
    labels = new NodeLabels(visit, lookup);
  }

  public void send() throws IOException {
    EntityType section =
        EntityType.withKey(visit.here().parameter("type").orElse(EntityType.CONCEPT.key()))
            .filter(SECTIONS::contains)
            .orElseThrow(() -> HttpError.notFound(visit.say("browse.unknown")));
    String from = visit.here().parameter("from").orElse("");
    int page = visit.page();
    List<BrowseHeading> headings =
        index.headings(section, visit.language(), from, (page - 1) * PAGE, PAGE + 1);
    PageLink start = PageLink.at(visit.link("browse"));
    List<TextValue> sections =
        SECTIONS.stream()
            .map(
                each ->
                    TextValue.link(
                        visit.say("kinds." + each.key()),
                        each == section ? "" : start.with("type", each.key()).link()))
            .toList();
    List<TextValue> letters =
        Stream.of(visit.say("browse.alphabet").split(" "))
            .map(
                each ->
                    TextValue.link(
                        each,
                        each.equals(from)
                            ? ""
                            : start.with("type", section.key()).with("from", each).link()))
            .toList();
    List<IndexLine> lines =
        headings.stream().limit(PAGE).map(heading -> line(heading, section)).toList();
    List<Block> navigation = List.of(new Block.Links(sections), new Block.Links(letters));
    visit.send(
        "browse",
        Map.of(
            "type",
            section.key(),
            "from",
            from,
            "navigation",
            navigation,
            "lines",
            lines,
            "pager",
            visit.here().pager(page, headings.size() > PAGE)));
  }

  private IndexLine line(BrowseHeading heading, EntityType section) {
    Node entity = heading.entity();
    TextValue named = labels.value(entity);
    if (heading.preferred()) {
      boolean subdivision =
          section == EntityType.CONCEPT && lookup.isA(entity, Col.term("Subdivision"));
      TextValue link = TextValue.link((subdivision ? "--" : "") + heading.text(), named.href());
      return new IndexLine(link, "", List.of());
    }
    TextValue variant = TextValue.plain(heading.text());
    if (lookup.isA(entity, Col.term("ExplanatoryReference"))) {
      return new IndexLine(variant, String.join(" ", lookup.strings(entity, WORDING)), List.of());
    }
    if (lookup.isA(entity, Col.term("CompoundSubject"))) {
      List<Node> descriptors = lookup.values(entity, Col.indexedUnder);
      return new IndexLine(
          variant,
          visit.say("browse.see"),
          descriptors.stream().sorted(labels.order()).map(labels::value).toList());
    }
    return new IndexLine(variant, wording(heading, section), List.of(named));
  }

  /** What the variant's reference says in this index, if it has words of its own. */
  private String wording(BrowseHeading variant, EntityType section) {
    Node nomen =
        NodeFactory.createURI(
            variant.entity().getURI()
                + Iris.NOMEN_STEP
                + Thing.Nomen.idOf(Col.variantAccessPoint, variant.text()));
    Node shownIn = Col.term(section == EntityType.CONCEPT ? "subjectIndex" : "nameIndex");
    Node validIn = Col.term("validIn");
    return lookup.values(nomen, Col.term("reference")).stream()
        .filter(it -> lookup.has(it, Col.term("target"), Node.ANY))
        .filter(it -> lookup.has(it, validIn, shownIn) || !lookup.has(it, validIn, Node.ANY))
        .flatMap(reference -> lookup.strings(reference, WORDING).stream())
        .min(Comparator.naturalOrder())
        .orElse(visit.say("browse.see"));
  }
}

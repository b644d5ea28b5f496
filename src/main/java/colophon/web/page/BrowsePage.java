package colophon.web.page;

import colophon.http.HttpError;
import colophon.search.BrowseHeading;
import colophon.search.EntityType;
import colophon.search.SearchIndex;
import colophon.web.context.BoundedReader;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageLink;
import colophon.web.context.PageRequest;
import colophon.web.view.Block;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The A-Z indexes, in the alphabet of the reader's language. */
public final class BrowsePage {
  private static final int PAGE = 100;
  private static final List<EntityType> SECTIONS =
      List.of(EntityType.CONCEPT, EntityType.AGENT, EntityType.PLACE);

  private final PageRequest visit;
  private final NodeLabels labels;
  private final SearchIndex index;

  public BrowsePage(PageRequest visit, BoundedReader lookup, SearchIndex index) {
    this.visit = visit;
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
    List<List<TextValue>> lines = new ArrayList<>();
    for (BrowseHeading heading : headings.subList(0, Math.min(PAGE, headings.size()))) {
      TextValue entity = labels.value(heading.entity());
      lines.add(
          heading.preferred()
              ? List.of(TextValue.link(heading.text(), entity.href()))
              : List.of(TextValue.plain(heading.text()), entity));
    }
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
}

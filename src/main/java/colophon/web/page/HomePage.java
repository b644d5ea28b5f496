package colophon.web.page;

import colophon.search.EntityType;
import colophon.store.Snapshot;
import colophon.store.Statistics;
import colophon.web.context.PageLink;
import colophon.web.context.PageRequest;
import colophon.web.view.TextValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/** The home page: search, what the catalogue holds, and how to get the data. */
public final class HomePage {
  private HomePage() {}

  public static void send(PageRequest visit, Snapshot snapshot) throws IOException {
    Statistics statistics = snapshot.statistics();
    List<TextValue> holdings = new ArrayList<>();
    for (EntityType type : EntityType.values()) {
      Node rdfClass = type.rdfClass();
      // The ontology's own vocabularies are concepts too, but not the catalogue's.
      long count =
          statistics.classes().getOrDefault(rdfClass, 0L)
              - snapshot.ontology().subjects(RDF.Nodes.type, rdfClass).size();
      if (count > 0 && type != EntityType.RESOURCE) {
        String href = PageLink.at(visit.link("search")).with("type", type.key()).link();
        holdings.add(
            TextValue.link(visit.say("kinds." + type.key()), href)
                .withNote(visit.say("number", count)));
      }
    }
    String size =
        visit.say(
            "home.size",
            statistics.records(),
            statistics.triples(),
            snapshot.modified().toEpochMilli());
    visit.send("home", Map.of("holdings", holdings, "size", size));
  }
}

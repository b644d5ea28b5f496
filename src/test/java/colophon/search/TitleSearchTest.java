package colophon.search;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.system.G;
import org.junit.jupiter.api.Test;

class TitleSearchTest {
  @Test
  void aTitleProperPutsItsEditionWorkOrFamilyInTheFirstFive() {
    List<Path> files =
        List.of("loc_general.xml", "british_library.xml", "oclc.xml", "austen.mrc").stream()
            .map(file -> Shared.path("samples/marc/" + file))
            .toList();
    try (Store store = Shelf.temporary()) {
      store.load(
          Inputs.of(InputOptions.into("main"), files.toArray(Path[]::new)),
          LoadOptions.into("main"),
          LoadListener.SILENT);
      try (SearchIndex index = SearchIndex.open(store);
          Snapshot snapshot = store.snapshot()) {
        Graph graph = snapshot.graph();
        List<Triple> titles = graph.find(Node.ANY, Isbdm.titleProper, Node.ANY).toList();
        List<String> missed = new ArrayList<>();
        for (Triple title : titles) {
          String text =
              G.getOneSP(graph, title.getObject(), Lrm.hasNomenString).getLiteralLexicalForm();
          List<Node> wanted =
              new ArrayList<>(G.listSP(graph, title.getSubject(), Isbdm.workEmbodied));
          List.copyOf(wanted).forEach(work -> wanted.addAll(G.listSP(graph, work, Col.family)));
          wanted.add(title.getSubject());
          if (index.search(text, Map.of(), 0, 5).groups().stream()
              .noneMatch(
                  group ->
                      wanted.contains(group.entity())
                          || group
                              .family()
                              .filter(it -> wanted.contains(it.family()))
                              .isPresent())) {
            missed.add(text);
          }
        }
        System.out.printf(
            "Found in the first five: %d of %d titles. Missed: %s%n",
            titles.size() - missed.size(), titles.size(), missed);
        assertThat(titles).hasSizeGreaterThan(600);
        assertThat(missed).hasSizeLessThanOrEqualTo(titles.size() / 20);
      }
    }
  }
}

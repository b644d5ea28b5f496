import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Problem;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.system.G;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** Loads a file into a store, and lists the works that have more than one edition. */
public final class ListWorks {
  private static final Iris BASE = Iris.parse("https://library.example/catalogue/");
  private static final String SOURCE = "main";

  private ListWorks() {}

  public static void main(String[] args) {
    if (args.length != 2) {
      System.err.println("Usage: ListWorks STORE FILE");
      System.exit(2);
    }
    try (Store store = openOrCreate(Path.of(args[0]))) {
      LoadReport report = load(store, Path.of(args[1]));
      System.out.printf(
          "%d stored, %d unchanged, %d refused%n",
          report.stored(), report.unchanged(), report.refused());

      // A snapshot shows one state of the store, whatever is written while it is open.
      try (Snapshot snapshot = store.snapshot()) {
        worksWithSeveralEditions(snapshot.graph()).forEach(System.out::println);
      }
    }
  }

  private static Store openOrCreate(Path folder) {
    return Store.exists(folder)
        ? Store.open(folder, Mappers.standard())
        : Store.create(folder, BASE, Mappers.standard());
  }

  private static LoadReport load(Store store, Path file) {
    // A bad record throws nothing. The listener hears why it was refused, and the rest is stored.
    LoadListener listener =
        new LoadListener() {
          @Override
          public void problem(Problem problem) {
            System.err.println(problem.place() + ": " + problem.message());
          }
        };
    InputOptions reading = InputOptions.into(SOURCE).withBase(store.iris().base());
    return store.load(Inputs.of(reading, file), LoadOptions.into(SOURCE), listener);
  }

  private static List<String> worksWithSeveralEditions(Graph graph) {
    return G.listPO(graph, RDF.Nodes.type, Lrm.Work).stream()
        .filter(work -> editions(graph, work) > 1)
        .map(work -> label(graph, work) + ": " + editions(graph, work) + " editions")
        .sorted()
        .toList();
  }

  private static long editions(Graph graph, Node work) {
    return G.countPO(graph, Isbdm.workEmbodied, work);
  }

  private static String label(Graph graph, Node entity) {
    Node label = G.getSP(graph, entity, RDFS.Nodes.label);
    return label == null ? entity.toString() : label.getLiteralLexicalForm();
  }
}

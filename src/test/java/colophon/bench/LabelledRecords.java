package colophon.bench;

import colophon.cluster.key.TextFolding;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import colophon.model.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.ErrorHandlerFactory;

/** The sample records, each with the work that it is expected to belong to. */
final class LabelledRecords {
  private static final String RDA = "http://rdaregistry.info/Elements/";

  record Labelled(String file, int position, MarcRecord record, String work) {
    @Override
    public String toString() {
      return file + " " + position + " " + record.value("245", 'a');
    }
  }

  private LabelledRecords() {}

  /** The records that the reader takes. The labels are model-labelled. */
  static List<Labelled> austen(Path file) {
    Map<Integer, String> works = new HashMap<>();
    for (List<String> row : Bundled.rows("bench/austen-works.tsv")) {
      Stream.of(row.get(1).split(" ")).forEach(at -> works.put(Integer.valueOf(at), row.get(0)));
    }
    List<Labelled> labelled = new ArrayList<>();
    read(file)
        .forEach(
            (at, record) ->
                labelled.add(
                    new Labelled("austen", at, record, works.getOrDefault(at, "own " + at))));
    return labelled;
  }

  /**
   * T42's sets, by the expected graphs of its authors. A record is left out unless its ISBN, or
   * else its title and date, leads to exactly one work.
   */
  static List<List<Labelled>> t42(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith("-marc21.xml"))
          .sorted()
          .map(LabelledRecords::t42Set)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The sets that share a flaw, such as "missing uniform title", loaded together. */
  static List<List<Labelled>> pooled(List<List<Labelled>> sets) {
    Map<String, List<Labelled>> pools =
        sets.stream()
            .flatMap(List::stream)
            .collect(
                Collectors.groupingBy(
                    it -> it.file().substring(it.file().indexOf('-')),
                    TreeMap::new,
                    Collectors.toList()));
    return List.copyOf(pools.values());
  }

  private static List<Labelled> t42Set(Path file) {
    String name = file.getFileName().toString().replace("-marc21.xml", "");
    Graph expected =
        RDFParser.source(file.resolveSibling(name + "-frbr.xml"))
            .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
            .toGraph();
    List<Labelled> labelled = new ArrayList<>();
    read(file)
        .forEach(
            (at, record) ->
                workOf(record, expected)
                    .ifPresent(work -> labelled.add(new Labelled(name, at, record, work))));
    return labelled;
  }

  private static Optional<String> workOf(MarcRecord record, Graph expected) {
    String title = record.value("245", 'a');
    List<Node> candidates =
        having(expected, "m/identifierForTheManifestation", record.value("020", 'a'));
    if (candidates.isEmpty()) {
      candidates = having(expected, "m/title", title);
    }
    if (candidates.size() > 1) {
      candidates.retainAll(having(expected, "m/dateOfPublication", record.value("260", 'c')));
    }
    List<String> works =
        candidates.stream().map(node -> mainWork(node, title, expected)).distinct().toList();
    return works.size() == 1 && !works.get(0).isEmpty()
        ? Optional.of(works.get(0))
        : Optional.empty();
  }

  private static List<Node> having(Graph expected, String element, String value) {
    String wanted = TextFolding.title(value.replace("-", ""));
    return expected.stream(Node.ANY, rda(element), Node.ANY)
        .filter(triple -> TextFolding.title(text(triple).replace("-", "")).equals(wanted))
        .map(Triple::getSubject)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * The sets give one work different IRIs, so it goes by its title and creator. Where a book also
   * embodies an introduction or its parts, the work with the book's own title counts.
   */
  private static String mainWork(Node manifestation, String title, Graph expected) {
    List<Node> works =
        expected.stream(Node.ANY, rda("e/manifestationOfExpression"), manifestation)
            .flatMap(
                link -> expected.stream(Node.ANY, rda("w/expressionOfWork"), link.getSubject()))
            .map(Triple::getSubject)
            .toList();
    List<Node> titled = having(expected, "w/titleOfTheWork", title);
    titled.retainAll(works);
    return (titled.isEmpty() ? works : titled)
        .stream()
            .min(Comparator.comparing(Node::getURI))
            .map(work -> hasNamesake(work, expected) ? work.getURI() : name(work, expected))
            .orElse("");
  }

  /** Two works that one graph keeps apart stay apart, as the issues of a magazine do. */
  private static boolean hasNamesake(Node work, Graph expected) {
    return expected.stream(Node.ANY, rda("w/titleOfTheWork"), Node.ANY)
        .map(Triple::getSubject)
        .anyMatch(
            other -> !other.equals(work) && name(other, expected).equals(name(work, expected)));
  }

  private static String name(Node work, Graph expected) {
    return values(expected, work, "w/titleOfTheWork") + " / " + values(expected, work, "w/creator");
  }

  private static String values(Graph graph, Node subject, String element) {
    return graph.stream(subject, rda(element), Node.ANY)
        .map(triple -> TextFolding.title(text(triple)))
        .sorted()
        .collect(Collectors.joining(", "));
  }

  private static String text(Triple triple) {
    Node value = triple.getObject();
    return value.isLiteral() ? value.getLiteralLexicalForm() : value.getURI();
  }

  private static Map<Integer, MarcRecord> read(Path file) {
    List<Unit> units = new ArrayList<>();
    Inputs.of(InputOptions.into("main"), file).forEach(units::add);
    Map<Integer, MarcRecord> records = new LinkedHashMap<>();
    for (int i = 0; i < units.size(); i++) {
      if (units.get(i) instanceof Unit.Put put) {
        records.put(i + 1, MarcRecord.of(put.record()));
      }
    }
    return records;
  }

  private static Node rda(String element) {
    return NodeFactory.createURI(RDA + element);
  }
}

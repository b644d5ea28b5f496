package colophon.bench;

import colophon.cluster.key.MentionRank;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.input.Mappers;
import colophon.model.Col;
import colophon.model.Iris;
import colophon.model.Lrm;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.Snapshot;
import colophon.store.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;

/**
 * A set of {@code samples/works}: real records whose works Trond Aalberg and his co-authors
 * labelled.
 *
 * @param labels the work of each labelled record, by its 001
 */
record LabelledWorks(String name, Path folder, Map<String, String> labels) {
  static final List<String> NAMES = List.of("bradbury", "cela");

  /**
   * How a grouping compares with the labels.
   *
   * @param whole the labelled works of several records that came out exactly
   */
  record Result(GroupingBenchmark.Score pairs, long whole, long works) {}

  static LabelledWorks read(Path samples, String name) {
    try (Stream<String> lines = Files.lines(samples.resolve("works/" + name + "-works.tsv"))) {
      Map<String, String> labels =
          lines
              .skip(1)
              .map(line -> line.split("\t"))
              .collect(Collectors.toMap(cells -> cells[0], cells -> cells[1]));
      return new LabelledWorks(name, samples.resolve("works/" + name), labels);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A new store with all of the set's files in one source. */
  Store load() {
    Store store = Store.temporary(new Iris(Iris.DEFAULT_BASE), Mappers.standard());
    store.load(
        Inputs.of(InputOptions.into("main"), folder),
        LoadOptions.into("main"),
        LoadListener.SILENT);
    return store;
  }

  /** The work of each labelled record. For an aggregate, that is the aggregating work. */
  Map<String, String> worksIn(Snapshot snapshot) {
    Graph graph = snapshot.graph();
    Map<String, String> works = new HashMap<>();
    for (String number : labels.keySet()) {
      graph.stream(Node.ANY, DCTerms.identifier.asNode(), NodeFactory.createLiteralString(number))
          .flatMap(triple -> objects(graph, triple.getSubject(), FOAF.primaryTopic.asNode()))
          .flatMap(edition -> objects(graph, edition, Lrm.embodies))
          .min(
              Comparator.comparing((Node it) -> graph.contains(it, Lrm.wasAggregatedBy, Node.ANY))
                  .thenComparing(
                      it -> !graph.contains(it, Lrm.hasCategoryOfExpression, Col.aggregating))
                  .thenComparing(it -> !isMain(snapshot, it))
                  .thenComparing(Node::getURI))
          .flatMap(expression -> objects(graph, expression, Lrm.realizes).findFirst())
          .ifPresent(work -> works.put(number, work.getURI()));
    }
    return works;
  }

  /** The plain key of author and title for each labelled record. */
  Map<String, String> plainKeys() {
    Map<String, String> keys = new HashMap<>();
    Inputs.of(InputOptions.into("main"), folder)
        .forEachMarcRecord(
            read ->
                read.record()
                    .ifPresent(
                        it ->
                            keys.put(
                                it.controlNumber(),
                                GroupingBenchmark.plainKeys(List.of(it)).getFirst())));
    return keys;
  }

  /**
   * A third of the works, chosen by a hash, whose errors were not read while the rules were made.
   */
  static boolean isHeldOut(String label) {
    CRC32 hash = new CRC32();
    hash.update(label.getBytes(StandardCharsets.UTF_8));
    return hash.getValue() % 3 == 0;
  }

  /** Scores the records of the chosen works. A record that has no work stands alone. */
  Result score(Map<String, String> works, Predicate<String> chosen) {
    Function<String, String> workOf = number -> works.getOrDefault(number, number);
    List<String> records =
        labels.keySet().stream().filter(number -> chosen.test(labels.get(number))).toList();
    Map<String, Long> sizes = counts(labels.keySet(), workOf);
    Map<String, Long> expected = counts(records, labels::get);
    Map<List<String>, Long> both =
        counts(records, number -> List.of(workOf.apply(number), labels.get(number)));
    long whole =
        both.entrySet().stream()
            .filter(
                it ->
                    it.getValue() > 1
                        && it.getValue().equals(sizes.get(it.getKey().getFirst()))
                        && it.getValue().equals(expected.get(it.getKey().getLast())))
            .count();
    return new Result(
        new GroupingBenchmark.Score(pairs(counts(records, workOf)), pairs(expected), pairs(both)),
        whole,
        expected.values().stream().filter(size -> size > 1).count());
  }

  /** Whether a record's own title page gave the expression, and not an added entry. */
  private static boolean isMain(Snapshot snapshot, Node expression) {
    return snapshot.evidence(expression).stream()
        .anyMatch(it -> it.mention().rank() != MentionRank.QUALIFIED);
  }

  private static <K> Map<K, Long> counts(Collection<String> records, Function<String, K> key) {
    return records.stream().collect(Collectors.groupingBy(key, Collectors.counting()));
  }

  private static long pairs(Map<?, Long> sizes) {
    return sizes.values().stream().mapToLong(size -> size * (size - 1) / 2).sum();
  }

  private static Stream<Node> objects(Graph graph, Node subject, Node property) {
    return graph.stream(subject, property, Node.ANY).map(Triple::getObject);
  }
}

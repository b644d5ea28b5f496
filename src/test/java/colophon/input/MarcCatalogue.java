package colophon.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.MarcRecord;
import colophon.marc.MarcXmlWriter;
import colophon.model.Finding;
import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;

/** A real store, for tests that load a few MARC records and ask what was published. */
public final class MarcCatalogue implements AutoCloseable {
  public static final Iris IRIS = new Iris(Iris.DEFAULT_BASE);

  public final Store store;
  public final List<Problem> problems = new ArrayList<>();

  public final LoadListener listener =
      new LoadListener() {
        @Override
        public void problem(Problem problem) {
          problems.add(problem);
        }
      };

  public MarcCatalogue() {
    this(Store.temporary(IRIS, Mappers.standard()));
  }

  public MarcCatalogue(Store store) {
    this.store = store;
  }

  /** Loads records in the form of {@link MarcRecord#parse}, with a blank line between them. */
  public LoadReport load(String records) {
    return load("main", records);
  }

  public LoadReport load(String source, String records) {
    return store.load(inputs(source, records), LoadOptions.into(source), listener);
  }

  public LoadReport load(Path... files) {
    return store.load(
        Inputs.of(InputOptions.into("main"), files), LoadOptions.into("main"), listener);
  }

  public static Inputs inputs(String source, String records) {
    String xml =
        Stream.of(records.split("\n\n"))
            .map(lines -> MarcXmlWriter.element(MarcRecord.parse(lines)))
            .collect(Collectors.joining("", "<collection>", "</collection>"));
    return Inputs.of(
        "records.xml", new ByteArrayInputStream(xml.getBytes(UTF_8)), InputOptions.into(source));
  }

  /** The rows that match a pattern, each with its values between bars. */
  public List<String> select(String variables, String pattern) {
    Query query = new Query();
    query.getPrefixMapping().setNsPrefixes(Ontology.standard().prefixes());
    QueryFactory.parse(query, "SELECT " + variables + " {" + pattern + "}", null, null);
    return store.read(
        snapshot ->
            QueryExec.graph(snapshot.graph()).query(query).select().stream()
                .map(
                    row ->
                        query.getProjectVars().stream()
                            .map(row::get)
                            .map(
                                node -> node.isURI() ? node.getURI() : node.getLiteralLexicalForm())
                            .collect(Collectors.joining(" | ")))
                .toList());
  }

  /** The record of the source {@code main} with this identity, a field a line. */
  public String stored(String identity) {
    String id = SourceRecord.idOf("main", identity);
    return MarcRecord.of(store.read(snapshot -> snapshot.record(id)).orElseThrow().record())
        .toString();
  }

  public List<String> findings() {
    return store.read(snapshot -> snapshot.findings().map(Finding::rule).toList());
  }

  public Set<Quad> quads() {
    return store.read(snapshot -> Iter.toSet(snapshot.dataset().find()));
  }

  public void assertConsistent() {
    assertThat(store.check(false, LoadListener.SILENT).differences()).isZero();
  }

  @Override
  public void close() {
    store.close();
  }
}

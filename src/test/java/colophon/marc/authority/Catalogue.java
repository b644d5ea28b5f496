package colophon.marc.authority;

import colophon.input.Mappers;
import colophon.marc.MarcRecord;
import colophon.marc.NonPublicFilter;
import colophon.model.Iris;
import colophon.model.Ontology;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import colophon.model.Units;
import colophon.store.LoadListener;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.exec.QueryExec;

/** A real store for tests, loaded from records that are written a line each. */
public final class Catalogue implements AutoCloseable {
  private final Store store = Store.temporary(new Iris(Iris.DEFAULT_BASE), Mappers.standard());
  private final List<Problem> problems = new ArrayList<>();

  /**
   * A record with " | " between its fields. One that begins with "z" and a letter is an authority
   * record with that letter in 008/09, where "-" leaves it uncoded.
   */
  public static Unit unit(String format, String line) {
    String fields = line.replaceFirst("^z(.) ", "LDR 00000nz | 008 260101nn $1 | ");
    MarcRecord record = NonPublicFilter.removeFrom(MarcRecord.parse(fields.replace(" | ", "\n")));
    String identity = record.controlNumber().isEmpty() ? line : record.controlNumber();
    return new Unit.Put(
        line, List.of(), new SourceRecord("main", identity, format, record.content()));
  }

  public Store store() {
    return store;
  }

  public List<Problem> problems() {
    return problems;
  }

  public LoadReport load(String... lines) {
    return load(sink -> Stream.of(lines).map(line -> unit(MarcRecord.MARC21, line)).forEach(sink));
  }

  public LoadReport loadInto(String source, String... lines) {
    Units units =
        sink ->
            Stream.of(lines)
                .map(line -> (Unit.Put) unit(MarcRecord.MARC21, line))
                .map(Unit.Put::record)
                .map(it -> new SourceRecord(source, it.identity(), it.format(), it.content()))
                .forEach(record -> sink.accept(new Unit.Put(record.identity(), List.of(), record)));
    return store.load(units, LoadOptions.into(source), LoadListener.SILENT);
  }

  public LoadReport load(Units units) {
    LoadListener listener =
        new LoadListener() {
          @Override
          public void problem(Problem problem) {
            problems.add(problem);
          }
        };
    return store.load(units, LoadOptions.into("main"), listener);
  }

  public Set<Triple> triples() {
    return store.read(snapshot -> snapshot.graph().find().toSet());
  }

  /** Whether the pattern matches. In it, {@code [label]} stands for a thing with that label. */
  public boolean has(String pattern) {
    return !select("?x", pattern + " BIND(1 AS ?x)").isEmpty();
  }

  /** The distinct values of a variable. */
  public List<Node> select(String variable, String pattern) {
    String labelled = pattern.replaceAll("\\[([^\\] ][^\\]]*)]", "[ rdfs:label \"$1\" ]");
    Query query = QueryFactory.create();
    query.getPrefixMapping().setNsPrefixes(Ontology.standard().prefixes());
    QueryFactory.parse(
        query, "SELECT DISTINCT " + variable + " {" + labelled + "}", null, Syntax.syntaxSPARQL_11);
    return store.read(
        snapshot -> {
          try (QueryExec execution = QueryExec.graph(snapshot.graph()).query(query).build()) {
            return execution.select().stream().map(row -> row.get(variable.substring(1))).toList();
          }
        });
  }

  @Override
  public void close() {
    store.close();
  }
}

package colophon.query.result;

import colophon.model.UsageException;
import colophon.rdf.RdfFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.jena.query.Query;

/** A way to write an answer. Those for one kind of query are in the server's order of choice. */
public enum ResultFormat {
  JSON(false, "json srj", "application/sparql-results+json application/json"),
  XML(false, "xml srx", "application/sparql-results+xml application/xml text/xml"),
  CSV(false, "csv", "text/csv"),
  TSV(false, "tsv", "text/tab-separated-values"),
  /** A table to read in a terminal. */
  TEXT(false, "text table txt", "text/plain"),
  /** CSV in which no cell can run as a formula. It is never negotiated, only asked for by name. */
  SPREADSHEET(false, "spreadsheet", "text/csv"),
  TURTLE(true, "ttl turtle n3", "text/turtle application/x-turtle"),
  N_TRIPLES(true, "nt ntriples n-triples text", "application/n-triples text/plain"),
  JSON_LD(true, "jsonld json-ld json", "application/ld+json application/json"),
  RDF_XML(true, "rdf rdfxml rdf/xml rdf+xml xml", "application/rdf+xml application/xml"),
  TRIG(true, "trig", "application/trig"),
  N_QUADS(true, "nq nquads n-quads", "application/n-quads"),
  BINARY_RDF(true, "brf binary", "application/x-binary-rdf"),
  NDJSON_LD(true, "ndjsonld", "application/x-ld+ndjson");

  private final boolean forGraphs;
  private final String names;
  private final String mediaTypes;

  ResultFormat(boolean forGraphs, String names, String mediaTypes) {
    this.forGraphs = forGraphs;
    this.names = names;
    this.mediaTypes = mediaTypes;
  }

  /** The formats that the query's answer can have. */
  public static List<ResultFormat> of(Query query) {
    return of(query.isConstructType() || query.isDescribeType());
  }

  public static List<ResultFormat> ofGraphs() {
    return of(true);
  }

  /** By a short name or a media type, in any case. */
  public static ResultFormat named(String name, Query query) {
    String wanted = name.toLowerCase(Locale.ROOT);
    List<ResultFormat> offered = of(query);
    return offered.stream()
        .filter(format -> format.names().contains(wanted) || format.mediaTypes().contains(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "The answer to this query cannot be written as '%s'. Use one of: %s."
                        .formatted(
                            name,
                            offered.stream()
                                .map(format -> format.names().getFirst())
                                .collect(Collectors.joining(", ")))));
  }

  /** For when no format is asked for. */
  public static ResultFormat forCommandLine(Query query) {
    return of(query).contains(TEXT) ? TEXT : TURTLE;
  }

  RdfFormat syntax() {
    return RdfFormat.named(mediaTypes().getFirst());
  }

  /** The registered type first, and then others that clients ask for. */
  public List<String> mediaTypes() {
    return List.of(mediaTypes.split(" "));
  }

  private List<String> names() {
    return List.of(names.split(" "));
  }

  private static List<ResultFormat> of(boolean forGraphs) {
    return Arrays.stream(values()).filter(format -> format.forGraphs == forGraphs).toList();
  }
}

package colophon.bench;

import colophon.model.Bundled;
import colophon.model.Ontology;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.exec.RowSet;

/** The benchmark's queries, with constants that are picked from whatever catalogue is served. */
final class ResearchQueries {
  private static final Pattern CONSTANT = Pattern.compile("\\$(\\w+)");

  /** The set that each query is reported in, such as "analytic", by the query's name. */
  static final Map<String, String> SETS = new LinkedHashMap<>();

  static {
    Bundled.rows("bench/queries/index.tsv").forEach(row -> SETS.put(row.get(0), row.get(1)));
  }

  /** Answers a query as SPARQL JSON. */
  interface Endpoint {
    byte[] ask(String query) throws IOException, InterruptedException;
  }

  private ResearchQueries() {}

  static Map<String, String> on(Endpoint catalogue) throws IOException, InterruptedException {
    Map<String, String> constants = new HashMap<>();
    Map<String, String> queries = new LinkedHashMap<>();
    for (String name : SETS.keySet()) {
      String query = read("queries/" + name);
      for (MatchResult use : CONSTANT.matcher(query).results().toList()) {
        if (!constants.containsKey(use.group())) {
          constants.put(use.group(), pick(use.group(1), catalogue));
        }
        query = query.replace(use.group(), constants.get(use.group()));
      }
      queries.put(name, query);
    }
    return queries;
  }

  static RowSet rows(byte[] json) {
    return RowSet.adapt(ResultSetMgr.read(new ByteArrayInputStream(json), ResultSetLang.RS_JSON));
  }

  private static String pick(String constant, Endpoint catalogue)
      throws IOException, InterruptedException {
    RowSet rows = rows(catalogue.ask(read("constants/" + constant)));
    Node value = rows.hasNext() ? rows.next().get("value") : null;
    if (value == null) {
      throw new IllegalStateException("the catalogue is too small to have a " + constant);
    }
    return NodeFmtLib.strNT(value);
  }

  /** The peers do not know our prefixes. */
  private static String read(String name) {
    String query = Bundled.text("bench/" + name + ".rq");
    return Ontology.standard().prefixes().getNsPrefixMap().entrySet().stream()
            .filter(prefix -> query.contains(prefix.getKey() + ":"))
            .map(prefix -> "PREFIX %s: <%s>\n".formatted(prefix.getKey(), prefix.getValue()))
            .collect(Collectors.joining())
        + query;
  }
}

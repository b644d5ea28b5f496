package colophon.linked;

import colophon.model.Bundled;
import colophon.model.Lrm;
import colophon.store.Snapshot;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.exec.QueryExec;

/** The vocabularies that a resource is offered in. Each but LRM is a CONSTRUCT query. */
public enum VocabularyProfile {
  LRM("lrm", Lrm.NS, "ifla-lrm"),
  SCHEMA_ORG("schema", "http://schema.org/", "schemaorg"),
  BIBFRAME("bibframe", "http://id.loc.gov/ontologies/bibframe/", "bf"),
  DUBLIN_CORE("dc", "http://purl.org/dc/terms/", "dcterms");

  /** Parsed on first use. */
  private static final class Parsed {
    static final Map<VocabularyProfile, Query> QUERIES = parse();

    private static Map<VocabularyProfile, Query> parse() {
      Map<VocabularyProfile, Query> queries = new EnumMap<>(VocabularyProfile.class);
      for (VocabularyProfile profile : values()) {
        profile.mapping().ifPresent(text -> queries.put(profile, QueryFactory.create(text)));
      }
      return Map.copyOf(queries);
    }
  }

  private final String token;
  private final String iri;
  private final String alias;

  VocabularyProfile(String token, String iri, String alias) {
    this.token = token;
    this.iri = iri;
    this.alias = alias;
  }

  /** The resource in this vocabulary. Lists are cut as {@link BoundedGraph} says. */
  public List<Triple> describe(Snapshot snapshot, Node resource) {
    Query query = Parsed.QUERIES.get(this);
    if (query == null) {
      return new ResourceDescriber(snapshot).summary(resource);
    }
    try (QueryExec execution =
        QueryExec.graph(new BoundedGraph(snapshot.graph()))
            .query(query)
            .substitution("this", resource)
            .build()) {
      Map<Node, Node> blanks = new HashMap<>();
      return Iter.asStream(execution.constructTriples())
          .distinct()
          .map(
              triple ->
                  Triple.create(
                      numbered(triple.getSubject(), resource, blanks),
                      triple.getPredicate(),
                      numbered(triple.getObject(), resource, blanks)))
          .toList();
    }
  }

  /** The resource as JSON-LD that is safe inside a script element; empty if nothing maps. */
  public Optional<String> embedded(Snapshot snapshot, Node resource) {
    return Optional.of(describe(snapshot, resource))
        .filter(triples -> !triples.isEmpty())
        .map(
            triples ->
                DescriptionSyntax.JSON_LD.write(resource, triples, this).replace("<", "\\u003c"));
  }

  /** The profile with this token or IRI, whatever its scheme and its final slash. */
  static Optional<VocabularyProfile> named(String name) {
    String bare = bare(name);
    return Arrays.stream(values())
        .filter(each -> List.of(each.token, each.alias, bare(each.iri)).contains(bare))
        .findFirst();
  }

  String token() {
    return token;
  }

  String iri() {
    return iri;
  }

  Optional<String> mapping() {
    return this == LRM ? Optional.empty() : Optional.of(Bundled.text("linked/" + token + ".rq"));
  }

  /** The address of a document in this profile. */
  String addTo(String address) {
    return this == LRM ? address : DocumentPaths.with(address, "profile", token);
  }

  /** A query labels its blank nodes at random, which would change the ETag on every request. */
  private static Node numbered(Node node, Node resource, Map<Node, Node> blanks) {
    if (!node.isBlank() || node.equals(resource)) {
      return node;
    }
    int number = blanks.size();
    String scope = Integer.toHexString(resource.toString().hashCode());
    return blanks.computeIfAbsent(node, added -> NodeFactory.createBlankNode(scope + "n" + number));
  }

  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("^https?://|[/#]$", "");
  }
}

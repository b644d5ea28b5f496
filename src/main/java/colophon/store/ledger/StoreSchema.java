package colophon.store.ledger;

import colophon.infer.InferenceRules;
import colophon.model.Ontology;
import colophon.model.UsageException;
import colophon.store.tdb.BlobDecoder;
import colophon.store.tdb.BlobEncoder;
import colophon.store.tdb.Ledger;
import colophon.store.tdb.LedgerTable;
import colophon.store.tdb.LedgerWriter;
import colophon.validate.Validator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.graph.GraphFactory;

/**
 * The ontology, rules and shapes that a generation obeys.
 *
 * @param extensions the ontologies and shapes that an operator has added, by name
 * @param mappingRules the texts of the library's rules files, by name
 */
public record StoreSchema(
    Map<String, Graph> extensions,
    Map<String, String> mappingRules,
    Ontology ontology,
    InferenceRules rules,
    Validator validator) {
  public static StoreSchema of(Map<String, Graph> extensions, Map<String, String> mappingRules) {
    return of(extensions, mappingRules, Validator::of);
  }

  /** For the extensions that a store has, whichever release took them. */
  public static StoreSchema ofStored(
      Map<String, Graph> extensions, Map<String, String> mappingRules) {
    return of(extensions, mappingRules, Validator::ofStored);
  }

  private static StoreSchema of(
      Map<String, Graph> extensions,
      Map<String, String> mappingRules,
      BiFunction<Ontology, Graph, Validator> shapes) {
    Graph all = GraphFactory.createDefaultGraph();
    for (Graph extension : extensions.values()) {
      GraphUtil.addInto(all, extension);
      all.getPrefixMapping().withDefaultMappings(extension.getPrefixMapping());
    }
    Ontology ontology = Ontology.standard().with(all);
    return new StoreSchema(
        Map.copyOf(extensions),
        Map.copyOf(mappingRules),
        ontology,
        new InferenceRules(ontology),
        shapes.apply(ontology, all));
  }

  /** This schema with extensions and rules files changed. The two kinds share their names. */
  public StoreSchema with(
      Map<String, Graph> added, Map<String, String> addedRules, Set<String> removed) {
    Map<String, Graph> graphs = new HashMap<>(extensions);
    Map<String, String> texts = new HashMap<>(mappingRules);
    for (String name : removed) {
      if (graphs.remove(name) == null && texts.remove(name) == null) {
        throw new UsageException("the store has no extension called " + name);
      }
    }
    graphs.keySet().removeAll(addedRules.keySet());
    texts.keySet().removeAll(added.keySet());
    graphs.putAll(added);
    texts.putAll(addedRules);
    return added.isEmpty() ? ofStored(graphs, texts) : of(graphs, texts);
  }

  public static Map<String, Graph> extensionsIn(Ledger ledger) {
    Map<String, Graph> extensions = new HashMap<>();
    for (BlobDecoder in : ledger.all(LedgerTable.EXTENSION).map(ledger::read).toList()) {
      Graph graph = GraphFactory.createDefaultGraph();
      extensions.put(in.text(), graph);
      GraphUtil.add(graph, in.list(() -> Triple.create(in.node(), in.node(), in.node())));
      in.list(() -> graph.getPrefixMapping().setNsPrefix(in.text(), in.text()));
    }
    return extensions;
  }

  public static Map<String, String> mappingRulesIn(Ledger ledger) {
    Map<String, String> rules = new HashMap<>();
    ledger.all(LedgerTable.RULES).map(ledger::read).forEach(in -> rules.put(in.text(), in.text()));
    return Map.copyOf(rules);
  }

  /** Differs between two builds that might publish the same sources differently. */
  public static String fingerprint() {
    return BuildDigest.OF_THIS_BUILD;
  }

  public void save(LedgerWriter rows) {
    mappingRules.forEach(
        (name, text) ->
            rows.put(
                LedgerTable.RULES,
                LedgerHash.of(name),
                0,
                new BlobEncoder().text(name).text(text).toBytes()));
    extensions.forEach(
        (name, graph) -> {
          BlobEncoder out = new BlobEncoder().text(name).number(graph.size());
          graph
              .find()
              .forEach(t -> out.node(t.getSubject()).node(t.getPredicate()).node(t.getObject()));
          Map<String, String> prefixes = graph.getPrefixMapping().getNsPrefixMap();
          out.number(prefixes.size());
          prefixes.forEach((prefix, namespace) -> out.text(prefix).text(namespace));
          rows.put(LedgerTable.EXTENSION, LedgerHash.of(name), 0, out.toBytes());
        });
  }
}

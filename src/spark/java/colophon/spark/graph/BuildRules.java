package colophon.spark.graph;

import colophon.input.Mappers;
import colophon.model.Iris;
import colophon.model.RecordMapper;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.StoreSchema;
import colophon.store.load.RuledMappers;
import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.graph.Node;
import org.apache.jena.sys.JenaSystem;

/** What decides the statements of a build. Each executor compiles it once. */
public record BuildRules(String base, Map<String, String> mappingRules) implements Serializable {
  private record Compiled(StoreSchema schema, RecordMapper mapper, ReadProperties reads) {}

  private static final Map<Map<String, String>, Compiled> COMPILED = new ConcurrentHashMap<>();

  static {
    JenaSystem.init();
  }

  public Iris iris() {
    return new Iris(base);
  }

  public StoreSchema schema() {
    return compiled().schema();
  }

  public RecordMapper mapper() {
    return compiled().mapper();
  }

  ReadProperties reads() {
    return compiled().reads();
  }

  /** The key that a node shares with its nomens. It decides their partition. */
  public long homeOf(Node node) {
    return LedgerHash.of(iris().ownerOf(node)).first();
  }

  private Compiled compiled() {
    return COMPILED.computeIfAbsent(
        mappingRules,
        texts -> {
          StoreSchema schema = StoreSchema.of(Map.of(), texts);
          return new Compiled(
              schema,
              new RuledMappers(Mappers.standard()).under(texts),
              new ReadProperties(schema));
        });
  }
}

package colophon.store;

import colophon.infer.Derivation;
import colophon.model.Finding;
import colophon.model.Iris;
import colophon.model.Mention;
import colophon.model.Ontology;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;

/**
 * The store as one commit left it, whatever is written meanwhile. It belongs to the thread that
 * opened it. Streams are lazy, and end with it.
 */
public interface Snapshot extends AutoCloseable {
  Iris iris();

  Ontology ontology();

  /** Present if the store is a replica. */
  default Optional<Primary> primary() {
    return Optional.empty();
  }

  /**
   * The public graphs, as a read-only TDB2 dataset inside this snapshot's transaction. Queries see
   * their union as the default graph.
   */
  DatasetGraph dataset();

  /** The union of the public graphs. */
  Graph graph();

  Statistics statistics();

  /** Whether the triple stands in the inferred graph, and so in no other. */
  boolean isDerived(Triple triple);

  /** How many records state the triple: 0 if it is derived, or only users wrote it. */
  default long support(Triple triple) {
    return 0;
  }

  Optional<Derivation> explain(Triple triple);

  /** Present if the IRI was published and now has no statements. */
  Optional<Retirement> retirement(Node iri);

  /** The position of the newest change, or 0. */
  long position();

  /** When the newest commit was made. */
  Instant modified();

  /** The changes after a position, oldest first. Any starting point costs the same. */
  Stream<Change> changes(long after);

  /** The record with this id, which is the last segment of its IRI, even if it is deleted. */
  Optional<StoredRecord> record(String id);

  /**
   * The records, deleted ones too, in the order of their last change.
   *
   * @param after a {@link StoredRecord#position()}, or 0
   * @param from leaves out, without reading them, those that last changed before this
   */
  default Stream<StoredRecord> records(long after, Instant from) {
    return records(after, from, source -> true);
  }

  /**
   * The same for some sources. The records of the others are passed over without being unpacked.
   */
  Stream<StoredRecord> records(long after, Instant from, Predicate<String> sources);

  /** What the records said that made this entity one thing; empty if it was not grouped. */
  List<Evidence> evidence(Node entity);

  /**
   * The joins by evidence that made this entity, and then the entities that it may be the same as.
   */
  default List<Comparison> comparisons(Node entity) {
    return List.of();
  }

  /** Each pair of entities that may be one, but that grouping left apart. */
  default Stream<Comparison> doubts() {
    return Stream.empty();
  }

  /** The mentions that were grouped into this entity; empty if no group has its IRI. */
  default List<Membership> memberships(Node entity) {
    return List.of();
  }

  /** The IRIs of the records that make the mention. */
  default Stream<Node> recordsOf(Membership membership) {
    return Stream.empty();
  }

  /** Whether the record with this IRI is one of those that make the mention. */
  default boolean isRecordOf(Node record, Membership membership) {
    return false;
  }

  /** The same-as and different-from statements that grouping obeys. */
  default List<Quad> overrules() {
    return List.of();
  }

  /** The warnings that the stored data draws. */
  Stream<Finding> findings();

  List<Finding> findings(Node focus);

  @Override
  void close();

  /** A mention, and the IRIs of the first twenty records that make it. */
  record Evidence(Mention mention, List<Node> records) {}
}

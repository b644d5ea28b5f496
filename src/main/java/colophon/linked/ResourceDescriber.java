package colophon.linked;

import colophon.linked.SeekableQuadIndex.Order;
import colophon.linked.SeekableQuadIndex.Row;
import colophon.store.Snapshot;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.VOID;

/**
 * Describes a resource by its statements, its nomens, its blank nodes and the labels of what it
 * links to. The first page has every property with few values, so a place with 100,000 books still
 * opens with its names and types. The long lists start there and run on over later pages.
 */
public final class ResourceDescriber {
  private static final int LONGEST_SHORT_LIST = 200;
  private static final int TRIPLES_OF_LISTS_ON_FIRST_PAGE = 400;
  private static final int TRIPLES_ON_LATER_PAGE = 5_000;

  record Page(List<Triple> triples, Optional<PagePosition> next) {}

  private final Snapshot snapshot;
  private final SeekableQuadIndex bySubject;

  public ResourceDescriber(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.bySubject = new SeekableQuadIndex(snapshot, Order.SPOG);
  }

  /** The description without its long lists. */
  public List<Triple> summary(Node resource) {
    ResourceStatements statements = new ResourceStatements(snapshot, resource);
    addShortLists(runsOf(resource), statements);
    return statements.toList();
  }

  Page page(Node resource, Optional<PagePosition> cursor) {
    List<Row> runs = runsOf(resource);
    if (runs.isEmpty()) {
      return mentions(resource, cursor);
    }
    ResourceStatements statements = new ResourceStatements(snapshot, resource);
    if (cursor.isEmpty()) {
      return fill(statements, addShortLists(runs, statements), TRIPLES_OF_LISTS_ON_FIRST_PAGE);
    }
    Row start = cursor.get().rowIn(bySubject, runs.getFirst().first());
    List<Row> rest = new ArrayList<>(List.of(start));
    runs.stream()
        .filter(run -> Long.compareUnsigned(run.second(), start.second()) > 0)
        .filter(run -> bySubject.run(run).skip(LONGEST_SHORT_LIST).findAny().isPresent())
        .forEach(rest::add);
    return fill(statements, rest, TRIPLES_ON_LATER_PAGE);
  }

  private List<Row> runsOf(Node resource) {
    return bySubject.number(resource).map(bySubject::runs).orElse(List.of());
  }

  /** Returns the runs that are too long. */
  private List<Row> addShortLists(List<Row> runs, ResourceStatements statements) {
    List<Row> longRuns = new ArrayList<>();
    for (Row run : runs) {
      List<Row> rows = bySubject.run(run).limit(LONGEST_SHORT_LIST + 1).toList();
      if (rows.size() > LONGEST_SHORT_LIST) {
        longRuns.add(run);
      } else {
        rows.forEach(row -> statements.add(bySubject.triple(row)));
      }
    }
    return longRuns;
  }

  private Page fill(ResourceStatements statements, List<Row> runs, int room) {
    int full = statements.size() + room;
    for (Row run : runs) {
      Optional<PagePosition> next =
          take(bySubject, bySubject.run(run).iterator(), statements, full);
      if (next.isPresent()) {
        return new Page(statements.toList(), next);
      }
    }
    return new Page(statements.toList(), Optional.empty());
  }

  /** An IRI with no statements of its own, such as an outside identity, has those that cite it. */
  private Page mentions(Node resource, Optional<PagePosition> cursor) {
    ResourceStatements statements = new ResourceStatements(snapshot, resource);
    if (cursor.isEmpty()) {
      roleOf(resource).forEach(statements::add);
    }
    SeekableQuadIndex byObject = new SeekableQuadIndex(snapshot, Order.OSPG);
    int full = cursor.isEmpty() ? TRIPLES_OF_LISTS_ON_FIRST_PAGE : TRIPLES_ON_LATER_PAGE;
    Optional<PagePosition> next =
        byObject
            .number(resource)
            .map(first -> cursor.map(at -> at.rowIn(byObject, first)).orElse(new Row(first, 0, 0)))
            .flatMap(start -> take(byObject, byObject.from(start).iterator(), statements, full));
    return new Page(statements.toList(), next);
  }

  private List<Triple> roleOf(Node resource) {
    Long quads = snapshot.statistics().graphs().get(resource);
    if (quads != null) {
      Node count = NodeFactory.createLiteralDT(quads.toString(), XSDDatatype.XSDinteger);
      return List.of(
          Triple.create(resource, RDF.Nodes.type, VOID.Dataset.asNode()),
          Triple.create(resource, VOID.triples.asNode(), count));
    }
    return snapshot.graph().contains(Node.ANY, resource, Node.ANY)
        ? List.of(Triple.create(resource, RDF.Nodes.type, RDF.Nodes.Property))
        : List.of();
  }

  private static Optional<PagePosition> take(
      SeekableQuadIndex index, Iterator<Row> rows, ResourceStatements statements, int full) {
    while (rows.hasNext()) {
      Row row = rows.next();
      if (statements.size() >= full) {
        return Optional.of(PagePosition.at(index, row));
      }
      statements.add(index.triple(row));
    }
    return Optional.empty();
  }
}

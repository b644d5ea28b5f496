package colophon.query.index;

import static colophon.query.index.TermIds.ANY;

import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ontology;
import colophon.store.column.PropertyColumns;
import it.unimi.dsi.fastutil.longs.LongIterators;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.jspecify.annotations.Nullable;

/**
 * Adds what is true of nearly everything, and so is never stored: that it is a Res, and that it is
 * associated with whatever it is related to. A query sees only those of them that it names.
 */
public final class ImpliedTriples implements TripleSource {
  public static final List<Node> TERMS =
      List.of(Lrm.Res, Lrm.isAssociatedWithRes, Isbdm.entityAssociated);

  /** Gives the statements with one property, and for the type, with one object. */
  private record Rule(long property, long object, IdRelation matches) {
    boolean covers(long someProperty, long someObject) {
      return (someProperty == ANY || someProperty == property)
          && (someObject == ANY || object == ANY || someObject == object);
    }
  }

  private final TripleSource stored;
  private final TripleSource union;
  private final Ontology ontology;
  private final TermIds terms;
  private final List<Rule> rules;

  /** The implied statements follow from the union, whichever graphs are being read. */
  public ImpliedTriples(
      TripleSource stored, TripleSource union, Set<Node> named, Ontology ontology, TermIds terms) {
    this.stored = stored;
    this.union = union;
    this.ontology = ontology;
    this.terms = terms;
    this.rules =
        named.stream().map(term -> term.equals(Lrm.Res) ? type(term) : property(term)).toList();
  }

  @Override
  public IdCursor find(long subject, long property, long object) {
    IdCursor matches = stored.find(subject, property, object);
    if (!implies(property, object)) {
      return matches;
    }
    matches = matches.filter(each -> !implies(each.property, each.object));
    for (Rule rule : rules) {
      if (rule.covers(property, object)) {
        matches = matches.then(() -> rule.matches.find(subject, rule.property, object));
      }
    }
    return matches;
  }

  @Override
  public long estimate(long subject, long property, long object) {
    if (!implies(property, object)) {
      return stored.estimate(subject, property, object);
    }
    boolean isType = rules.stream().anyMatch(rule -> rule.object == object);
    return union.estimate(subject, ANY, subject != ANY || isType ? ANY : object);
  }

  @Override
  public IdCursor sample(long subject, long property, long object, int size) {
    return implies(property, object) && subject != ANY
        ? find(subject, property, object).limit(size)
        : stored.sample(subject, property, object, size);
  }

  @Override
  public @Nullable PropertyColumns columnsOf(long property, long object, long lookUps) {
    return implies(property, object) ? null : stored.columnsOf(property, object, lookUps);
  }

  @Override
  public IdCursor nodes() {
    return stored.nodes();
  }

  private boolean implies(long property, long object) {
    return rules.stream().anyMatch(rule -> rule.covers(property, object));
  }

  private Rule type(Node type) {
    long id = terms.id(type);
    long isA = terms.id(RDF.Nodes.type);
    LongSet classes = ids(ontology.subClasses(type));
    LongSet domains = propertiesWith(RDFS.Nodes.domain, type);
    LongSet ranges = propertiesWith(RDFS.Nodes.range, type);
    IdRelation ofNode =
        (node, property, object) -> {
          boolean holds =
              union.find(node, isA, ANY).filter(each -> classes.contains(each.object)).next()
                  || with(domains, node, ANY).next()
                  || (with(ranges, ANY, node).next() && !terms.node(node).isLiteral());
          return holds ? IdCursor.of(node, isA, LongIterators.singleton(id)) : IdCursor.empty();
        };
    return new Rule(
        isA,
        id,
        (subject, property, object) ->
            subject != ANY
                ? ofNode.find(subject, isA, id)
                : union.nodes().flatMap(node -> ofNode.find(node.subject, isA, id)));
  }

  private Rule property(Node property) {
    long id = terms.id(property);
    LongSet finer = ids(ontology.subProperties(property));
    boolean symmetric =
        ontology.graph().contains(property, RDF.Nodes.type, OWL2.SymmetricProperty.asNode());
    IdRelation ofEnd =
        (subject, ignored, object) -> {
          IdCursor matches = with(finer, subject, object);
          if (symmetric) {
            matches =
                matches.then(
                    () ->
                        with(finer, object, subject)
                            .reversed()
                            .filter(each -> !terms.node(each.subject).isLiteral()));
          }
          return subject != ANY
              ? IdCursor.of(subject, id, objectsOf(matches).iterator())
              : IdCursor.of(object, id, objectsOf(matches.reversed()).iterator()).reversed();
        };
    return new Rule(
        id,
        ANY,
        (subject, ignored, object) ->
            subject != ANY || object != ANY
                ? ofEnd.find(subject, id, object)
                : union.nodes().flatMap(node -> ofEnd.find(node.subject, id, ANY)));
  }

  private IdCursor with(LongSet properties, long subject, long object) {
    return union.find(subject, ANY, object).filter(each -> properties.contains(each.property));
  }

  private LongSet propertiesWith(Node side, Node type) {
    return ids(
        ontology.subjects(side, type).stream()
            .flatMap(property -> ontology.subProperties(property).stream())
            .toList());
  }

  private LongSet ids(Collection<Node> nodes) {
    return LongOpenHashSet.toSet(nodes.stream().mapToLong(terms::id));
  }

  private static LongSet objectsOf(IdCursor matches) {
    LongSet objects = new LongLinkedOpenHashSet();
    while (matches.next()) {
      objects.add(matches.object);
    }
    return objects;
  }
}

package colophon.validate;

import colophon.model.UsageException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.util.iterator.ExtendedIterator;

/** A SHACL property path that is walked lazily, so that a node with many links is seldom read. */
sealed interface ShapePath {
  /** Leads from a node to itself, as the path of a node shape does. */
  static ShapePath self() {
    return new Self();
  }

  /** Offers each value, perhaps more than once, until one is accepted. Says whether one was. */
  boolean anyValue(Graph data, Node from, Predicate<Node> accept);

  ShapePath reversed();

  /** The triples that a walk reads, if it starts where the given path from the focus ends. */
  Stream<ShapeDependency> reads(ShapePath before);

  /** Whether each value is one triple away. */
  default boolean isOneStep() {
    return this instanceof Step
        || (this instanceof Either either
            && either.left().isOneStep()
            && either.right().isOneStep());
  }

  default boolean leadsTo(Graph data, Node from, Node to) {
    return anyValue(data, from, to::equals);
  }

  /** The distinct values, up to the limit. */
  default Set<Node> values(Graph data, Node from, int limit) {
    Set<Node> values = new HashSet<>();
    anyValue(data, from, value -> values.add(value) && values.size() >= limit);
    return values;
  }

  default ShapePath then(ShapePath next) {
    if (this instanceof Self) {
      return next;
    }
    return next instanceof Self ? this : new Sequence(this, next);
  }

  static ShapePath along(Node property) {
    return new Step(property, true);
  }

  static ShapePath of(Path path) {
    if (path instanceof P_Path0 link) {
      return new Step(link.getNode(), link.isForward());
    } else if (path instanceof P_Inverse inverse) {
      return of(inverse.getSubPath()).reversed();
    } else if (path instanceof P_Seq sequence) {
      return of(sequence.getLeft()).then(of(sequence.getRight()));
    } else if (path instanceof P_Alt either) {
      return new Either(of(either.getLeft()), of(either.getRight()));
    } else if (path instanceof P_OneOrMore1 repeated) {
      return new Repeated(of(repeated.getSubPath()));
    } else if (path instanceof P_ZeroOrMore1 repeated) {
      return new Either(self(), new Repeated(of(repeated.getSubPath())));
    } else if (path instanceof P_ZeroOrOne optional) {
      return new Either(self(), of(optional.getSubPath()));
    }
    throw new UsageException("a shape uses the path " + path + ", which SHACL does not have");
  }

  /** The empty path. */
  record Self() implements ShapePath {
    @Override
    public boolean anyValue(Graph data, Node from, Predicate<Node> accept) {
      return accept.test(from);
    }

    @Override
    public ShapePath reversed() {
      return this;
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before) {
      return Stream.empty();
    }
  }

  /** One triple, from subject to object or back. The property may be {@link Node#ANY}. */
  record Step(Node property, boolean forward) implements ShapePath {
    @Override
    public boolean anyValue(Graph data, Node from, Predicate<Node> accept) {
      if (forward && from.isLiteral()) {
        return false;
      }
      ExtendedIterator<Triple> triples =
          forward ? data.find(from, property, Node.ANY) : data.find(Node.ANY, property, from);
      try {
        while (triples.hasNext()) {
          Triple triple = triples.next();
          if (accept.test(forward ? triple.getObject() : triple.getSubject())) {
            return true;
          }
        }
        return false;
      } finally {
        triples.close();
      }
    }

    @Override
    public boolean leadsTo(Graph data, Node from, Node to) {
      Node subject = forward ? from : to;
      return !subject.isLiteral() && data.contains(subject, property, forward ? to : from);
    }

    @Override
    public ShapePath reversed() {
      return new Step(property, !forward);
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before) {
      return Stream.of(new ShapeDependency.Near(before.reversed(), this, true));
    }
  }

  /** One path and then another. */
  record Sequence(ShapePath first, ShapePath second) implements ShapePath {
    @Override
    public boolean anyValue(Graph data, Node from, Predicate<Node> accept) {
      return first.anyValue(data, from, middle -> second.anyValue(data, middle, accept));
    }

    @Override
    public ShapePath reversed() {
      return new Sequence(second.reversed(), first.reversed());
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before) {
      return Stream.concat(first.reads(before), second.reads(before.then(first)));
    }
  }

  /** The values of both paths. */
  record Either(ShapePath left, ShapePath right) implements ShapePath {
    @Override
    public boolean anyValue(Graph data, Node from, Predicate<Node> accept) {
      return left.anyValue(data, from, accept) || right.anyValue(data, from, accept);
    }

    @Override
    public ShapePath reversed() {
      return new Either(left.reversed(), right.reversed());
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before) {
      return Stream.concat(left.reads(before), right.reads(before));
    }
  }

  /** A path taken one or more times. It uses no recursion, so a chain may be of any length. */
  record Repeated(ShapePath once) implements ShapePath {
    @Override
    public boolean anyValue(Graph data, Node from, Predicate<Node> accept) {
      Set<Node> seen = new HashSet<>();
      Deque<Node> open = new ArrayDeque<>(2);
      for (Node next = from; next != null; next = open.poll()) {
        if (once.anyValue(
            data, next, value -> seen.add(value) && open.add(value) && accept.test(value))) {
          return true;
        }
      }
      return false;
    }

    @Override
    public ShapePath reversed() {
      return new Repeated(once.reversed());
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before) {
      return once.reads(before.then(new Either(new Self(), this)));
    }
  }
}

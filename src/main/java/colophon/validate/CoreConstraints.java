package colophon.validate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.vocabulary.SHACL;

/** The constraints of SHACL Core that run directly on the graph. */
final class CoreConstraints {
  private CoreConstraints() {}

  /** Every value must meet the criterion. */
  record Each(Node component, ValueTest criterion) implements CompiledConstraint {
    @Override
    public boolean holds(Graph data, Node focus, ShapePath path) {
      return !path.anyValue(data, focus, value -> !criterion.passes().test(data, value));
    }

    @Override
    public List<Fault> faults(Graph data, Node focus, ShapePath path) {
      return path.values(data, focus, Integer.MAX_VALUE).stream()
          .filter(value -> !criterion.passes().test(data, value))
          .map(value -> Fault.at(component, value))
          .toList();
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before, ShapePath path) {
      return criterion.reads().apply(before.then(path));
    }
  }

  /** So many of the values must meet the criterion. */
  record AtLeast(Node component, int least, ValueTest criterion) implements CompiledConstraint {
    @Override
    public boolean ignoresValues() {
      return least <= 1 && criterion.equals(ValueTest.ANYTHING);
    }

    @Override
    public boolean holds(Graph data, Node focus, ShapePath path) {
      return reaches(data, focus, path, criterion, least);
    }

    @Override
    public List<Fault> faults(Graph data, Node focus, ShapePath path) {
      return holds(data, focus, path) ? List.of() : List.of(Fault.among(component, List.of()));
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before, ShapePath path) {
      return criterion.reads().apply(before.then(path));
    }
  }

  /** No more than so many of the values may meet the criterion. */
  record AtMost(Node component, int most, ValueTest criterion) implements CompiledConstraint {
    @Override
    public boolean holds(Graph data, Node focus, ShapePath path) {
      return !reaches(data, focus, path, criterion, most + 1L);
    }

    @Override
    public List<Fault> faults(Graph data, Node focus, ShapePath path) {
      Set<Node> counted = path.values(data, focus, Integer.MAX_VALUE);
      counted.removeIf(value -> !criterion.passes().test(data, value));
      return counted.size() > most ? List.of(Fault.among(component, counted)) : List.of();
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before, ShapePath path) {
      return criterion.reads().apply(before.then(path));
    }
  }

  /** One of the values must be this one. */
  record HasValue(Node value) implements CompiledConstraint {
    @Override
    public boolean holds(Graph data, Node focus, ShapePath path) {
      return path.leadsTo(data, focus, value);
    }

    @Override
    public List<Fault> faults(Graph data, Node focus, ShapePath path) {
      return holds(data, focus, path)
          ? List.of()
          : List.of(Fault.among(SHACL.HasValueConstraintComponent, List.of()));
    }
  }

  /** No value may also be a value of the other path, which is probed and never listed. */
  record Disjoint(ShapePath other) implements CompiledConstraint {
    @Override
    public boolean holds(Graph data, Node focus, ShapePath path) {
      // The top of a hierarchy has no whole and the bottom no part: neither needs a walk.
      return !path.anyValue(data, focus, value -> true)
          || !other.anyValue(data, focus, value -> true)
          || !path.anyValue(data, focus, value -> other.leadsTo(data, focus, value));
    }

    @Override
    public List<Fault> faults(Graph data, Node focus, ShapePath path) {
      return path.values(data, focus, Integer.MAX_VALUE).stream()
          .filter(value -> other.leadsTo(data, focus, value))
          .map(value -> Fault.at(SHACL.DisjointConstraintComponent, value))
          .toList();
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before, ShapePath path) {
      return other.reads(before);
    }
  }

  /** No value may have a property other than these. The shape may have a message of its own. */
  record Closed(Set<Node> allowed, boolean hasMessage) implements CompiledConstraint {
    @Override
    public List<Fault> faults(Graph data, Node focus, ShapePath path) {
      return path.values(data, focus, Integer.MAX_VALUE).stream()
          .filter(value -> !value.isLiteral())
          .flatMap(value -> data.find(value, Node.ANY, Node.ANY).toList().stream())
          .filter(triple -> !allowed.contains(triple.getPredicate()))
          .map(
              triple ->
                  new Fault(
                      SHACL.ClosedConstraintComponent,
                      triple.getObject(),
                      List.of(triple.getObject()),
                      hasMessage
                          ? null
                          : "The property <" + triple.getPredicate() + "> is not allowed here.",
                      triple.getPredicate()))
          .toList();
    }

    @Override
    public Stream<ShapeDependency> reads(ShapePath before, ShapePath path) {
      return ShapePath.along(Node.ANY).reads(before.then(path));
    }
  }

  /** No two values may have the same language tag. */
  record UniqueLanguage() implements CompiledConstraint {
    @Override
    public List<Fault> faults(Graph data, Node focus, ShapePath path) {
      Map<String, List<Node>> byLanguage = new TreeMap<>();
      for (Node value : path.values(data, focus, Integer.MAX_VALUE)) {
        if (value.isLiteral() && !value.getLiteralLanguage().isEmpty()) {
          String language = value.getLiteralLanguage().toLowerCase(Locale.ROOT);
          byLanguage.computeIfAbsent(language, unused -> new ArrayList<>()).add(value);
        }
      }
      return byLanguage.values().stream()
          .filter(values -> values.size() > 1)
          .map(values -> Fault.among(SHACL.UniqueLangConstraintComponent, values))
          .toList();
    }
  }

  /** Whether so many distinct values meet the criterion. It reads no more than it takes to tell. */
  private static boolean reaches(
      Graph data, Node focus, ShapePath path, ValueTest criterion, long count) {
    if (count <= 1) {
      return count < 1 || path.anyValue(data, focus, value -> criterion.passes().test(data, value));
    }
    Set<Node> counted = new HashSet<>(4);
    return path.anyValue(
        data,
        focus,
        value ->
            criterion.passes().test(data, value) && counted.add(value) && counted.size() >= count);
  }
}

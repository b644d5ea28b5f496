package colophon.validate;

import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/**
 * A test that a single value passes or fails.
 *
 * @param reads what the test reads, for a value at the end of the given path from the focus
 */
record ValueTest(
    BiPredicate<Graph, Node> passes, Function<ShapePath, Stream<ShapeDependency>> reads) {
  static final ValueTest ANYTHING = ofTerm(value -> true);

  /** A test of the term alone. */
  static ValueTest ofTerm(Predicate<Node> test) {
    return new ValueTest((data, value) -> test.test(value), before -> Stream.empty());
  }

  static ValueTest hasTypeAmong(Set<Node> classes) {
    ShapePath type = ShapePath.along(RDF.Nodes.type);
    return new ValueTest(
        (data, value) -> type.anyValue(data, value, classes::contains), type::reads);
  }

  ValueTest and(ValueTest other) {
    return new ValueTest(
        passes.and(other.passes),
        before -> Stream.concat(reads.apply(before), other.reads.apply(before)));
  }

  /** Passes if the number of shapes that the value conforms to is in the range. */
  static ValueTest conformsTo(List<CompiledShape> shapes, int least, int most) {
    return new ValueTest(
        (data, value) -> {
          int met = 0;
          int untried = shapes.size();
          for (CompiledShape shape : shapes) {
            untried--;
            met += shape.conforms(data, value) ? 1 : 0;
            if (met > most || met + untried < least) {
              return false;
            }
            if (met >= least && met + untried <= most) {
              return true;
            }
          }
          return least == 0;
        },
        before -> shapes.stream().flatMap(shape -> shape.reads(before)));
  }
}

package colophon.review;

import colophon.model.Kind;
import colophon.store.Comparison.Ground;
import colophon.store.Membership;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Something that grouping may have got wrong. */
public sealed interface ReviewCase {
  /** The most editions affected first, and then the likeliest. */
  static Comparator<ReviewCase> order() {
    return Comparator.comparingInt((ReviewCase it) -> -it.editions())
        .thenComparingInt(it -> it instanceof Pair ? -it.score() : it.score())
        .thenComparing(ReviewCase::key);
  }

  Kind kind();

  /** For and against. A positive weight says that the two sides are one. */
  List<Ground> reasons();

  /** How many editions an answer would affect. */
  int editions();

  /** The same for two cases that ask the same question. */
  String key();

  List<Node> entities();

  default int score() {
    return sum(reasons());
  }

  static int sum(List<Ground> reasons) {
    return reasons.stream().mapToInt(Ground::weight).sum();
  }

  static String keyOf(Node one, Node other) {
    return Stream.of(one, other).map(Node::getURI).sorted().collect(Collectors.joining(" "));
  }

  static String keyOf(Node entity, String part) {
    return entity.getURI() + " " + part;
  }

  /**
   * Two entities that may be one.
   *
   * @param other the one with more editions, which would keep its IRI
   */
  record Pair(Kind kind, Node one, Node other, List<Ground> reasons, int editions)
      implements ReviewCase {
    @Override
    public String key() {
      return keyOf(one, other);
    }

    @Override
    public List<Node> entities() {
      return List.of(one, other);
    }
  }

  /**
   * A part of an entity that may be something else.
   *
   * @param part names it among the entity's other doubtful parts
   * @param members the {@linkplain Membership#id() mentions} that make it up
   */
  record Join(
      Kind kind,
      Node entity,
      String part,
      String heading,
      Set<Long> members,
      List<Ground> reasons,
      int editions)
      implements ReviewCase {
    @Override
    public String key() {
      return keyOf(entity, part);
    }

    @Override
    public List<Node> entities() {
      return List.of(entity);
    }

    public boolean has(Membership membership) {
      return members.contains(membership.id());
    }
  }
}

package colophon.store;

import java.util.List;
import org.apache.jena.graph.Node;

/**
 * Two headings that grouping weighed against each other.
 *
 * @param entity what the first heading names
 * @param other what the second names. It is the same entity if the two were joined; otherwise the
 *     pair is a doubtful one, for a cataloguer to settle.
 * @param reasons for and against, as {@code cluster/evidence.tsv} lists them
 */
public record Comparison(
    Node entity, Node other, String heading, String otherHeading, List<Ground> reasons) {

  /**
   * One reason.
   *
   * @param name a fixed name, such as {@code SAME_ISBN}
   * @param weight positive if it speaks for a join
   * @param words one English sentence
   */
  public record Ground(String name, int weight, String words) {}

  public boolean isJoined() {
    return entity.equals(other);
  }

  /** The sum of the weights. A hundred is enough for a join. */
  public int score() {
    return reasons.stream().mapToInt(Ground::weight).sum();
  }
}

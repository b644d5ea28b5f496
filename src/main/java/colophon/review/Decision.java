package colophon.review;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * A cataloguer's answer, or an overrule that was written some other way.
 *
 * @param id names it for as long as it stands
 * @param time empty for an overrule that was not made at the desk
 * @param one for a join, the entity; for a record that was taken out, the record
 * @param part for a join, {@link ReviewCase.Join#part()}; otherwise empty
 * @param heading what the first side was called at the time
 * @param overrules the statements that give it its effect
 */
public record Decision(
    String id,
    Answer answer,
    Optional<Instant> time,
    Node one,
    Node other,
    String part,
    String heading,
    String otherHeading,
    List<Triple> overrules) {

  /** What the cataloguer said. */
  public enum Answer {
    SAME,
    DIFFERENT,
    LATER;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Answer> withKey(String key) {
      return Stream.of(values()).filter(answer -> answer.key().equals(key)).findFirst();
    }
  }

  /** The {@link ReviewCase#key()} of what it answers, wherever the IRIs have moved since. */
  String caseKey(GroupReader reader) {
    return part.isEmpty()
        ? reader.keyOf(one, other)
        : ReviewCase.keyOf(reader.current(one).orElse(one), part);
  }

  Decision with(List<Triple> statements) {
    return new Decision(id, answer, time, one, other, part, heading, otherHeading, statements);
  }
}

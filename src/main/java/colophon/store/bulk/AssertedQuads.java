package colophon.store.bulk;

import colophon.model.Ref;
import colophon.store.load.LoadStep;
import colophon.store.pack.GenerationPacker;
import colophon.store.pack.QuadRows;
import colophon.store.pack.TermNumbering;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;

/**
 * The asserted quads of a rebuild as they arrive, with their repeats, and which step gave which.
 */
final class AssertedQuads {
  /** A number from here up stands for a {@link Ref} until its record is grouped. */
  private static final int REF = 1 << 30;

  /** The graph of a row that is to be passed over. */
  static final int DROPPED = Integer.MAX_VALUE;

  private record Row(int subject, int property, int object) {}

  private record Span(LoadStep step, int from, int to) {}

  private final TermNumbering terms;
  private final QuadRows rows;
  private final List<Span> spans = new ArrayList<>();

  AssertedQuads(GenerationPacker packer) {
    this.terms = packer.terms();
    this.rows = new QuadRows(packer.scratch());
  }

  /** The graph column holds the graph's number times two, plus one if a user wrote the quad. */
  QuadRows rows() {
    return rows;
  }

  void add(Quad quad, boolean written) {
    rows.add(
        number(quad.getSubject()),
        terms.add(quad.getPredicate()),
        number(quad.getObject()),
        2 * terms.add(quad.getGraph()) + (written ? 1 : 0));
  }

  /** Credits the rows from this one to the last to a step. */
  void credit(LoadStep step, int from) {
    spans.add(new Span(step, from, rows.size()));
  }

  /**
   * Puts a record's IRIs in the place of its refs, and takes out what was outvoted or is about
   * something that was not found.
   */
  void resolve(
      int from, int to, List<Node> nodes, Map<Integer, Optional<Triple>> outvoted, BitSet unfound) {
    int[] numbers = nodes.stream().mapToInt(terms::add).toArray();
    outvoted.forEach((statement, instead) -> replace(from + statement, instead));
    Set<Row> seen = new HashSet<>();

    for (int row = from; row < to; row++) {
      int subject = resolved(rows.subject(row), numbers);
      int object = resolved(rows.object(row), numbers);
      // Two things of a record may prove to be one. The record then supports a quad only once, and
      // a link between the two is dropped. MentionResolver.quads does the same for a live write.
      boolean dropped =
          rows.graph(row) == DROPPED
              || isAmong(rows.subject(row), unfound)
              || isAmong(rows.object(row), unfound)
              || (subject == object && rows.subject(row) != rows.object(row))
              || !seen.add(new Row(subject, rows.property(row), object));
      rows.set(row, subject, rows.property(row), object, dropped ? DROPPED : rows.graph(row));
    }
  }

  /**
   * The steps that speak of each of these terms.
   *
   * @param all the terms for which every step is wanted; the others get only their first
   */
  Int2ObjectMap<List<LoadStep>> speakers(BitSet wanted, BitSet all) {
    Int2ObjectMap<List<LoadStep>> found = new Int2ObjectOpenHashMap<>();
    for (Span span : wanted.isEmpty() ? List.<Span>of() : spans) {
      for (int row = span.from(); row < span.to(); row++) {
        for (int term : new int[] {rows.subject(row), rows.object(row)}) {
          if (wanted.get(term)) {
            List<LoadStep> steps = found.computeIfAbsent(term, absent -> new ArrayList<>(1));
            if (steps.isEmpty() || (all.get(term) && !steps.getLast().equals(span.step()))) {
              steps.add(span.step());
            }
          }
        }
      }
    }
    return found;
  }

  private void replace(int row, Optional<Triple> instead) {
    instead.ifPresentOrElse(
        triple ->
            rows.set(
                row,
                number(triple.getSubject()),
                terms.add(triple.getPredicate()),
                number(triple.getObject()),
                rows.graph(row)),
        () -> rows.set(row, rows.subject(row), rows.property(row), rows.object(row), DROPPED));
  }

  private int number(Node node) {
    return node instanceof Ref ref ? REF + ref.index() : terms.add(node);
  }

  private static boolean isAmong(int number, BitSet refs) {
    return number >= REF && refs.get(number - REF);
  }

  private static int resolved(int number, int[] numbers) {
    return number >= REF ? numbers[number - REF] : number;
  }
}

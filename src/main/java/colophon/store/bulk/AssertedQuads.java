package colophon.store.bulk;

import colophon.model.Ref;
import colophon.store.load.LoadStep;
import colophon.store.pack.BitArray;
import colophon.store.pack.GenerationPacker;
import colophon.store.pack.LongArray;
import colophon.store.pack.QuadRows;
import colophon.store.pack.ScratchMap;
import colophon.store.pack.ScratchMultimap;
import colophon.store.pack.TermNumbering;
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
  /** The graph of a row that is to be passed over. */
  static final long DROPPED = -1;

  private record Row(long subject, long property, long object) {}

  private final TermNumbering terms;
  private final QuadRows rows;

  /** For each step, its number, its first row and the row after its last. */
  private final LongArray spans;

  AssertedQuads(GenerationPacker packer) {
    this.terms = packer.terms();
    this.rows = packer.newRows();
    this.spans = new LongArray(packer.scratch());
  }

  /** The graph column holds the graph's number times two, plus one if a user wrote the quad. */
  QuadRows rows() {
    return rows;
  }

  void add(Quad quad, boolean written) {
    rows.add(
        terms.add(quad.getSubject()),
        terms.add(quad.getPredicate()),
        terms.add(quad.getObject()),
        2 * terms.add(quad.getGraph()) + (written ? 1 : 0));
  }

  /** Adds a record's statements, whose rows must later go through {@link #resolve}. */
  void addUnresolved(Node graph, List<Triple> triples) {
    if (!triples.isEmpty()) {
      long column = 2 * terms.add(graph);
      for (Triple triple : triples) {
        rows.add(
            number(triple.getSubject()),
            terms.add(triple.getPredicate()),
            number(triple.getObject()),
            column);
      }
    }
  }

  /** Credits the rows from this one to the last to a step. */
  void credit(LoadStep step, long from) {
    spans.add(step.number());
    spans.add(from);
    spans.add(rows.end());
  }

  /**
   * Puts a record's IRIs in the place of its refs, and takes out what was outvoted or is about
   * something that was not found.
   */
  void resolve(
      long from,
      long to,
      List<Node> nodes,
      Map<Integer, Optional<Triple>> outvoted,
      BitSet unfound) {
    long[] numbers = nodes.stream().mapToLong(terms::add).toArray();
    outvoted.forEach((statement, instead) -> replace(from + statement, instead));
    Set<Row> seen = HashSet.newHashSet(Math.toIntExact(to - from));

    for (long row = from; row < to; row++) {
      long subject = resolved(rows.subject(row), numbers);
      long object = resolved(rows.object(row), numbers);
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
   * Lists the numbers of the steps that speak of each of these terms, under the term's hash.
   *
   * @param all the terms for which every step is wanted; the others get only their first
   */
  void findSpeakers(BitArray wanted, BitArray all, ScratchMultimap found) {
    for (long span = 0; span < spans.size() && !wanted.isEmpty(); span += 3) {
      long step = spans.get(span);
      for (long row = spans.get(span + 1), to = spans.get(span + 2); row < to; row++) {
        for (long term : new long[] {rows.subject(row), rows.object(row)}) {
          if (wanted.get(term)) {
            long last = found.last(terms.hash(term));
            if (last == ScratchMap.ABSENT || (all.get(term) && last != step)) {
              found.add(terms.hash(term), step);
            }
          }
        }
      }
    }
  }

  /** Gives back its space. */
  void clear() {
    rows.clear();
    spans.clear();
  }

  private void replace(long row, Optional<Triple> instead) {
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

  /**
   * Until its record is grouped, a {@link Ref} is an odd negative number. The negative numbers of
   * terms are doubled to make way for them, and halved again by {@link #resolve}.
   */
  private long number(Node node) {
    if (node instanceof Ref ref) {
      return ~(2L * ref.index());
    }
    long number = terms.add(node);
    return number < 0 ? 2 * number : number;
  }

  private static boolean isRef(long number) {
    return number < 0 && (number & 1) == 1;
  }

  private static int indexOf(long ref) {
    return (int) (~ref / 2);
  }

  private static boolean isAmong(long number, BitSet refs) {
    return isRef(number) && refs.get(indexOf(number));
  }

  private static long resolved(long number, long[] numbers) {
    if (isRef(number)) {
      return numbers[indexOf(number)];
    }
    return number < 0 ? number / 2 : number;
  }
}

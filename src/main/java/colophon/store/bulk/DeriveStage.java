package colophon.store.bulk;

import colophon.infer.Entailments;
import colophon.infer.InferenceRules;
import colophon.infer.Shortcut;
import colophon.infer.StatementPath;
import colophon.model.Iris;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.QuadSupport;
import colophon.store.ledger.StoreCounters;
import colophon.store.load.LoadTally;
import colophon.store.pack.GenerationPacker;
import colophon.store.pack.Parallel;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.TermNumbering;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/**
 * The fourth stage of a rebuild. It derives everything, with the reasoner's rules applied to term
 * numbers.
 */
final class DeriveStage {
  private static final int BATCH = 2048;
  private static final int PASSES = 4;
  private static final int RECENT = 1 << 17;

  /** {@link Entailments.Rule}, as numbers. */
  private record Numbered(
      LongList forward, LongList backward, LongList subjectTypes, LongList objectTypes) {}

  private final GenerationPacker packer;
  private final TermNumbering terms;
  private final InferenceRules rules;
  private final long inferred;
  private final long type;
  private final Long2ObjectMap<Numbered> forResources = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectMap<Numbered> forLiterals = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectMap<LongList> superClasses = new Long2ObjectOpenHashMap<>();

  /** Nearly every statement implies its subject's type. This drops most repeats before sorting. */
  private final long[] recentTypes = new long[2 * RECENT];

  /** Numbers the terms that it may need, so it comes before the terms are frozen. */
  private DeriveStage(GenerationPacker packer, InferenceRules rules, Iris iris) {
    this.packer = packer;
    this.terms = packer.terms();
    this.rules = rules;
    inferred = terms.add(iris.inferredGraph());
    type = terms.add(RDF.Nodes.type);
    rules.shortcuts().forEach(shortcut -> terms.add(shortcut.property()));
  }

  /** The asserted quads, each once, with all that follows from them. */
  static RowGraph run(RebuildContext context, AssertedQuads asserted, StoreCounters counters) {
    context.tally().progress("deriving", 0, PASSES);
    DeriveStage stage = new DeriveStage(context.packer(), context.schema().rules(), context.iris());
    context.packer().freeze(asserted.rows());
    return stage.derive(asserted, counters, context.tally());
  }

  private RowGraph derive(AssertedQuads asserted, StoreCounters counters, LoadTally tally) {
    QuadRows rows = asserted.rows().sorted();
    countSupport(rows, counters);
    tally.progress("deriving", 1, PASSES);
    QuadRows derived = packer.newRows();
    for (long row = rows.first(); row < rows.end(); row++) {
      entail(rows.subject(row), rows.property(row), rows.object(row), derived);
    }
    RowGraph entailed = merged(rows, derived);
    rows.clear();
    Parallel.map(
        entailed.bySubject().keys().iterator(),
        BATCH,
        new ShortcutFinder(entailed)::at,
        found -> {
          tally.progress("deriving", 2, PASSES);
          for (int i = 0; i < found.size(); i += 3) {
            derived.add(found.getLong(i), found.getLong(i + 1), found.getLong(i + 2), inferred);
            entail(found.getLong(i), found.getLong(i + 1), found.getLong(i + 2), derived);
          }
        });
    tally.progress("deriving", 3, PASSES);
    RowGraph all = merged(entailed.bySubject(), derived);
    entailed.release();
    return all;
  }

  /** Runs, at each subject, the shortcuts whose first step it has. */
  private final class ShortcutFinder {
    private final RowGraph graph;
    private final Map<Shortcut, long[]> firstSteps = new LinkedHashMap<>();

    ShortcutFinder(RowGraph graph) {
      this.graph = graph;
      for (Shortcut shortcut : rules.shortcuts()) {
        firstSteps.put(
            shortcut,
            shortcut.paths().stream()
                .mapToLong(path -> terms.find(path.getFirst()))
                .distinct()
                .toArray());
      }
    }

    /** Triples, as three numbers each. */
    LongList at(long subject) {
      LongList found = new LongArrayList();
      firstSteps.forEach(
          (shortcut, steps) -> {
            if (hasAny(subject, steps)) {
              long property = terms.find(shortcut.property());
              for (StatementPath route : shortcut.routes(graph, terms.node(subject))) {
                found.addAll(LongList.of(subject, property, terms.find(route.end())));
              }
            }
          });
      return found;
    }

    private boolean hasAny(long subject, long[] properties) {
      for (long property : properties) {
        if (graph.seek(subject, property, 0) < graph.seek(subject, property + 1, 0)) {
          return true;
        }
      }
      return false;
    }
  }

  /** Keeps one row of each quad, and notes how many there were. */
  private void countSupport(QuadRows rows, StoreCounters counters) {
    long kept = rows.first();
    long end = rows.end();
    for (long row = kept; row < end; ) {
      long first = row;
      long graph = rows.graph(first) >> 1;
      long records = 0;
      boolean written = false;
      for (; row < end && rows.sameTriple(row, first) && rows.graph(row) >> 1 == graph; row++) {
        written |= rows.graph(row) % 2 == 1;
        records += 1 - rows.graph(row) % 2;
      }
      if (rows.graph(first) == AssertedQuads.DROPPED) {
        continue;
      }
      long subject = rows.subject(first);
      long property = rows.property(first);
      long object = rows.object(first);
      QuadSupport support = new QuadSupport(records, written);
      if (support.needsRow()) {
        support.save(
            packer,
            LedgerHash.ofTerms(
                terms.hash(graph), terms.hash(subject), terms.hash(property), terms.hash(object)));
      }
      if (written) {
        StoreCounters.count(counters.written, terms.node(graph), 1);
      }
      rows.set(kept++, subject, property, object, graph);
    }
    rows.truncate(kept);
  }

  private void entail(long subject, long property, long object, QuadRows out) {
    Numbered rule = ruleFor(property, terms.isResource(object));
    for (int i = 0; i < rule.forward().size(); i++) {
      out.add(subject, rule.forward().getLong(i), object, inferred);
    }
    for (int i = 0; i < rule.backward().size(); i++) {
      out.add(object, rule.backward().getLong(i), subject, inferred);
    }
    addTypes(subject, rule.subjectTypes(), out);
    addTypes(object, rule.objectTypes(), out);
    if (property == type) {
      addTypes(
          subject,
          superClasses.computeIfAbsent(
              object, absent -> numbers(rules.entailments().superClassesOf(terms.node(object)))),
          out);
    }
  }

  private void addTypes(long node, LongList types, QuadRows out) {
    for (int i = 0; i < types.size(); i++) {
      long one = types.getLong(i);
      int slot = 2 * ((int) HashCommon.mix(HashCommon.mix(node) + one) & (RECENT - 1));
      if (recentTypes[slot] != node + 1 || recentTypes[slot + 1] != one) {
        recentTypes[slot] = node + 1;
        recentTypes[slot + 1] = one;
        out.add(node, type, one, inferred);
      }
    }
  }

  private Numbered ruleFor(long property, boolean objectIsResource) {
    Long2ObjectMap<Numbered> known = objectIsResource ? forResources : forLiterals;
    Numbered numbered = known.get(property);
    if (numbered == null) {
      Entailments.Rule rule = rules.entailments().ruleFor(terms.node(property), objectIsResource);
      numbered =
          new Numbered(
              numbers(rule.forward()),
              numbers(rule.backward()),
              numbers(rule.subjectTypes()),
              numbers(rule.objectTypes()));
      known.put(property, numbered);
    }
    return numbered;
  }

  /** These are terms of the ontology, whose graph was numbered with the rest. */
  private LongList numbers(List<Node> nodes) {
    return LongArrayList.toList(nodes.stream().mapToLong(terms::find));
  }

  /**
   * Merges derived rows into sorted ones, and keeps a derived row only where no other row has its
   * triple. It empties the derived rows.
   */
  private RowGraph merged(QuadRows known, QuadRows unsorted) {
    QuadRows derived = unsorted.sorted();
    unsorted.clear();
    QuadRows all = packer.newRows();
    long row = known.first();
    long next = derived.first();
    while (row < known.end() || next < derived.end()) {
      if (next == derived.end()
          || (row < known.end() && known.compareTriple(row, derived, next) <= 0)) {
        all.add(known.subject(row), known.property(row), known.object(row), known.graph(row));
        row++;
      } else {
        if (all.size() == 0 || all.compareTriple(all.end() - 1, derived, next) != 0) {
          all.add(derived.subject(next), derived.property(next), derived.object(next), inferred);
        }
        next++;
      }
    }
    derived.clear();
    all.indexSubjects();
    return new RowGraph(terms, all);
  }
}

package colophon.store.bulk;

import colophon.infer.Entailments;
import colophon.infer.InferenceRules;
import colophon.infer.Shortcut;
import colophon.infer.StatementPath;
import colophon.model.Iris;
import colophon.store.ledger.LedgerHash;
import colophon.store.ledger.QuadSupport;
import colophon.store.ledger.StoreCounters;
import colophon.store.pack.GenerationPacker;
import colophon.store.pack.Parallel;
import colophon.store.pack.QuadRows;
import colophon.store.pack.RowGraph;
import colophon.store.pack.TermNumbering;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/**
 * The fourth stage of a rebuild. It derives everything, with the reasoner's rules applied to term
 * numbers.
 */
final class DeriveStage {
  private static final int BATCH = 2048;

  /** {@link Entailments.Rule}, as numbers. */
  private record Numbered(
      IntList forward, IntList backward, IntList subjectTypes, IntList objectTypes) {}

  private final GenerationPacker packer;
  private final TermNumbering terms;
  private final InferenceRules rules;
  private final int inferred;
  private final int type;
  private final Int2ObjectMap<Numbered> forResources = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Numbered> forLiterals = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<IntList> superClasses = new Int2ObjectOpenHashMap<>();

  /** Nearly every statement implies its subject's type. This drops most repeats before sorting. */
  private final long[] recentTypes = new long[1 << 18];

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
    context.tally().progress("deriving", 0, 0);
    DeriveStage stage = new DeriveStage(context.packer(), context.schema().rules(), context.iris());
    context.packer().freeze(asserted.rows());
    return stage.derive(asserted, counters);
  }

  private RowGraph derive(AssertedQuads asserted, StoreCounters counters) {
    QuadRows rows = asserted.rows().sorted(terms.size());
    countSupport(rows, counters);
    for (int row = 0, size = rows.size(); row < size; row++) {
      entail(rows.subject(row), rows.property(row), rows.object(row), rows);
    }
    RowGraph entailed = merged(rows);
    QuadRows shortcuts = new QuadRows(packer.scratch());
    Parallel.map(
        IntStream.range(0, terms.size())
            .filter(term -> entailed.bySubject().start(term) < entailed.bySubject().start(term + 1))
            .iterator(),
        BATCH,
        new ShortcutFinder(entailed)::at,
        found -> {
          for (int i = 0; i < found.size(); i += 3) {
            shortcuts.add(found.getInt(i), found.getInt(i + 1), found.getInt(i + 2), inferred);
          }
        });
    QuadRows all = entailed.bySubject();
    for (int row = 0; row < shortcuts.size(); row++) {
      all.add(shortcuts.subject(row), shortcuts.property(row), shortcuts.object(row), inferred);
      entail(shortcuts.subject(row), shortcuts.property(row), shortcuts.object(row), all);
    }
    shortcuts.truncate(0);
    return merged(all);
  }

  /** Runs, at each subject, the shortcuts whose first step it has. */
  private final class ShortcutFinder {
    private final RowGraph graph;
    private final Map<Shortcut, int[]> firstSteps = new LinkedHashMap<>();

    ShortcutFinder(RowGraph graph) {
      this.graph = graph;
      for (Shortcut shortcut : rules.shortcuts()) {
        firstSteps.put(
            shortcut,
            shortcut.paths().stream()
                .mapToInt(path -> terms.find(path.getFirst()))
                .distinct()
                .toArray());
      }
    }

    /** Triples, as three numbers each. */
    IntList at(int subject) {
      IntList found = new IntArrayList();
      firstSteps.forEach(
          (shortcut, steps) -> {
            if (hasAny(subject, steps)) {
              int property = terms.find(shortcut.property());
              for (StatementPath route : shortcut.routes(graph, terms.node(subject))) {
                found.addAll(IntList.of(subject, property, terms.find(route.end())));
              }
            }
          });
      return found;
    }

    private boolean hasAny(int subject, int[] properties) {
      for (int property : properties) {
        if (graph.seek(subject, property, 0) < graph.seek(subject, property + 1, 0)) {
          return true;
        }
      }
      return false;
    }
  }

  /** Keeps one row of each quad, and notes how many there were. */
  private void countSupport(QuadRows rows, StoreCounters counters) {
    int kept = 0;
    int size = rows.size();
    for (int row = 0; row < size; ) {
      int first = row;
      int graph = rows.graph(first) / 2;
      long records = 0;
      boolean written = false;
      for (; row < size && rows.sameTriple(row, first) && rows.graph(row) / 2 == graph; row++) {
        written |= rows.graph(row) % 2 == 1;
        records += 1 - rows.graph(row) % 2;
      }
      if (rows.graph(first) == AssertedQuads.DROPPED) {
        continue;
      }
      int subject = rows.subject(first);
      int property = rows.property(first);
      int object = rows.object(first);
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

  private void entail(int subject, int property, int object, QuadRows out) {
    Numbered rule = ruleFor(property, terms.isResource(object));
    for (int i = 0; i < rule.forward().size(); i++) {
      out.add(subject, rule.forward().getInt(i), object, inferred);
    }
    for (int i = 0; i < rule.backward().size(); i++) {
      out.add(object, rule.backward().getInt(i), subject, inferred);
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

  private void addTypes(int node, IntList types, QuadRows out) {
    for (int i = 0; i < types.size(); i++) {
      long pair = ((long) node << 32 | types.getInt(i)) + 1;
      int slot = (int) HashCommon.mix(pair) & (recentTypes.length - 1);
      if (recentTypes[slot] != pair) {
        recentTypes[slot] = pair;
        out.add(node, type, types.getInt(i), inferred);
      }
    }
  }

  private Numbered ruleFor(int property, boolean objectIsResource) {
    Int2ObjectMap<Numbered> known = objectIsResource ? forResources : forLiterals;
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
  private IntList numbers(List<Node> nodes) {
    return IntArrayList.toList(nodes.stream().mapToInt(terms::find));
  }

  /** Sorts, and keeps a derived row only where no other row has its triple. */
  private RowGraph merged(QuadRows unsorted) {
    QuadRows rows = unsorted.sorted(terms.size());
    unsorted.truncate(0);
    int kept = 0;
    int size = rows.size();
    for (int row = 0; row < size; ) {
      int first = row;
      int keptBefore = kept;
      int subject = rows.subject(first);
      int property = rows.property(first);
      int object = rows.object(first);
      for (; row < size && rows.sameTriple(row, first); row++) {
        if (rows.graph(row) != inferred) {
          rows.set(kept++, subject, property, object, rows.graph(row));
        }
      }
      if (kept == keptBefore) {
        rows.set(kept++, subject, property, object, inferred);
      }
    }
    rows.truncate(kept);
    rows.indexSubjects(terms.size());
    return new RowGraph(terms, rows);
  }
}

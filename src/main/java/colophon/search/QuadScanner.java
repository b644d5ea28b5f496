package colophon.search;

import colophon.store.Snapshot;
import colophon.store.tdb.BTreeFile;
import colophon.store.tdb.QuadIndexes;
import colophon.store.tdb.QuadScan;
import colophon.store.tdb.QuadTree;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/**
 * Reads a subject's statements by their term numbers. Decoding a term costs far more than stepping
 * over it, and the index has no use for most of them.
 */
final class QuadScanner {
  /** A subject with more statements is a hub, and is read property by property. */
  private static final int HUB = 1000;

  private static final int MOST_VALUES = 2000;
  private static final int SUBJECT = 0;
  private static final int PROPERTY = 1;
  private static final int OBJECT = 2;

  /** Workers take subjects in runs, since neighbours in the index share cached terms. */
  private static final int RUN = 512;

  private final QuadIndexes indexes;
  private final QuadTree bySubject;
  private final Long2ObjectMap<PropertyRole> roles = new Long2ObjectOpenHashMap<>();

  QuadScanner(Snapshot snapshot) {
    indexes = QuadIndexes.of(snapshot.dataset());
    bySubject = indexes.tree(BTreeFile.SPOG);
    Map<Node, PropertyRole> table = PropertyRole.table(snapshot.ontology());
    for (Node property : snapshot.statistics().properties().keySet()) {
      PropertyRole role = table.getOrDefault(property, PropertyRole.TEXT);
      if (role != PropertyRole.IGNORED) {
        roles.put(indexes.number(property), role);
      }
    }
  }

  Node node(long number) {
    return indexes.term(number);
  }

  /** Visits one worker's share of the subjects, other than the instances of the given classes. */
  void forEachSubject(int worker, int workers, List<Node> except, Consumer<Node> visitor) {
    LongSet classes = LongOpenHashSet.toSet(except.stream().mapToLong(indexes::number));
    long type = indexes.number(RDF.Nodes.type);
    QuadScan quads = bySubject.scan();
    boolean more = quads.next();
    for (long count = 0; more; count++) {
      long subject = quads.column(SUBJECT);
      boolean wanted = count / RUN % workers == worker;
      for (; more && quads.column(SUBJECT) == subject; more = quads.next()) {
        wanted =
            wanted && !(quads.column(PROPERTY) == type && classes.contains(quads.column(OBJECT)));
      }
      if (wanted) {
        visitor.accept(node(subject));
      }
    }
  }

  Map<PropertyRole, LongList> statements(Node subject) {
    Map<PropertyRole, LongList> values = new EnumMap<>(PropertyRole.class);
    long number = indexes.number(subject);
    if (!collect(bySubject.scan(number), HUB, values)) {
      values.clear();
      roles
          .keySet()
          .forEach(property -> collect(bySubject.scan(number, property), MOST_VALUES, values));
    }
    return values;
  }

  List<Node> values(Node subject, Node property) {
    return values(indexes.number(subject), property);
  }

  List<Node> values(long subject, Node property) {
    List<Node> values = new ArrayList<>(1);
    for (QuadScan quads = bySubject.scan(subject, indexes.number(property)); quads.next(); ) {
      values.add(node(quads.column(OBJECT)));
    }
    return values;
  }

  /** Returns whether it came to the end within the limit. */
  private boolean collect(QuadScan quads, int limit, Map<PropertyRole, LongList> values) {
    for (int count = 0; count < limit && quads.next(); count++) {
      PropertyRole role = roles.get(quads.column(PROPERTY));
      if (role != null) {
        values.computeIfAbsent(role, unused -> new LongArrayList(4)).add(quads.column(OBJECT));
      }
    }
    return !quads.next();
  }
}

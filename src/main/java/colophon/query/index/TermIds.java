package colophon.query.index;

import colophon.query.limit.QueryBudget;
import colophon.store.tdb.QuadIndexes;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.impl.Util;
import org.jspecify.annotations.Nullable;

/**
 * The ids of terms, as they stand in the indexes. A term that the store lacks gets an id for the
 * length of one query, so that equal ids always mean the same term.
 */
public final class TermIds {
  /** No term: a wildcard in a search, and an unbound variable in a row. */
  public static final long ANY = QuadIndexes.ABSENT + 1;

  /** Ids below the inline values are offsets in a file, and no file is this long. */
  private static final long FIRST_UNSTORED = ANY + 1;

  private static final int CACHED = 1 << 11;

  private final QuadIndexes table;
  private final QueryBudget.MemoryAccount memory;
  private final Object2LongMap<Node> unstoredIds = new Object2LongOpenHashMap<>();
  private final List<Node> unstored = new ArrayList<>();
  private final long[] recentIds = new long[CACHED];
  private final Node[] recentNodes = new Node[CACHED];

  public TermIds(QuadIndexes table, QueryBudget budget) {
    this.table = table;
    this.memory = budget.account();
  }

  /** The id that a term has already, or {@link QuadIndexes#ABSENT}. It keeps nothing. */
  public long find(Node node) {
    long known = unstoredIds.getOrDefault(node, ANY);
    return known == ANY ? table.number(node) : known;
  }

  public long id(Node node) {
    long known = find(node);
    if (known != QuadIndexes.ABSENT) {
      return known;
    }
    memory.add(QueryBudget.bytesOf(node));
    long id = FIRST_UNSTORED + unstored.size();
    unstored.add(node);
    unstoredIds.put(node, id);
    return id;
  }

  public Node node(long id) {
    if (id >= FIRST_UNSTORED) {
      return unstored.get((int) (id - FIRST_UNSTORED));
    }
    int slot = (int) HashCommon.mix(id) & (CACHED - 1);
    if (recentNodes[slot] == null || recentIds[slot] != id) {
      recentNodes[slot] = table.term(id);
      recentIds[slot] = id;
    }
    return recentNodes[slot];
  }

  /** Whether the id is that of a term in the store. */
  static boolean isStored(long id) {
    return id < QuadIndexes.ABSENT;
  }

  public boolean isIri(long id) {
    return isStored(id) ? table.isIri(id) : node(id).isURI();
  }

  /** The same as {@link #textOf} for the term with this id, but with no node made. */
  public @Nullable String text(long id, boolean ofAnyTerm) {
    if (!isStored(id)) {
      return textOf(node(id), ofAnyTerm);
    }
    return ofAnyTerm ? table.lexicalForm(id) : table.plainString(id);
  }

  /**
   * The text of a plain string, or null for another term.
   *
   * @param ofAnyTerm whether an IRI and any literal have a text too, as they have for STR
   */
  public static @Nullable String textOf(@Nullable Node term, boolean ofAnyTerm) {
    if (term != null && term.isLiteral()) {
      return ofAnyTerm || Util.isSimpleString(term) ? term.getLiteralLexicalForm() : null;
    }
    return term != null && ofAnyTerm && term.isURI() ? term.getURI() : null;
  }
}

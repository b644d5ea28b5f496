package colophon.search;

import colophon.store.CheckReport;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.StoreException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The full-text index of a store, in its {@code search} folder. While it is open, a write can be
 * found as soon as it returns. The folder holds nothing that cannot be built again from the store.
 * Any thread may search. Close it before the store.
 */
public final class SearchIndex implements AutoCloseable {
  /** How many matching entities a search looks at. */
  public static final int MOST_MATCHES = 10_000;

  /** How many values of a facet a search gives, other than dates. */
  public static final int MOST_FACET_VALUES = 40;

  private static final int MOST_SUGGESTED = 2000;
  private static final Logger LOG = LoggerFactory.getLogger(SearchIndex.class);

  private final Store store;
  private final Path folder;
  private final AlphabeticalIndex alphabet = new AlphabeticalIndex();
  private volatile IndexFiles files;
  private boolean closed;

  private SearchIndex(Store store) throws IOException {
    this.store = store;
    folder = store.directory().resolve("search");
    files = openOrCreate();
  }

  /** Opens the index, and catches up with the store or builds it anew, as needed. */
  public static SearchIndex open(Store store) {
    SearchIndex index;
    try {
      index = new SearchIndex(store);
    } catch (IOException e) {
      throw failure(e);
    }
    try {
      index.catchUp();
    } catch (IOException | RuntimeException e) {
      index.startAfresh(e);
    }
    store.afterCommit(index::follow);
    return index;
  }

  /**
   * Searches names, statements and notes, and groups the results by work and by family. Blank text
   * matches everything that the filters let through.
   */
  public SearchResults search(String text, Map<Facet, String> filters, int offset, int limit) {
    SearchQueryBuilder queries = new SearchQueryBuilder(text);
    Query query = text.isBlank() ? new MatchAllDocsQuery() : queries.anywhere();
    Query agents = FacetValue.of(EntityType.AGENT).query();
    List<Query> narrower =
        List.of(
            queries.exact(), SearchQueryBuilder.within(queries.named(), agents), queries.named());
    boolean byWork = !BoundedCollector.listsSingly(filters.getOrDefault(Facet.TYPE, ""));
    return read(
        searcher -> {
          BoundedCollector matches = new BoundedCollector(searcher, byWork);
          boolean complete =
              matches.gather(SearchQueryBuilder.filtered(query, filters), narrower, MOST_MATCHES);
          ResultRanker ranking = new ResultRanker(matches.all(), searcher.storedFields(), byWork);
          return new SearchResults(
              ranking.size(),
              complete,
              ranking.groups(offset, limit),
              new FacetCounter(matches.all(), searcher.getLeafContexts())
                  .commonest(MOST_FACET_VALUES));
        });
  }

  /**
   * The entities that have every word in their names, statements or notes, best first and not
   * grouped.
   *
   * @param rdfClass the class that they must have, or null for any
   */
  public List<SearchHit> find(String text, @Nullable Node rdfClass, int limit) {
    SearchQueryBuilder queries = new SearchQueryBuilder(text);
    List<Query> narrower = List.of(queries.exact(), queries.named());
    return hits(
        ofClass(queries.anywhere(), rdfClass), narrower, Math.max(limit, MOST_MATCHES), limit);
  }

  /**
   * The entities that the text may name, in any word order. If none has all the words, those with
   * half of them will do, after misspelt words are corrected.
   */
  public List<SearchHit> candidates(String name, @Nullable Node rdfClass, int limit) {
    SearchQueryBuilder queries = new SearchQueryBuilder(name);
    List<Query> narrower = List.of(queries.exact(), queries.named());
    List<SearchHit> hits =
        hits(ofClass(queries.byName(), rdfClass), narrower, MOST_SUGGESTED, limit);
    if (!hits.isEmpty()) {
      return hits;
    }
    SearchQueryBuilder loose = new SearchQueryBuilder(correction(name).orElse(name));
    return hits(
            ofClass(loose.byPartOfName(), rdfClass), List.of(loose.named()), MOST_MATCHES, limit)
        .stream()
        .map(
            hit ->
                new SearchHit(
                    hit.entity(), hit.type(), hit.score() % SearchQueryBuilder.EXACT, false))
        .toList();
  }

  /**
   * The entities with a name that the text could be the start of. Without a class, a work stands
   * for its expressions, editions and copies.
   */
  public List<SearchHit> suggest(String typed, @Nullable Node rdfClass, int limit) {
    if (typed.isBlank()) {
      return List.of();
    }
    SearchQueryBuilder queries = new SearchQueryBuilder(typed);
    Query query = ofClass(queries.completing(), rdfClass);
    List<Query> narrower = List.of(queries.exact(), queries.opening());
    return read(
        searcher -> rank(searcher, query, narrower, MOST_SUGGESTED, rdfClass == null).hits(limit));
  }

  /** The text with its unknown words replaced by near ones, if there are any. */
  public Optional<String> correction(String text) {
    return read(searcher -> new SpellingCorrector(searcher).wordByWord(text));
  }

  /** The nearest spelling of the text that finds something within the filters, if it differs. */
  public Optional<String> respelling(String text, Map<Facet, String> filters) {
    return read(searcher -> new SpellingCorrector(searcher).asAWhole(text, filters));
  }

  /**
   * A stretch of the alphabetical index of concepts, agents or places.
   *
   * @param language {@code en} or {@code hu}, whose collation gives the order
   * @param skip how many to leave out of the headings that file at or after {@code from}
   */
  public List<BrowseHeading> headings(
      EntityType section, String language, String from, int skip, int limit) {
    return read(
        searcher -> alphabet.read(searcher.getIndexReader(), section, language, from, skip, limit));
  }

  /** Compares every entry with what the store gives. The report counts entries, not quads. */
  public synchronized CheckReport check() {
    try (Snapshot snapshot = store.snapshot()) {
      return files.search(new Indexer(snapshot)::check);
    } catch (IOException | UncheckedIOException e) {
      return new CheckReport(0, 1, List.of("the search index is damaged: " + e.getMessage()));
    }
  }

  /** Builds the index again. Searches go on meanwhile, unless the files are beyond use. */
  public synchronized void repair() {
    try {
      files.invalidate();
      catchUp();
    } catch (IOException | RuntimeException e) {
      startAfresh(e);
    }
  }

  private synchronized void startAfresh(Exception cause) {
    LOG.warn("The search index is damaged and is being built again: {}", cause.toString());
    try {
      IOUtils.closeWhileHandlingException(files);
      files = IndexFiles.create(folder);
      catchUp();
    } catch (IOException | UncheckedIOException e) {
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      try {
        files.close();
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }

  /** The write has been made by now, so a failure here must not look like its refusal. */
  private synchronized void follow() {
    if (closed) {
      return;
    }
    try {
      if (!files.writer().isOpen()) {
        IOUtils.closeWhileHandlingException(files);
        files = openOrCreate();
      }
      catchUp();
    } catch (IOException | RuntimeException e) {
      LOG.warn("The search index is behind the store until the next write: {}", e.toString());
    }
  }

  private IndexFiles openOrCreate() throws IOException {
    try {
      return IndexFiles.open(folder);
    } catch (IOException | RuntimeException e) {
      LOG.warn("The search index is damaged and is being built again: {}", e.getMessage());
      return IndexFiles.create(folder);
    }
  }

  private synchronized void catchUp() throws IOException {
    try (Snapshot snapshot = store.snapshot()) {
      long behind = snapshot.position() - files.position();
      long entries = files.writer().getDocStats().numDocs;
      if (!files.isOf(store.epoch()) || behind < 0 || behind > Math.max(entries, 1000)) {
        rebuild(snapshot);
      } else if (behind > 0) {
        files.search(
            before -> {
              new Indexer(snapshot)
                  .update(files.position(), before.getIndexReader(), files.writer());
              return before;
            });
      }
      files.publish(store.epoch(), snapshot.position());
    }
  }

  private void rebuild(Snapshot snapshot) throws IOException {
    files.invalidate();
    files.writer().deleteAll();
    SearchIndexBuilder.run(store, snapshot, files.writer());
  }

  private List<SearchHit> hits(Query query, List<Query> narrower, int looked, int limit) {
    return read(searcher -> rank(searcher, query, narrower, looked, false).hits(limit));
  }

  private static ResultRanker rank(
      IndexSearcher searcher, Query query, List<Query> narrower, int looked, boolean byWork)
      throws IOException {
    BoundedCollector matches = new BoundedCollector(searcher, byWork);
    matches.gather(query, narrower, looked);
    return new ResultRanker(matches.all(), searcher.storedFields(), byWork);
  }

  private static Query ofClass(Query query, @Nullable Node rdfClass) {
    return rdfClass == null
        ? query
        : SearchQueryBuilder.within(
            query,
            new TermQuery(new Term(DocumentFields.CLASS, DocumentFields.id(rdfClass).bytes())));
  }

  private <T> T read(IOFunction<IndexSearcher, T> search) {
    try {
      return files.search(search);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static StoreException failure(Exception cause) {
    return new StoreException("the search index failed: " + cause.getMessage(), cause);
  }
}

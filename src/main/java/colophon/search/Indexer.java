package colophon.search;

import colophon.model.Col;
import colophon.model.IsoThes;
import colophon.model.Lrm;
import colophon.store.Change;
import colophon.store.CheckReport;
import colophon.store.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.StringHelper;

/**
 * Makes the entries of one snapshot, on the thread that holds it. {@link SearchIndex} decides
 * whether to update the index or build it again.
 */
final class Indexer {
  /**
   * A nomen or a tracing is found as its owner, a record as what it describes, and a family as its
   * works.
   */
  private static final List<Node> UNLISTED =
      List.of(
          Lrm.Nomen,
          Col.Record,
          Col.Family,
          Col.term("Reference"),
          Col.term("Decision"),
          IsoThes.CompoundEquivalence);

  private static final int EXAMPLES = 100;

  private final Snapshot snapshot;
  private final QuadScanner scanner;
  private final EntityFactsReader facts;
  private final DocumentFields fields = new DocumentFields();

  Indexer(Snapshot snapshot) {
    this.snapshot = snapshot;
    scanner = new QuadScanner(snapshot);
    facts = new EntityFactsReader(scanner, snapshot.iris());
  }

  void addAll(int worker, int workers, IndexWriter writer) {
    forEachEntry(worker, workers, entry -> writer.addDocument(fields.document(entry)));
  }

  /**
   * Renews the entries of what changed after a position, and of those that borrowed something that
   * is now different. One more book by an author changes her, but renews none of her other books.
   */
  void update(long after, IndexReader before, IndexWriter writer) throws IOException {
    Set<Node> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>();
    try (Stream<Change> changes = snapshot.changes(after)) {
      changes.map(Change::entity).filter(seen::add).forEach(open::add);
    }
    while (!open.isEmpty()) {
      Node entity = open.remove();
      Optional<SearchEntry> entry = entryOf(entity);
      if (entry.isPresent()) {
        writer.updateDocument(DocumentFields.id(entity), fields.document(entry.get()));
      } else {
        writer.deleteDocuments(DocumentFields.id(entity));
      }
      BytesRef loan = DocumentFields.loan(entity, facts.loanOf(entity).fingerprint());
      for (LeafReaderContext leaf : before.leaves()) {
        staleBorrowers(leaf.reader(), entity, loan).stream().filter(seen::add).forEach(open::add);
      }
    }
  }

  CheckReport check(IndexSearcher searcher) throws IOException {
    IndexReader reader = searcher.getIndexReader();
    for (LeafReaderContext leaf : reader.leaves()) {
      leaf.reader().checkIntegrity();
    }
    FixedBitSet expected = new FixedBitSet(reader.maxDoc());
    Differences differences = new Differences();
    forEachEntry(
        0,
        1,
        entry -> {
          ScoreDoc[] found =
              searcher.search(new TermQuery(DocumentFields.id(entry.entity)), 1).scoreDocs;
          if (found.length == 0) {
            differences.add("lacks", entry.entity.getURI());
            return;
          }
          expected.set(found[0].doc);
          NumericDocValues digests = MultiDocValues.getNumericValues(reader, DocumentFields.DIGEST);
          if (!digests.advanceExact(found[0].doc) || digests.longValue() != entry.digest()) {
            differences.add("is out of date for", entry.entity.getURI());
          }
        });
    Bits live = MultiBits.getLiveDocs(reader);
    for (int document = 0; document < reader.maxDoc(); document++) {
      if ((live == null || live.get(document)) && !expected.get(document)) {
        differences.add(
            "should not have", reader.storedFields().document(document).get(DocumentFields.IRI));
      }
    }
    return new CheckReport(reader.numDocs(), differences.count, differences.examples);
  }

  private void forEachEntry(int worker, int workers, IOConsumer<SearchEntry> sink) {
    scanner.forEachSubject(
        worker,
        workers,
        UNLISTED,
        subject -> {
          try {
            Optional<SearchEntry> entry = entryOf(subject);
            if (entry.isPresent()) {
              sink.accept(entry.get());
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private Optional<SearchEntry> entryOf(Node entity) {
    if (!entity.isURI() || snapshot.ontology().graph().contains(entity, Node.ANY, Node.ANY)) {
      return Optional.empty();
    }
    EntityFacts own = facts.of(entity);
    boolean silent =
        own.names().isEmpty() && own.texts().isEmpty() && own.foreignNomens().isEmpty();
    return silent || !Collections.disjoint(own.classes(), UNLISTED)
        ? Optional.empty()
        : Optional.of(new SearchEntry(entity, own, facts));
  }

  private static List<Node> staleBorrowers(LeafReader segment, Node lender, BytesRef current)
      throws IOException {
    List<Node> stale = new ArrayList<>();
    BytesRef prefix = DocumentFields.id(lender).bytes();
    TermsEnum loans = Terms.getTerms(segment, DocumentFields.LENDER).iterator();
    BytesRef loan = loans.seekCeil(prefix) == TermsEnum.SeekStatus.END ? null : loans.term();
    for (; loan != null && StringHelper.startsWith(loan, prefix); loan = loans.next()) {
      if (loan.equals(current)) {
        continue;
      }
      Bits live = segment.getLiveDocs();
      StoredFields stored = segment.storedFields();
      PostingsEnum borrowers = loans.postings(null, PostingsEnum.NONE);
      while (borrowers.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(borrowers.docID())) {
          stale.add(
              NodeFactory.createURI(stored.document(borrowers.docID()).get(DocumentFields.IRI)));
        }
      }
    }
    return stale;
  }

  private static final class Differences {
    private final List<String> examples = new ArrayList<>();
    private long count;

    void add(String fault, String iri) {
      if (count++ < EXAMPLES) {
        examples.add("the search index " + fault + " <" + iri + ">");
      }
    }
  }
}

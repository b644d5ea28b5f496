package colophon.search;

import colophon.model.Col;
import colophon.model.IsoThes;
import colophon.model.Lrm;
import colophon.store.Change;
import colophon.store.CheckReport;
import colophon.store.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BitSet;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.SparseFixedBitSet;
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
  private static final int NONE = DocIdSetIterator.NO_MORE_DOCS;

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
   * What is still to do is kept as a bit for each entry, however many changes there are.
   */
  void update(long after, IndexReader before, IndexWriter writer) throws IOException {
    BitSet stale = new SparseFixedBitSet(before.maxDoc() + 1);
    BitSet renewed = new SparseFixedBitSet(before.maxDoc() + 1);
    try (Stream<Change> changes = snapshot.changes(after)) {
      for (Iterator<Change> each = changes.iterator(); each.hasNext(); ) {
        Node entity = each.next().entity();
        int document = documentOf(entity, before);
        if (document == NONE || !renewed.getAndSet(document)) {
          renew(entity, before, writer, stale);
        }
      }
    }
    StoredFields stored = before.storedFields();
    while (stale.nextSetBit(0) != NONE) {
      for (int document = stale.nextSetBit(0);
          document != NONE;
          document = stale.nextSetBit(document)) {
        stale.clear(document);
        if (!renewed.getAndSet(document)) {
          String iri = stored.document(document).get(DocumentFields.IRI);
          renew(NodeFactory.createURI(iri), before, writer, stale);
        }
      }
    }
  }

  /** Writes the entity's entry again, and marks the entries that have borrowed otherwise. */
  private void renew(Node entity, IndexReader before, IndexWriter writer, BitSet stale)
      throws IOException {
    Optional<SearchEntry> entry = entryOf(entity);
    if (entry.isPresent()) {
      writer.updateDocument(DocumentFields.id(entity), fields.document(entry.get()));
    } else {
      writer.deleteDocuments(DocumentFields.id(entity));
    }
    BytesRef loan = DocumentFields.loan(entity, facts.loanOf(entity).fingerprint());
    for (LeafReaderContext segment : before.leaves()) {
      markBorrowers(segment, entity, loan, stale);
    }
  }

  private static int documentOf(Node entity, IndexReader reader) throws IOException {
    Term id = DocumentFields.id(entity);
    for (LeafReaderContext segment : reader.leaves()) {
      PostingsEnum entries = segment.reader().postings(id, PostingsEnum.NONE);
      Bits live = segment.reader().getLiveDocs();
      while (entries != null && entries.nextDoc() != NONE) {
        if (live == null || live.get(entries.docID())) {
          return segment.docBase + entries.docID();
        }
      }
    }
    return NONE;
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

  private static void markBorrowers(
      LeafReaderContext segment, Node lender, BytesRef current, BitSet stale) throws IOException {
    BytesRef prefix = DocumentFields.id(lender).bytes();
    TermsEnum loans = Terms.getTerms(segment.reader(), DocumentFields.LENDER).iterator();
    BytesRef loan = loans.seekCeil(prefix) == TermsEnum.SeekStatus.END ? null : loans.term();
    for (; loan != null && StringHelper.startsWith(loan, prefix); loan = loans.next()) {
      if (loan.equals(current)) {
        continue;
      }
      Bits live = segment.reader().getLiveDocs();
      PostingsEnum borrowers = loans.postings(null, PostingsEnum.NONE);
      while (borrowers.nextDoc() != NONE) {
        if (live == null || live.get(borrowers.docID())) {
          stale.set(segment.docBase + borrowers.docID());
        }
      }
    }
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

package colophon.search;

import colophon.search.text.WordAnalyzer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.jena.graph.Node;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.eclipse.rdf4j.model.IRI;

/** How an entry is laid out as a Lucene document. One instance serves one thread. */
final class DocumentFields {
  static final String ID = "id";
  static final String IRI = "iri";
  static final String GROUP_IRI = "groupIri";
  static final String FAMILY_IRI = "familyIri";
  static final String SUMMARY = "summary";
  static final String CLASS = "class";
  static final String KEY = "key";
  static final String NAME = "name";
  static final String BORROWED = "borrowed";
  static final String TEXT = "text";
  static final String CONTENTS = "contents";
  static final String FACET = "facet";
  static final String LENDER = "lender";
  static final String DIGEST = "digest";

  /** The fingerprint for a lender whose every change matters. */
  static final int ALWAYS_STALE = 0;

  private static final FieldType WORDS = new FieldType();

  static {
    WORDS.setIndexOptions(IndexOptions.DOCS);
    WORDS.freeze();
  }

  private final WordStream names = new WordStream();
  private final WordStream borrowed = new WordStream();
  private final WordStream text = new WordStream();
  private final AlphabeticalIndex alphabet = new AlphabeticalIndex();

  /** The document is good until the next call. */
  Document document(SearchEntry entry) {
    Document document = new Document();
    addTerm(document, ID, id(entry.entity).bytes());
    document.add(new StoredField(IRI, entry.entity.getURI()));
    if (!entry.group.equals(entry.entity)) {
      document.add(new StoredField(GROUP_IRI, entry.group.getURI()));
    }
    if (!entry.family.equals(entry.group)) {
      document.add(new StoredField(FAMILY_IRI, entry.family.getURI()));
    }
    List<FacetValue> facets = List.copyOf(entry.facets);
    document.add(new BinaryDocValuesField(SUMMARY, Match.summary(entry, facets)));
    document.add(new NumericDocValuesField(DIGEST, entry.digest()));
    document.add(new Field(NAME, names.over(entry.own.words()), WORDS));
    document.add(new Field(BORROWED, borrowed.over(entry.borrowed), WORDS));
    document.add(new Field(TEXT, text.over(entry.text), WORDS));
    entry.keys.forEach(key -> addTerm(document, KEY, new BytesRef(key)));
    entry
        .own
        .contents()
        .forEach(title -> addTerm(document, CONTENTS, new BytesRef(WordAnalyzer.key(title))));
    entry.own.classes().forEach(each -> addTerm(document, CLASS, id(each).bytes()));
    facets.forEach(value -> addTerm(document, FACET, value.term()));
    entry.lenders.forEach(
        (lender, fingerprint) -> addTerm(document, LENDER, loan(lender, fingerprint)));
    alphabet.forEachTerm(entry.own, (field, term) -> addTerm(document, field, term));
    return document;
  }

  /** An IRI may be longer than a term can be, so its hash stands for it. */
  static Term id(Node entity) {
    return new Term(ID, new BytesRef(ByteBuffer.allocate(8).putLong(hash(entity)).array()));
  }

  /** The lender's {@link #id} followed by its fingerprint. */
  static BytesRef loan(Node lender, int fingerprint) {
    return new BytesRef(ByteBuffer.allocate(12).putLong(hash(lender)).putInt(fingerprint).array());
  }

  static long hash(Node node) {
    return MurmurHash3.hash128x64(node.toString().getBytes(StandardCharsets.UTF_8))[0];
  }

  private static void addTerm(Document document, String field, BytesRef term) {
    document.add(new StringField(field, term, Field.Store.NO));
  }

  private static final class WordStream extends TokenStream {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private Iterator<String> words = List.<String>of().iterator();

    WordStream over(Collection<String> next) {
      words = next.iterator();
      return this;
    }

    @Override
    public boolean incrementToken() {
      if (!words.hasNext()) {
        return false;
      }
      clearAttributes();
      term.append(words.next());
      return true;
    }
  }
}

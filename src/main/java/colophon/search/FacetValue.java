package colophon.search;

import colophon.search.text.WordAnalyzer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.StringHelper;

/**
 * One value of a facet. Searches count values by their ids, and look up the text of only those that
 * they show.
 */
record FacetValue(Facet facet, String text) {
  private static final List<Facet> FACETS = List.of(Facet.values());
  private static final int LONGEST_TEXT = 1000;
  private static final int FACET_BITS = 3;
  private static final int HASH_BITS = Long.SIZE - FACET_BITS;

  FacetValue {
    text = WordAnalyzer.clipped(text, LONGEST_TEXT);
  }

  static FacetValue of(EntityType type) {
    return new FacetValue(Facet.TYPE, type.key());
  }

  /** The facet's position, followed by a hash of the text. */
  long id() {
    BytesRef bytes = new BytesRef(text);
    long hash = MurmurHash3.hash128x64(bytes.bytes, 0, bytes.length, 0)[0];
    return (long) FACETS.indexOf(facet) << HASH_BITS | hash >>> FACET_BITS;
  }

  /** As the index holds it: the id and then the text. */
  BytesRef term() {
    BytesRefBuilder term = new BytesRefBuilder();
    term.append(prefix(id()));
    term.append(new BytesRef(text));
    return term.get();
  }

  Query query() {
    return new TermQuery(new Term(DocumentFields.FACET, term()));
  }

  static Facet facetOf(long id) {
    return FACETS.get((int) (id >>> HASH_BITS));
  }

  /** The text of a value, from the facet terms of a segment in which an entry has it. */
  static String textOf(long id, TermsEnum terms) throws IOException {
    BytesRef prefix = prefix(id);
    if (terms.seekCeil(prefix) == TermsEnum.SeekStatus.END
        || !StringHelper.startsWith(terms.term(), prefix)) {
      throw new IOException("an entry has a facet value that the index does not list");
    }
    BytesRef term = terms.term();
    return new BytesRef(term.bytes, term.offset + Long.BYTES, term.length - Long.BYTES)
        .utf8ToString();
  }

  /** An entry's digest needs a hash code that is the same in every process, as no enum's is. */
  @Override
  public int hashCode() {
    return 31 * facet.key().hashCode() + text.hashCode();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FacetValue value && facet == value.facet && text.equals(value.text);
  }

  private static BytesRef prefix(long id) {
    return new BytesRef(ByteBuffer.allocate(Long.BYTES).putLong(id).array());
  }
}

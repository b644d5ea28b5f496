package colophon.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.search.text.WordAnalyzer;
import com.ibm.icu.text.Collator;
import com.ibm.icu.text.RuleBasedCollator;
import com.ibm.icu.util.ULocale;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.jena.graph.NodeFactory;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * The alphabetical indexes. A term is a heading's collation key, a zero, a mark and the heading
 * itself, so Lucene's order of terms is the language's order of headings.
 */
final class AlphabeticalIndex {
  private static final int LONGEST_HEADING = 500;
  private static final byte PREFERRED = 1;
  private static final byte VARIANT = 2;

  private final Map<String, Collator> collators =
      Map.of("en", collator("en"), "hu", collator("hu"));

  void forEachTerm(EntityFacts facts, BiConsumer<String, BytesRef> sink) {
    for (IndexListing.Line heading : facts.headings()) {
      String text = WordAnalyzer.clipped(heading.text(), LONGEST_HEADING);
      collators.forEach(
          (language, collator) -> {
            BytesRefBuilder term = new BytesRefBuilder();
            term.append(sortKey(collator, text));
            term.append(heading.preferred() ? PREFERRED : VARIANT);
            term.append(new BytesRef(text));
            sink.accept(field(heading.section(), language), term.get());
          });
    }
  }

  List<BrowseHeading> read(
      IndexReader reader, EntityType section, String language, String from, int skip, int limit)
      throws IOException {
    List<BrowseHeading> headings = new ArrayList<>();
    Terms terms = MultiTerms.getTerms(reader, field(section.key(), language));
    Collator collator = collators.get(language);
    if (terms == null || collator == null) {
      return headings;
    }
    TermsEnum cursor = terms.iterator();
    if (cursor.seekCeil(sortKey(collator, from)) == TermsEnum.SeekStatus.END) {
      return headings;
    }
    Bits live = MultiBits.getLiveDocs(reader);
    StoredFields stored = reader.storedFields();
    int passed = 0;
    for (BytesRef term = cursor.term(); term != null; term = cursor.next()) {
      PostingsEnum entries = cursor.postings(null, PostingsEnum.NONE);
      while (entries.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if ((live == null || live.get(entries.docID())) && passed++ >= skip) {
          headings.add(heading(term, stored.document(entries.docID()).get(DocumentFields.IRI)));
          if (headings.size() >= limit) {
            return headings;
          }
        }
      }
    }
    return headings;
  }

  private static BrowseHeading heading(BytesRef term, String iri) {
    byte[] bytes = Arrays.copyOfRange(term.bytes, term.offset, term.offset + term.length);
    int mark = 1;
    while (bytes[mark - 1] != 0) {
      mark++;
    }
    String text = new String(bytes, mark + 1, bytes.length - mark - 1, UTF_8);
    return new BrowseHeading(text, NodeFactory.createURI(iri), bytes[mark] == PREFERRED);
  }

  /** ICU ends the key with its only zero. An opening quotation mark or bracket does not file. */
  private static BytesRef sortKey(Collator collator, String text) {
    int start = 0;
    while (start < text.length() && !Character.isLetterOrDigit(text.codePointAt(start))) {
      start = text.offsetByCodePoints(start, 1);
    }
    return new BytesRef(collator.getCollationKey(text.substring(start)).toByteArray());
  }

  private static String field(String section, String language) {
    return section + "-" + language;
  }

  private static Collator collator(String language) {
    RuleBasedCollator collator = (RuleBasedCollator) Collator.getInstance(new ULocale(language));
    collator.setStrength(Collator.SECONDARY);
    collator.setNumericCollation(true);
    return collator.freeze();
  }
}

package colophon.search;

import colophon.search.text.WordAnalyzer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.FuzzyTermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;

/** Finds the words of the index that a person may have meant to type. */
final class SpellingCorrector {
  private static final int SHORTEST_CORRECTED = 3;
  private static final int SHORTEST_WITH_TWO_SLIPS = 6;
  private static final int MOST_WORDS_RESPELT = 12;
  private static final int CHOICES = 16;
  private static final List<String> WORD_FIELDS = List.of(DocumentFields.NAME, DocumentFields.TEXT);

  /** Words, and how far they are from what was typed. */
  private record Spelling(List<String> words, double cost) {
    Spelling then(Spelling next) {
      return new Spelling(
          Stream.concat(words.stream(), next.words.stream()).toList(), cost + next.cost);
    }
  }

  private static final Comparator<Spelling> NEAREST =
      Comparator.comparingDouble(Spelling::cost).thenComparing(each -> each.words().toString());

  private final IndexSearcher searcher;

  SpellingCorrector(IndexSearcher searcher) {
    this.searcher = searcher;
  }

  /** The words, with each that occurs nowhere replaced by the likeliest near one in any name. */
  Optional<String> wordByWord(String text) throws IOException {
    List<String> words =
        WordAnalyzer.of(text).stream().limit(SearchQueryBuilder.MOST_WORDS).toList();
    List<String> corrected = new ArrayList<>();
    for (String word : words) {
      List<Spelling> near =
          finds(List.of(word), Map.of()) ? List.of() : near(word, List.of(DocumentFields.NAME));
      corrected.add(near.isEmpty() ? word : near.getFirst().words().getFirst());
    }
    return changed(words, corrected);
  }

  /**
   * The nearest words that one entry has together. A slip may be a word in its own right, as in
   * "jane austin", so every word is open to change.
   */
  Optional<String> asAWhole(String text, Map<Facet, String> filters) throws IOException {
    List<String> words = WordAnalyzer.of(text);
    if (words.size() > MOST_WORDS_RESPELT) {
      return wordByWord(text).filter(found -> finds(WordAnalyzer.of(found), filters));
    }
    List<Spelling> best = List.of(new Spelling(List.of(), 0));
    for (String word : words) {
      List<Spelling> choices = new ArrayList<>(near(word, WORD_FIELDS));
      choices.add(new Spelling(List.of(word), 0));
      best =
          best.stream()
              .flatMap(start -> choices.stream().map(start::then))
              .sorted(NEAREST)
              .filter(each -> finds(each.words(), filters))
              .limit(CHOICES)
              .toList();
    }
    return best.stream().findFirst().flatMap(found -> changed(words, found.words()));
  }

  private static Optional<String> changed(List<String> typed, List<String> meant) {
    return meant.equals(typed) ? Optional.empty() : Optional.of(String.join(" ", meant));
  }

  private boolean finds(List<String> words, Map<Facet, String> filters) {
    Query all =
        SearchQueryBuilder.combine(
            Occur.FILTER, words.stream().map(SearchQueryBuilder::anywhere).toList());
    try {
      return searcher.search(SearchQueryBuilder.filtered(all, filters), 1).scoreDocs.length > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Of two words that are as near, the commoner comes first. A number is never corrected. */
  private List<Spelling> near(String word, List<String> fields) throws IOException {
    if (word.length() < SHORTEST_CORRECTED || word.chars().anyMatch(Character::isDigit)) {
      return List.of();
    }
    Map<String, Double> costs = new HashMap<>();
    int slips = word.length() < SHORTEST_WITH_TWO_SLIPS ? 1 : 2;
    for (String field : fields) {
      Terms terms = MultiTerms.getTerms(searcher.getIndexReader(), field);
      if (terms == null) {
        continue;
      }
      FuzzyTermsEnum near = new FuzzyTermsEnum(terms, new Term(field, word), slips, 0, true);
      for (BytesRef term = near.next(); term != null; term = near.next()) {
        double cost = 1.2 - near.getBoost() - Math.log1p(near.docFreq()) / 100;
        costs.merge(term.utf8ToString(), cost, Math::min);
      }
    }
    costs.remove(word);
    return costs.entrySet().stream()
        .map(each -> new Spelling(List.of(each.getKey()), each.getValue()))
        .sorted(NEAREST)
        .limit(CHOICES)
        .toList();
  }
}

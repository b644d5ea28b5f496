package colophon.search;

import colophon.search.text.Isbns;
import colophon.search.text.WordAnalyzer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/** The Lucene queries for what a person typed. They are built, never parsed, so none can fail. */
final class SearchQueryBuilder {
  /** Added for a whole name: more than any words can score. */
  static final float EXACT = 10_000;

  /** The weight of a whole title in a contents note, where a word in a name has 3. */
  private static final float LISTED = 4;

  static final int MOST_WORDS = 40;

  private final String text;
  private final List<String> words;

  SearchQueryBuilder(String typed) {
    text = typed.strip();
    words = WordAnalyzer.of(text).stream().distinct().limit(MOST_WORDS).toList();
  }

  /** The text is a whole name or identifier. */
  Query exact() {
    Stream<String> keys = Stream.of(WordAnalyzer.key(text));
    if (words.stream().noneMatch(word -> Character.isDigit(word.charAt(0)))) {
      keys = Stream.concat(keys, Stream.of(WordAnalyzer.nameKey(text)));
    }
    return new TermInSetQuery(
        DocumentFields.KEY,
        Stream.concat(keys, Isbns.in(text).stream()).map(BytesRef::new).toList());
  }

  /** Every word is in the entity's own names. */
  Query named() {
    return combine(
        Occur.MUST, words.stream().map(word -> term(DocumentFields.NAME, word)).toList());
  }

  /** Every word is somewhere, and counts most in a name or in a whole title of the contents. */
  Query anywhere() {
    Query all = combine(Occur.MUST, words.stream().map(SearchQueryBuilder::anywhere).toList());
    Query listed = term(DocumentFields.CONTENTS, WordAnalyzer.key(text));
    return orExact(combine(Occur.SHOULD, List.of(all, new BoostQuery(listed, LISTED))));
  }

  Query byName() {
    return orExact(named());
  }

  /** At least half of the words are in the entity's names. */
  Query byPartOfName() {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    words.forEach(word -> query.add(term(DocumentFields.NAME, word), Occur.SHOULD));
    return orExact(query.setMinimumNumberShouldMatch((words.size() + 1) / 2).build());
  }

  /** A name begins with the text. */
  Query opening() {
    return new PrefixQuery(new Term(DocumentFields.KEY, WordAnalyzer.key(text)));
  }

  /** As {@link #byName}, with the last word unfinished. */
  Query completing() {
    List<Query> clauses = new ArrayList<>();
    for (String word : words) {
      Query whole = term(DocumentFields.NAME, word);
      Query begun = new PrefixQuery(new Term(DocumentFields.NAME, word));
      boolean last = clauses.size() == words.size() - 1;
      clauses.add(last ? combine(Occur.SHOULD, List.of(whole, begun)) : whole);
    }
    Query opening = new BoostQuery(opening(), 5);
    return orExact(combine(Occur.SHOULD, List.of(combine(Occur.MUST, clauses), opening)));
  }

  static Query filtered(Query query, Map<Facet, String> filters) {
    BooleanQuery.Builder all = new BooleanQuery.Builder().add(query, Occur.MUST);
    filters.forEach((facet, value) -> all.add(new FacetValue(facet, value).query(), Occur.FILTER));
    return all.build();
  }

  static Query within(Query query, Query filter) {
    return new BooleanQuery.Builder().add(query, Occur.MUST).add(filter, Occur.FILTER).build();
  }

  static Query term(String field, String term) {
    return new TermQuery(new Term(field, term));
  }

  private Query orExact(Query query) {
    Query exact = new BoostQuery(new ConstantScoreQuery(exact()), EXACT);
    return combine(Occur.SHOULD, List.of(query, exact));
  }

  static Query anywhere(String word) {
    return new DisjunctionMaxQuery(
        List.of(
            new BoostQuery(term(DocumentFields.NAME, word), 3),
            new BoostQuery(term(DocumentFields.BORROWED, word), 2),
            term(DocumentFields.TEXT, word)),
        0.1f);
  }

  static Query combine(Occur occur, List<Query> clauses) {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    clauses.forEach(clause -> query.add(clause, occur));
    return query.build();
  }
}

package colophon.web.page;

import colophon.search.Facet;
import colophon.search.SearchIndex;
import colophon.search.SearchResults;
import colophon.web.context.PageRequest;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What the parameters of {@code /search} ask for. */
record SearchRequest(String text, Map<Facet, String> filters, int page) {
  static final int PAGE = 20;

  static SearchRequest of(PageRequest visit) {
    Map<Facet, String> filters = new EnumMap<>(Facet.class);
    for (Facet facet : Facet.values()) {
      visit
          .here()
          .parameter(facet.key())
          .filter(value -> !value.isBlank())
          .ifPresent(value -> filters.put(facet, value));
    }
    return new SearchRequest(visit.query().strip(), filters, visit.page());
  }

  /** With neither text nor a filter, nothing has been asked. */
  boolean isEmpty() {
    return text.isEmpty() && filters.isEmpty();
  }

  SearchResults run(SearchIndex index) {
    return isEmpty()
        ? new SearchResults(0, true, List.of(), Map.of())
        : index.search(text, filters, (page - 1) * PAGE, PAGE);
  }

  boolean hasNext(SearchResults results) {
    return page * PAGE < results.total();
  }
}

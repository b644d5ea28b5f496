package colophon.web.view;

import java.util.List;

/**
 * A page of search results.
 *
 * @param advice what to try when too little or too much was found
 * @param chosen the filters in force, each linked to the search without it
 * @param facets for each facet, the values with their counts as notes
 */
public record SearchResultsView(
    String heading,
    String summary,
    List<TextValue> advice,
    List<TextValue> chosen,
    List<Block.Row> facets,
    List<Block> results) {}

package colophon.reconcile;

import colophon.http.HttpError;
import colophon.search.SearchIndex;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Answers a batch of queries, each without regard to the others. */
final class QueryBatchHandler {
  static final int LARGEST = 100;

  private QueryBatchHandler() {}

  static ObjectNode answer(JsonNode batch, SearchIndex search, ReconciliationEntities entities) {
    if (batch.size() > LARGEST) {
      throw new HttpError(413, "A batch may have at most " + LARGEST + " queries.");
    }
    ObjectNode results = JsonNodeFactory.instance.objectNode();
    batch.forEachEntry(
        (key, query) -> {
          ReconciliationQuery question = ReconciliationQuery.parse(key, query, entities);
          List<MatchCandidate> candidates =
              new CandidateMatcher(search, entities, question).candidates();
          list(candidates, question.limit(), entities, results.putObject(key).putArray("result"));
        });
    return results;
  }

  private static void list(
      List<MatchCandidate> all, int limit, ReconciliationEntities entities, ArrayNode result) {
    int mostAgreements = all.stream().mapToInt(MatchCandidate::agreements).max().orElse(0);
    Optional<MatchCandidate> sure = MatchCandidate.sure(all);
    List<MatchCandidate> best =
        all.stream()
            .sorted(
                Comparator.comparingDouble(
                        (MatchCandidate candidate) -> -candidate.score(mostAgreements))
                    .thenComparingInt(candidate -> -candidate.editions()))
            .limit(limit)
            .toList();
    for (MatchCandidate candidate : best) {
      ObjectNode json =
          entities
              .toJson(candidate.entity(), "type")
              .put("score", candidate.score(mostAgreements))
              .put("match", sure.equals(Optional.of(candidate)));
      ArrayNode features = json.putArray("features");
      features.addObject().put("id", "name_likeness").put("value", candidate.likeness());
      features.addObject().put("id", "identifier").put("value", candidate.identified());
      features.addObject().put("id", "agreements").put("value", candidate.agreements());
      features.addObject().put("id", "conflicts").put("value", candidate.conflicts());
      result.add(json);
    }
  }
}

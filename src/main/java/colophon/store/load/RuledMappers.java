package colophon.store.load;

import colophon.model.Problem;
import colophon.model.RecordMapper;
import colophon.store.WriteRefused;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a store's mapper under a library's rules, and remembers the last that it made. */
public final class RuledMappers {
  private static final Logger LOG = LoggerFactory.getLogger(RuledMappers.class);

  private record Ruled(Map<String, String> rules, RecordMapper mapper) {}

  private final RecordMapper plain;
  private volatile Ruled last;

  public RuledMappers(RecordMapper plain) {
    this.plain = plain;
    this.last = new Ruled(Map.of(), plain);
  }

  /** For rules that a store has taken already. It must stay usable even if one is not obeyed. */
  public RecordMapper under(Map<String, String> rules) {
    Ruled known = last;
    if (!known.rules().equals(rules)) {
      known =
          new Ruled(
              rules,
              plain.withRules(
                  rules, problem -> LOG.warn("{}: {}", problem.place(), problem.message())));
      last = known;
    }
    return known.mapper();
  }

  /**
   * For new rules.
   *
   * @throws WriteRefused if any is bad, after each such has been reported
   */
  public RecordMapper requireSound(Map<String, String> rules, Consumer<Problem> listener) {
    List<Problem> problems = new ArrayList<>();
    RecordMapper mapper = plain.withRules(rules, problems::add);
    problems.forEach(listener);
    if (!problems.isEmpty()) {
      throw new WriteRefused(problems.getFirst().place() + ": " + problems.getFirst().message());
    }
    last = new Ruled(Map.copyOf(rules), mapper);
    return mapper;
  }
}

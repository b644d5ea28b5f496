package colophon.marc.local;

import colophon.model.Iris;
import colophon.model.Problem;
import colophon.model.UsageException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** All of a library's rules files, by the source that each is for. docs/rules.md explains them. */
public final class LocalRules {
  public static final LocalRules NONE = read(Map.of(), problem -> {});

  private final RuleSet general;
  private final Map<String, RuleSet> bySource;

  private LocalRules(RuleSet general, Map<String, RuleSet> bySource) {
    this.general = general;
    this.bySource = bySource;
  }

  /**
   * Reads the texts of files, by their names. A bad row is left out, and reported with its line.
   */
  public static LocalRules read(Map<String, String> files, Consumer<Problem> problems) {
    Set<Problem> found = new LinkedHashSet<>();
    List<RuleRow> general = new ArrayList<>();
    Map<String, List<RuleRow>> particular = new TreeMap<>();
    new TreeMap<>(files)
        .forEach(
            (name, text) -> {
              List<RuleRow> rows = RuleTableReader.read(name, text, found::add);
              Set<String> sources = sourcesIn(rows, found::add);
              if (sources.isEmpty()) {
                general.addAll(rows);
              }
              sources.forEach(
                  source ->
                      particular.computeIfAbsent(source, added -> new ArrayList<>()).addAll(rows));
            });
    Map<String, RuleSet> bySource = new TreeMap<>();
    particular.forEach(
        (source, rows) ->
            bySource.put(
                source,
                RuleCompiler.compile(
                    Stream.concat(rows.stream(), general.stream()).toList(), found::add)));
    LocalRules rules = new LocalRules(RuleCompiler.compile(general, found::add), bySource);
    found.stream().sorted(Comparator.comparing(LocalRules::position)).forEach(problems);
    return rules;
  }

  public RuleSet of(String source) {
    return bySource.getOrDefault(source, general);
  }

  /** The sources that have rules of their own. */
  public Set<String> sources() {
    return Collections.unmodifiableSet(bySource.keySet());
  }

  private static Set<String> sourcesIn(List<RuleRow> rows, Consumer<Problem> problems) {
    Set<String> sources = new TreeSet<>();
    for (RuleRow row : rows) {
      try {
        if (row.rule().equals(RuleCompiler.SOURCE)) {
          row.useOnly(RuleColumn.WORDS);
          row.words().stream().map(Iris::checkSourceName).forEach(sources::add);
        }
      } catch (BadRuleException | UsageException e) {
        problems.accept(new BadRuleException("%s", String.valueOf(e.getMessage())).at(row.place()));
      }
    }
    return sources;
  }

  /** Sorts line 9 before line 10. */
  private static String position(Problem problem) {
    String file = StringUtils.stripEnd(problem.place(), "0123456789");
    return file + StringUtils.leftPad(problem.place().substring(file.length()), 9);
  }
}

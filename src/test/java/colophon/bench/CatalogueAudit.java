package colophon.bench;

import colophon.cluster.key.Languages;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.MappingTables;
import colophon.marc.heading.Heading;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Ref;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * Maps whole catalogues in memory, and lists the statements that may be false, by class and with
 * the commonest first. Its tests are cruder than the mapping's on purpose, so a suspect may be
 * right.
 */
public final class CatalogueAudit {
  private static final Pattern STRAY =
      Pattern.compile("[<>{}¬$|\\[\\]]|^[\\s,.;:/=)-]|[\\s,;:/=(]$| [;:=] |^[^(]*\\)|\\([^)]*$");
  private static final Pattern DIGITS = Pattern.compile("\\d{3}");
  private static final Pattern LIKE_PUBLISHER =
      Pattern.compile(
          "(?i)\\b(press|pub\\w*|books?|records?|music|verlag|forlag|inc|ltd|dept|office|univ\\w*|editions?|librairie|company)\\b");
  private static final Pattern LIKE_PHRASE =
      Pattern.compile(
          "^\\p{Ll}+ |^The \\S+$|(?i:\\b(by|sale|distribut(ed|ors?)|available|printed|published|identified)\\b)");
  private static final Set<Node> IMPRINT_PLACES = terms("P1211", "P1212", "P1213", "P1214");
  private static final Set<Node> IMPRINT_BODIES = terms("P1252", "P1253", "P1254", "P1255");

  /** For each class of suspect, the records in which each value occurs. */
  private final Map<String, Map<String, List<String>>> suspects = new TreeMap<>();

  private int records;

  /** Arguments: how many values to show of each class, then files or folders of MARC records. */
  public static void main(String[] arguments) throws IOException {
    CatalogueAudit audit = new CatalogueAudit();
    List<String> names =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("../shared/samples/catalogues");
    SampleRecord.files(names).forEach(file -> SampleRecord.forEach(file, audit::check));
    audit.print(
        Integer.parseInt(arguments[0]), new PrintStream(System.out, true, StandardCharsets.UTF_8));
  }

  private void check(SampleRecord sample) {
    records++;
    MarcRecord record = sample.marc();
    Description description = sample.map();
    ReadableStatements statements = new ReadableStatements(description);
    String name = sample.name();
    BiConsumer<String, String> suspect =
        (sort, value) ->
            suspects
                .computeIfAbsent(sort, unused -> new TreeMap<>())
                .computeIfAbsent(value, unused -> new ArrayList<>())
                .add(name);
    description
        .problems()
        .forEach(problem -> suspect.accept("warning " + problem.rule(), problem.message()));
    for (Triple triple : description.triples()) {
      if (triple.getObject() instanceof Ref) {
        checkLink(record, statements, triple, suspect);
      }
    }
    checkLanguage(record, description, suspect);
  }

  private static void checkLink(
      MarcRecord record,
      ReadableStatements statements,
      Triple triple,
      BiConsumer<String, String> suspect) {
    Node property = triple.getPredicate();
    Node type = statements.type(triple.getObject());
    String label = statements.label(triple.getObject());
    boolean place = IMPRINT_PLACES.contains(property);
    boolean body = IMPRINT_BODIES.contains(property);
    if ((place || body || type.equals(Lrm.Person)) && STRAY.matcher(label).find()) {
      suspect.accept("label with stray marks", label);
    }
    if ((place || body) && DIGITS.matcher(label).find()) {
      suspect.accept("place or publisher with digits", label);
    }
    if (place && LIKE_PUBLISHER.matcher(label).find()) {
      suspect.accept("place that looks like a publisher", label);
    }
    if ((place || body) && LIKE_PHRASE.matcher(label).find()) {
      suspect.accept("place or publisher that is a phrase", label);
    }
    if (property.equals(Isbdm.dateOfPublication)) {
      checkDate(record, statements, triple.getObject(), suspect);
    }
    if (property.getURI().contains("/relators/") && hasNoRelator(record, label)) {
      suspect.accept(
          "role from a clue word: " + property.getLocalName(),
          label + " < " + record.value("245", 'c') + " " + record.value("511", 'a'));
    }
  }

  private static void checkDate(
      MarcRecord record,
      ReadableStatements statements,
      Node span,
      BiConsumer<String, String> suspect) {
    String coded = record.control("008").range(6, 14);
    String begin =
        statements.value(span, Col.term("beginYear")).map(statements::label).orElse("0000");
    String end = statements.value(span, Col.term("endYear")).map(statements::label).orElse("9999");
    boolean outside =
        coded.matches(".[12]\\d{3}.*")
            && (coded.substring(1, 5).compareTo(begin) < 0
                || coded.substring(1, 5).compareTo(end) > 0);
    if (outside || (coded.matches("c.{4}9999") && !end.equals("9999"))) {
      suspect.accept(
          "date that contradicts the 008",
          statements.label(span)
              + " < "
              + coded
              + " "
              + record.fields("260", "264").stream().map(field -> field.text("c")).toList());
    }
  }

  private static void checkLanguage(
      MarcRecord record, Description description, BiConsumer<String, String> suspect) {
    List<Node> stated =
        description.triples().stream()
            .filter(triple -> triple.getPredicate().equals(Lrm.hasLanguageOfExpression))
            .map(Triple::getObject)
            .toList();
    Languages.normalize(record.control("008").range(35, 37))
        .filter(
            code ->
                !code.equals("mul") && !stated.isEmpty() && !stated.contains(Languages.iri(code)))
        .ifPresent(
            code ->
                suspect.accept(
                    "language that contradicts the 008", code + " " + record.fields("041")));
  }

  private static boolean hasNoRelator(MarcRecord record, String name) {
    List<DataField> entries =
        record.fields("100", "110", "700", "710").stream()
            .filter(field -> new Heading(field).name().equals(name))
            .toList();
    return !entries.isEmpty() && entries.stream().allMatch(field -> field.values("e4").isEmpty());
  }

  private void print(int shown, PrintStream out) {
    out.printf("%d records%n", records);
    suspects.forEach(
        (sort, values) -> {
          out.printf(
              "%n%s: %d statements, %d different%n",
              sort, values.values().stream().mapToInt(List::size).sum(), values.size());
          values.entrySet().stream()
              .sorted(
                  Comparator.comparing(
                          (Map.Entry<String, List<String>> entry) -> -entry.getValue().size())
                      .thenComparing(entry -> entry.getKey().hashCode()))
              .limit(shown)
              .forEach(
                  entry ->
                      out.printf(
                          "%6d  %s  (%s)%n",
                          entry.getValue().size(),
                          StringUtils.abbreviate(entry.getKey(), 200),
                          entry.getValue().getFirst()));
        });
  }

  private static Set<Node> terms(String... elements) {
    return Stream.of(elements)
        .map(element -> MappingTables.term("isbdm:" + element))
        .collect(Collectors.toSet());
  }
}

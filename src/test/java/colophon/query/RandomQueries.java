package colophon.query;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small tangled dataset, and queries over it that combine every operator. */
final class RandomQueries {
  static final String PREFIX = "PREFIX : <urn:test:> ";

  private static final int NODES = 14;
  private static final String ALL = "?a ?b ?c ?d";

  private static final List<String> LITERALS =
      List.of("1", "01", "2", "-3", "1.5", "'x'", "'Xé'", "''", "'x'@en");

  private final Random random;
  private int assigned;

  RandomQueries(long seed) {
    this.random = new Random(seed);
  }

  String data(int quads) {
    return "@prefix : <urn:test:> .\n"
        + times(quads, () -> "%s { %s %s %s }\n".formatted(graph(), node(), property(), term()));
  }

  String query() {
    String from = " FROM :g0 FROM :g1 FROM NAMED :g1 FROM NAMED :g2 ";
    String where = (random.nextBoolean() ? from : " ") + "{ " + group(2) + " }";
    String value = variable();
    return PREFIX
        + pick(
            () -> "SELECT " + ALL + where,
            () -> "SELECT DISTINCT ?a ?b" + where,
            () -> "SELECT DISTINCT ?a ?b" + where + " ORDER BY DESC(?b) ?a LIMIT 7 OFFSET 2",
            () -> "SELECT " + ALL + where + " ORDER BY ?d DESC(?c) ?b ?a LIMIT 1500",
            () -> "SELECT (COUNT(*) AS ?n) (COUNT(DISTINCT " + value + ") AS ?m)" + where,
            () ->
                "SELECT ?a (COUNT(%s) AS ?n) (MAX(STR(?c)) AS ?m)%s GROUP BY ?a HAVING (COUNT(*) > 1)"
                    .formatted(value, where),
            () -> "SELECT ?a " + aggregates() + where + " GROUP BY ?a",
            () -> "SELECT " + aggregates() + where,
            () ->
                "SELECT ?n (COUNT(*) AS ?m) (AVG(?n) AS ?v) { SELECT (COUNT(*) AS ?n) { %s } GROUP BY ?b } GROUP BY ?n"
                    .formatted(group(1)),
            () -> "SELECT DISTINCT (" + value() + " AS ?k) ?b" + where,
            () -> "SELECT ?k (COUNT(*) AS ?n)" + where + " GROUP BY (" + value() + " AS ?k)",
            () ->
                "SELECT ?a (COUNT(*) AS ?n)" + where + " GROUP BY ?a ORDER BY DESC(?n) ?a LIMIT 2",
            () -> "SELECT DISTINCT ?a ?c { " + times(3, this::pattern) + "}",
            () ->
                "SELECT ?b (COUNT(%s) AS ?n) (COUNT(DISTINCT ?a) AS ?m) { %s } GROUP BY ?b"
                    .formatted(pick(() -> "*", this::variable), times(3, this::pattern)),
            () -> census(random.nextBoolean() ? from : " "),
            () -> "SELECT ?k (SUM(STRLEN(STR(?b))) AS ?n)" + where + " GROUP BY (isIRI(?a) AS ?k)");
  }

  /** A request of several operations. Each WHERE names its graphs, so the union plays no part. */
  String update() {
    return Stream.generate(this::operation)
        .limit(1 + random.nextInt(4))
        .collect(Collectors.joining(" ;\n"));
  }

  private String operation() {
    Supplier<String> whole = () -> pick(this::graph, this::graph, this::graph, () -> "DEFAULT");
    Supplier<String> data = () -> "%s %s %s . ".formatted(node(), property(), term());
    Supplier<String> template = () -> "%s %s %s".formatted(variable(), property(), variable());
    Supplier<String> quads = () -> "{ GRAPH " + graph() + " { " + template.get() + " } }";
    // No paths: ARQ's take minutes on graphs as dense as these become.
    String where =
        " WHERE { %s . %s }"
            .formatted(
                template.get(),
                pick(
                    () -> "FILTER (" + condition() + ")",
                    () -> "OPTIONAL { ?a " + property() + " " + node() + " . ?a ?p ?d }",
                    () -> "GRAPH :g1 { ?a " + property() + " ?c }",
                    () -> "FILTER NOT EXISTS { " + template.get() + " }"));
    String using = " USING :g0 USING " + graph() + " USING NAMED :g1 USING NAMED :g2";
    return pick(
        () -> "INSERT DATA { GRAPH " + graph() + " { " + times(random.nextInt(400), data) + "} }",
        () ->
            "INSERT DATA { "
                + times(9, data)
                + " GRAPH "
                + graph()
                + " { "
                + times(200, data)
                + "} }",
        () -> "DELETE DATA { GRAPH " + graph() + " { " + times(50, data) + "} }",
        () -> "ADD SILENT " + whole.get() + " TO " + whole.get(),
        () -> "COPY SILENT " + whole.get() + " TO " + whole.get(),
        () -> "MOVE SILENT " + whole.get() + " TO " + whole.get(),
        () -> "DELETE WHERE " + quads.get(),
        () -> "DELETE " + quads.get() + " INSERT " + quads.get() + using + where,
        () -> "INSERT { " + template.get() + " }" + using + where,
        () ->
            "WITH %s DELETE { %s } INSERT %s %s"
                .formatted(graph(), template.get(), quads.get(), where),
        () ->
            pick(() -> "CLEAR", () -> "DROP")
                + " SILENT "
                + pick(() -> "GRAPH " + graph(), () -> "DEFAULT", () -> "NAMED", () -> "ALL"));
  }

  private String aggregates() {
    return times(
        3,
        () ->
            "(%s AS ?total%d) "
                .formatted(
                    pick(
                        () ->
                            pick(() -> "MIN(", () -> "MAX(")
                                + pick(this::variable, this::value)
                                + ")",
                        () ->
                            pick(() -> "SUM(", () -> "AVG(")
                                + pick(this::variable, this::value)
                                + ")",
                        () -> "SUM(IF(" + condition() + ", 1, 0))",
                        () -> "SUM(DISTINCT STRLEN(STR(" + variable() + ")))",
                        () -> "COUNT(DISTINCT " + value() + ")",
                        () -> "COUNT(DISTINCT *)",
                        () -> "SAMPLE(STRLEN(STR(?a)) * 0)",
                        () -> "STRLEN(GROUP_CONCAT(STR(" + variable() + ")))"),
                    assigned++));
  }

  private String value() {
    String of = variable();
    return pick(
        () -> "STRLEN(STR(" + of + "))",
        () -> "SUBSTR(STR(" + of + "), " + (1 + random.nextInt(11)) + ", 1)",
        () -> "UCASE(" + of + ")",
        () -> "LANG(" + of + ")",
        () -> of + " + 1",
        () -> "IF(" + condition() + ", " + of + ", 7)",
        () -> "COALESCE(" + of + ", " + variable() + ")",
        () -> "EXISTS { " + pattern() + "}");
  }

  private String census(String from) {
    String key = pick(() -> "", () -> "?p", () -> "?b");
    return "SELECT %s (COUNT(%s) AS ?n) %s { ?a %s %s } %s"
        .formatted(
            key,
            pick(() -> "*", this::variable),
            from,
            pick(() -> "?p", () -> "a", this::property),
            pick(() -> "?b", () -> "?b", () -> "?a", this::node),
            key.isEmpty() ? "" : "GROUP BY " + key);
  }

  private String group(int depth) {
    return pattern() + times(random.nextInt(3), () -> depth == 0 ? pattern() : part(depth - 1));
  }

  private String part(int depth) {
    return pick(
        this::pattern,
        this::pattern,
        () -> "OPTIONAL { " + group(depth) + " } ",
        () -> "{ " + group(depth) + " } UNION { " + group(depth) + " } ",
        () -> "MINUS { " + group(depth) + " } ",
        () -> "{ " + group(depth) + " } ",
        () -> "GRAPH " + graph() + " { " + group(depth) + " } ",
        () -> "GRAPH ?g { " + pattern() + " } ",
        () -> "FILTER (" + condition() + ") ",
        () -> "FILTER (" + condition() + ") ",
        () -> "FILTER " + pick(() -> "NOT ", () -> "") + "EXISTS { " + group(0) + " } ",
        () -> "VALUES " + variable() + " { " + times(3, () -> node() + " ") + "} ",
        () -> "VALUES (?a ?c) { (:nowhere UNDEF) (UNDEF " + node() + ") (" + node() + " 1) } ",
        () -> "OPTIONAL { " + pattern() + "FILTER (" + variable() + " = " + variable() + ") } ",
        () ->
            "{ "
                + variable()
                + " "
                + property()
                + pick(() -> "? ", () -> "* ")
                + variable()
                + " } ",
        () -> "OPTIONAL { " + part(depth) + pattern() + "} ",
        () -> "{ " + part(depth) + "} ",
        () -> "{ SELECT ?a ?c { " + group(depth) + " } } ",
        () -> "{ SELECT DISTINCT ?b ?c { " + group(depth) + " } } ",
        () ->
            "{ SELECT ?a ?b { "
                + pattern()
                + " } ORDER BY STR(?a) ?a STR(?b) ?b LIMIT 5 OFFSET 1 } ",
        () -> "BIND (STR(" + variable() + ") AS ?text" + assigned++ + ") ",
        () -> "{ " + pattern() + "BIND (" + value() + " AS ?v" + assigned++ + ") } ",
        () -> "{ ?a :p0 [] BIND (IRI(STR(?a)) AS ?d) } UNION { " + pattern() + "} ",
        () -> "{ SELECT DISTINCT ?a { " + group(depth) + " } } ",
        () -> "{ SELECT DISTINCT ?b { " + group(0) + " } ORDER BY ?b LIMIT 4 } ",
        () -> "{ SELECT ?a (COUNT(*) AS ?n" + assigned++ + ") { " + group(0) + " } GROUP BY ?a } ");
  }

  private String pattern() {
    return pick(
        () -> variable() + " " + property() + " " + variable() + " . ",
        () -> variable() + " " + property() + " " + variable() + " . ",
        () -> variable() + " " + property() + " " + term() + " . ",
        () -> node() + " " + pick(this::property, () -> "?p") + " " + variable() + " . ",
        () -> variable() + " ?p " + node() + " . ",
        () ->
            variable()
                + " "
                + property()
                + "/("
                + path(2)
                + ") "
                + pick(this::variable, this::node)
                + " . ",
        () -> variable() + " (" + property() + "|^" + property() + ")+ " + variable() + " . ");
  }

  private String path(int depth) {
    return depth == 0
        ? property()
        : pick(
            () -> "^" + property(),
            () -> "!(" + property() + "|^" + property() + ")",
            () -> "(" + path(depth - 1) + "/" + path(depth - 1) + ")",
            () -> "(" + path(depth - 1) + "|" + path(depth - 1) + ")",
            () -> "(" + path(depth - 1) + ")" + "*+?".charAt(random.nextInt(3)));
  }

  private String condition() {
    String value = variable();
    return pick(
        () -> value + " = " + term(),
        () -> value + " = " + variable(),
        () -> "sameTerm(" + value + ", " + variable() + ")",
        () -> value + " != " + variable(),
        () -> value + " IN (" + node() + ", " + term() + ", " + node() + ")",
        () -> value + " = " + node() + " || " + pick(() -> value, this::variable) + " = " + node(),
        () -> "STR(" + value + ") < STR(" + variable() + ")",
        () -> value + " <= " + pick(this::variable, () -> "'x'"),
        () -> "CONTAINS(LCASE(" + pick(() -> value, () -> "STR(" + value + ")") + "), 'x')",
        () -> "!(STRSTARTS(STR(" + value + "), 'urn:test:n1') && " + condition() + ")",
        () -> "STRENDS(STR(" + value + "), '1') || " + condition(),
        () -> "REGEX(STR(" + value + "), 'N1$|^X', 'i')",
        () -> pick(() -> "isIRI(", () -> "isLiteral(") + value + ")",
        () -> "!EXISTS { " + pattern() + "} || STRLEN(STR(" + value + ")) = 1",
        () -> "!BOUND(" + value + ")",
        () -> value + " > 0",
        () -> "REGEX(STR(" + value + "), '^(urn).*[12]$')",
        () -> "REPLACE(STR(" + value + "), '([a-z:]+)1', '$1') != 'urn:test:n'");
  }

  private String term() {
    return pick(
        this::node,
        this::node,
        this::node,
        this::node,
        this::node,
        () -> LITERALS.get(random.nextInt(LITERALS.size())));
  }

  private String node() {
    return ":n" + random.nextInt(NODES);
  }

  private String property() {
    return ":p" + random.nextInt(4);
  }

  private String graph() {
    return ":g" + random.nextInt(3);
  }

  private String variable() {
    return "?" + "aabbcd".charAt(random.nextInt(6));
  }

  private static String times(int count, Supplier<String> part) {
    return Stream.generate(part).limit(count).collect(Collectors.joining());
  }

  @SafeVarargs
  private String pick(Supplier<String>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }
}

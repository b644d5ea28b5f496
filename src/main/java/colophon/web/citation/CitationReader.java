package colophon.web.citation;

import colophon.cluster.key.Languages;
import colophon.cluster.key.TextFolding;
import colophon.linked.DocumentPaths;
import colophon.model.Col;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.web.citation.EditionCitation.Medium;
import colophon.web.citation.EditionCitation.Part;
import colophon.web.context.BoundedReader;
import colophon.web.context.EditionReader;
import colophon.web.context.NodeLabels;
import colophon.web.context.PageSubject;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;

/** Reads the parts of a citation from an edition's statements, whatever format they came from. */
public final class CitationReader {
  private static final String RELATORS = "http://id.loc.gov/vocabulary/relators/";

  /** A fuller form in brackets, and dates such as ", 1954-" or ", approximately 1340-1400". */
  private static final Pattern QUALIFIERS = Pattern.compile(" ?\\([^)]*\\)|,[^,]*\\d[^,]*$");

  private static final Pattern ISSN =
      Pattern.compile("(?<![\\d-])(?!(?:19|20)\\d\\d-(?:19|20))\\d{4}-\\d{3}[\\dX](?![\\d-])");

  /** By the last part of the IRI of an RDA content type. */
  private static final Map<String, Medium> MEDIA =
      Map.of(
          "1002",
          Medium.MAP,
          "1010",
          Medium.SCORE,
          "1011",
          Medium.SOUND,
          "1012",
          Medium.SOUND,
          "1013",
          Medium.SOUND,
          "1022",
          Medium.VIDEO,
          "1023",
          Medium.VIDEO);

  private final PageSubject edition;
  private final BoundedReader lookup;
  private final Set<String> bodies = new HashSet<>();

  private CitationReader(PageSubject edition) {
    this.edition = edition;
    lookup = edition.lookup;
  }

  public static EditionCitation read(PageSubject edition) {
    return new CitationReader(edition).read();
  }

  private EditionCitation read() {
    List<Node> expressions = lookup.values(edition.node, Lrm.embodies);
    List<Node> works = lookup.values(edition.node, Isbdm.workEmbodied);
    List<Node> holders =
        Stream.of(List.of(edition.node), expressions, works).flatMap(List::stream).toList();
    List<Node> editors = withRole(holders, "edt", "edc", "com");
    int year = lookup.editions().year(edition.node);
    Map<Part, List<String>> parts = new EnumMap<>(Part.class);
    parts.put(Part.AUTHOR, names(withCoauthors(authors(expressions, works, editors))));
    parts.put(Part.EDITOR, names(editors));
    parts.put(Part.TRANSLATOR, names(withRole(holders, "trl")));
    parts.put(Part.TITLE, List.of(title()));
    parts.put(Part.EDITION, best(Isbdm.statementOfEdition));
    parts.put(Part.SERIES, best(Col.term("series")));
    parts.put(Part.PLACE, best(Isbdm.placeOfPublication));
    parts.put(
        Part.PUBLISHER,
        best(Isbdm.publisherCollectiveAgent, Isbdm.publisherPerson, Isbdm.publisherAgent));
    parts.put(
        Part.YEAR, year == EditionReader.UNDATED ? List.of() : List.of(Integer.toString(year)));
    parts.put(Part.ISBN, identifier(Col.isbn));
    parts.put(Part.ISSN, identifier(Col.term("issn")));
    parts.put(
        Part.LANGUAGE,
        valuesOf(expressions, Lrm.hasLanguageOfExpression)
            .filter(Node::isURI)
            .map(language -> Languages.tagOf(lastSegment(language)))
            .filter(tag -> !tag.isEmpty())
            .sorted()
            .limit(1)
            .toList());
    parts.put(Part.URL, List.of(DocumentPaths.iriOf(lookup.snapshot().iris(), edition.node)));
    Medium medium = medium(works);
    Optional<Node> host = lookup.first(edition.node, Isbdm.superUnit);
    // A volume of a set has a host too, but also a publisher of its own.
    if (medium == Medium.BOOK && host.isPresent() && best(Isbdm.publisherAgent).isEmpty()) {
      boolean serial =
          !identifier(Col.term("issn")).isEmpty()
              || lookup.strings(edition.node, Isbdm.noteOnManifestationAssociated).stream()
                  .anyMatch(note -> ISSN.matcher(note).find());
      medium = serial ? Medium.ARTICLE : Medium.CHAPTER;
      parts.put(serial ? Part.JOURNAL : Part.HOST_BOOK, List.of(titleOf(host.get())));
      parts.remove(Part.SERIES);
    }
    return new EditionCitation(medium, parts, bodies);
  }

  /** A host's label may run on into its imprint. */
  private String titleOf(Node host) {
    String label = edition.labels.text(host);
    return lookup.values(host, Lrm.hasAppellation).stream()
        .map(edition.labels::text)
        .filter(label::startsWith)
        .min(Comparator.comparingInt(String::length))
        .orElse(label);
  }

  /**
   * Adds those who have no role, but stand with an author in the first statement of responsibility.
   */
  private List<Node> withCoauthors(List<Node> authors) {
    String statement =
        best(Isbdm.statementOfTitleAndResponsibility).stream()
            .map(text -> StringUtils.substringBefore(StringUtils.substringAfter(text, " / "), ';'))
            .collect(Collectors.joining());
    Predicate<Node> named =
        person ->
            (" " + TextFolding.name(statement) + " ")
                .contains(
                    " "
                        + TextFolding.name(
                            StringUtils.substringBefore(edition.labels.text(person), ','))
                        + " ");
    Stream<Node> others =
        lookup.values(edition.node, Isbdm.personAssociated).stream()
            .filter(person -> authors.stream().anyMatch(named) && named.test(person))
            .filter(
                person ->
                    lookup.between(edition.node, person).stream()
                        .filter(NodeLabels::isRelator)
                        .allMatch(relator("oth")::equals));
    return Stream.concat(authors.stream(), others).toList();
  }

  /** A collection is cited under its own authors, or else under those of all that it contains. */
  private List<Node> authors(List<Node> expressions, List<Node> works, List<Node> editors) {
    List<Node> aggregating =
        valuesOf(
                expressions.stream()
                    .filter(each -> lookup.has(each, Lrm.hasCategoryOfExpression, Col.aggregating))
                    .toList(),
                Lrm.realizes)
            .toList();
    List<Node> authors =
        valuesOf(aggregating, Lrm.wasCreatedByWork)
            .filter(agent -> !editors.contains(agent))
            .toList();
    if (!authors.isEmpty()) {
      return authors;
    }
    List<Node> contents = works.stream().filter(work -> !aggregating.contains(work)).toList();
    return valuesOf(contents, Lrm.wasCreatedByWork)
        .filter(agent -> !editors.contains(agent) || withRole(contents, "aut").contains(agent))
        .filter(
            agent ->
                aggregating.isEmpty()
                    || contents.stream()
                        .allMatch(work -> lookup.has(work, Lrm.wasCreatedByWork, agent)))
        .toList();
  }

  private List<Node> withRole(List<Node> holders, String... codes) {
    return Stream.of(codes).flatMap(code -> valuesOf(holders, relator(code))).distinct().toList();
  }

  /** Statements have no order, so the names take that of the title page, where it gives them. */
  private List<String> names(List<Node> agents) {
    String page =
        TextFolding.name(
            String.join(
                " ",
                lookup.strings(edition.node, Isbdm.statementOfTitleAndResponsibility).stream()
                    .map(
                        text ->
                            text.contains(" / ") ? StringUtils.substringAfter(text, " / ") : text)
                    .toList()));
    return agents.stream()
        .sorted(edition.labels.order())
        .map(this::name)
        .distinct()
        .sorted(
            Comparator.comparingLong(
                name ->
                    Integer.toUnsignedLong(
                        page.indexOf(TextFolding.name(StringUtils.substringBefore(name, ','))))))
        .toList();
  }

  private String name(Node agent) {
    String heading = edition.labels.text(agent);
    if (lookup.isA(agent, Lrm.CollectiveAgent)) {
      bodies.add(heading);
      return heading;
    }
    return QUALIFIERS.matcher(heading).replaceAll("").strip();
  }

  /** The title proper, with the subtitle that the statement of title has after it. */
  private String title() {
    String proper =
        best(Isbdm.titleProper).stream().findFirst().orElse(edition.labels.text(edition.node));
    return bySupport(Isbdm.statementOfTitleAndResponsibility)
        .filter(text -> text.startsWith(proper + " : "))
        .map(text -> StringUtils.substringBefore(text, " / ").replace(" : ", ": "))
        .findFirst()
        .orElse(proper);
  }

  private List<String> identifier(Node category) {
    return bySupportOf(Isbdm.identifier)
        .filter(nomen -> lookup.has(nomen, Lrm.hasCategoryOfNomen, category))
        .map(edition.labels::text)
        .limit(1)
        .toList();
  }

  /** The value that most records give, of the first property that has one. */
  private List<String> best(Node... properties) {
    return Stream.of(properties).flatMap(this::bySupport).limit(1).toList();
  }

  private Stream<String> bySupport(Node property) {
    return bySupportOf(property).map(edition.labels::text);
  }

  /** Of values with as many records, the one that the imprint names first comes first. */
  private Stream<Node> bySupportOf(Node property) {
    String imprint = edition.cards.imprint(edition.node);
    return lookup.values(edition.node, property).stream()
        .sorted(
            Comparator.comparingLong(
                    (Node value) ->
                        -lookup.snapshot().support(Triple.create(edition.node, property, value)))
                .thenComparingLong(
                    value -> Integer.toUnsignedLong(imprint.indexOf(edition.labels.text(value))))
                .thenComparing(edition.labels.order()));
  }

  /** A book with a disc in its pocket is a book. */
  private Medium medium(List<Node> works) {
    if (works.size() == 1 && lookup.has(works.getFirst(), Lrm.hasCategoryOfWork, Col.serial)) {
      return Medium.SERIAL;
    }
    return lookup.values(edition.node, Isbdm.categoryOfEmbodiedContent).stream()
        .filter(Node::isURI)
        .map(type -> MEDIA.getOrDefault(lastSegment(type), Medium.BOOK))
        .min(Comparator.naturalOrder())
        .orElse(Medium.BOOK);
  }

  private Stream<Node> valuesOf(List<Node> subjects, Node property) {
    return subjects.stream()
        .flatMap(subject -> lookup.values(subject, property).stream())
        .distinct();
  }

  private static Node relator(String code) {
    return NodeFactory.createURI(RELATORS + code);
  }

  private static String lastSegment(Node iri) {
    return StringUtils.substringAfterLast(iri.getURI(), '/');
  }
}

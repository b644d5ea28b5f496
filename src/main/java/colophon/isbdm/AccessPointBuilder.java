package colophon.isbdm;

import colophon.cluster.key.ExpressionKey;
import colophon.model.Bundled;
import colophon.model.Isbdm;
import colophon.model.Values;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Chooses the values that fill the access point template, for a description that has none. */
final class AccessPointBuilder {
  private static final String UNKNOWN_LANGUAGE = "und";
  private static final Map<String, List<String>> ARTICLES =
      Bundled.rows("isbdm/articles.tsv").stream()
          .collect(
              Collectors.toUnmodifiableMap(List::getFirst, row -> List.of(row.get(1).split(" "))));

  /** What tells a body from its namesakes, as in "Springer (Cham, Switzerland)". */
  private static final Pattern AGENT_QUALIFIER = Pattern.compile(" \\([^()]*\\)");

  private final IsbdmDescription description;

  private AccessPointBuilder(IsbdmDescription description) {
    this.description = description;
  }

  /** Empty if there is no title, since only a cataloguer can supply one. */
  static Optional<String> of(IsbdmDescription description) {
    return description.title().map(new AccessPointBuilder(description)::from);
  }

  static boolean hasDate(IsbdmDescription description) {
    return !new AccessPointBuilder(description).dates().isEmpty();
  }

  private List<String> dates() {
    return firstOf(
        Isbdm.dateOfPublication,
        Isbdm.dateOfProduction,
        Isbdm.dateOfCreation,
        Isbdm.dateOfCopyright);
  }

  /** The template has room for one agent. A press is named before the printer who runs it. */
  private String from(String title) {
    List<String> creators =
        firstOf(
                Isbdm.publisherCollectiveAgent, Isbdm.publisherAgent,
                Isbdm.producerCollectiveAgent, Isbdm.producerAgent,
                Isbdm.creatorCollectiveAgent, Isbdm.creatorAgent)
            .stream()
            .limit(1)
            .map(agent -> AGENT_QUALIFIER.matcher(agent).replaceAll(""))
            .toList();
    return AccessPointTemplate.manifestation(
        withoutArticle(title), dates(), creators, firstOf(Isbdm.categoryOfCarrier), refinements());
  }

  /** In "volume + audio disc" a binding would seem to be the disc's, so it needs a sole carrier. */
  private List<String> refinements() {
    List<IsbdmStatement> carriers = description.statementsOf(Isbdm.categoryOfCarrier);
    if (carriers.size() != 1) {
      return List.of();
    }
    Optional<String> carrier =
        carriers.getFirst().term().flatMap(term -> Values.standard().label(term, "en"));
    if (carrier.isEmpty()) {
      return firstOf(Isbdm.binding, Isbdm.encodingFormat);
    }
    return switch (carrier.get()) {
      case "volume" -> firstOf(Isbdm.binding);
      case "online resource" -> firstOf(Isbdm.encodingFormat);
      default -> List.of();
    };
  }

  /** The values, in words, of the first of these elements that has any. */
  private List<String> firstOf(Node... elements) {
    return Stream.of(elements)
        .map(description::statementsOf)
        .map(statements -> statements.stream().flatMap(each -> words(each).stream()).toList())
        .filter(values -> !values.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** In the cataloguer's language. An IRI has words only if it is a vocabulary's term. */
  private static Optional<String> words(IsbdmStatement statement) {
    List<String> labels =
        statement.term().stream()
            .flatMap(
                term ->
                    Stream.of("en", "hu")
                        .flatMap(language -> Values.standard().label(term, language).stream()))
            .toList();
    if (statement.iri().isPresent()) {
      return labels.stream().findFirst();
    }
    String written = ElementIndex.fold(statement.value());
    return labels.stream()
        .filter(label -> ElementIndex.fold(label).equals(written))
        .findFirst()
        .or(() -> Optional.of(statement.value()));
  }

  private String withoutArticle(String title) {
    String lower = title.toLowerCase(Locale.ROOT).replace('’', '\'');
    return ARTICLES.getOrDefault(language(), List.of()).stream()
        .map(article -> article.endsWith("'") ? article : article + " ")
        .filter(lower::startsWith)
        .findFirst()
        .map(article -> AccessPointTemplate.filingTitle(title, article.length()))
        .orElse(title);
  }

  /** A description has no language, but the access point of what it embodies may name one. */
  private String language() {
    return description.values(Isbdm.expressionEmbodied).stream()
        .flatMap(expression -> ExpressionKey.parse(expression).realization().languages().stream())
        .findFirst()
        .orElse(UNKNOWN_LANGUAGE);
  }
}

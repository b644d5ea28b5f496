package colophon.isbdm;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Identifier;
import colophon.cluster.key.Languages;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TimeSpanMentions;
import colophon.cluster.key.WorkMentions;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Ids;
import colophon.model.Isbdm;
import colophon.model.Key;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** The entities that a description names by their access points, with the keys that MARC's have. */
final class RelatedEntities {
  private static final Pattern SPACE_BEFORE_SEMICOLON = Pattern.compile(" ;");
  private static final Pattern STOP_AFTER_QUALIFIER = Pattern.compile("(?<=\\))\\.$");
  private static final Pattern DATED_NAME =
      Pattern.compile("([^,]+), (\\p{L}{5,})(\\P{L}.*\\d{4}.*)");
  private static final LevenshteinDistance ONE_LETTER = new LevenshteinDistance(1);
  private static final Map<Node, Function<String, Mention>> BY_RANGE =
      Map.of(
          Lrm.CollectiveAgent, NameMentions::collective,
          Lrm.Agent, NameMentions::agent,
          Lrm.Place, NameMentions::place,
          Lrm.Manifestation, RelatedEntities::manifestation);

  private final Description.Builder description;
  private final IsbdmDescription rows;
  private final NamedWorks works;

  RelatedEntities(Description.Builder description, IsbdmDescription rows) {
    this.description = description;
    this.rows = rows;
    this.works = new NamedWorks(rows);
  }

  /** Adds the entity that a row names by its access point. */
  Ref add(IsbdmElement element, String accessPoint) {
    Node type = element.range();
    if (type.equals(Lrm.Person) || BY_RANGE.containsKey(type)) {
      return NameMentions.add(description, mention(type, accessPoint));
    } else if (type.equals(Lrm.Work)) {
      return NameMentions.add(description, work(accessPoint, false));
    } else if (type.equals(Lrm.TimeSpan)) {
      return TimeSpanMentions.add(description, accessPoint);
    } else if (type.equals(Lrm.Expression)) {
      return expression(accessPoint, element.isA(Isbdm.expressionEmbodied));
    } else if (type.equals(Lrm.Item)) {
      return item(accessPoint);
    }
    throw new IllegalArgumentException("no ISBDM element has the range " + type);
  }

  private Mention mention(Node type, String accessPoint) {
    return BY_RANGE.getOrDefault(type, this::person).apply(accessPoint);
  }

  /**
   * A heading may have "Elisabeth" where the title page has "Elizabeth". With the same surname and
   * dates, a heading in the title page's spelling is then the same person's.
   */
  private Mention person(String accessPoint) {
    Mention person = NameMentions.person(accessPoint);
    Matcher name = DATED_NAME.matcher(accessPoint);
    if (!name.matches()) {
      return person;
    }
    Pattern printed = Pattern.compile("(\\p{L}+) " + Pattern.quote(name.group(1)));
    List<Key> keys =
        rows.values(Isbdm.statementOfTitleAndResponsibility).stream()
            .flatMap(statement -> printed.matcher(statement).results())
            .map(found -> found.group(1))
            .filter(forename -> ONE_LETTER.apply(forename, name.group(2)) == 1)
            .map(forename -> NameMentions.person(name.group(1) + ", " + forename + name.group(3)))
            .map(respelled -> respelled.keys().getFirst())
            .toList();
    return NameMentions.withKeys(person, keys, person.rank());
  }

  /**
   * Adds a work with its title and its creator.
   *
   * @param embodied whether the access point is part of that of an embodied expression
   */
  private Mention work(String accessPoint, boolean embodied) {
    NamedWorks.NameAndTitle parts = works.split(accessPoint).orElse(null);
    if (parts == null) {
      // A serial work is often named by nothing but its ISSN.
      List<Identifier> numbers = StandardNumbers.of(accessPoint).stream().toList();
      Mention work = NameMentions.identified(WorkMentions.cited(accessPoint), numbers);
      if (numbers.isEmpty()) {
        WorkMentions.entitle(description, NameMentions.add(description, work), work);
      }
      return work;
    }
    Mention agent = mention(parts.type(), parts.name());
    Ref creator = NameMentions.add(description, agent);
    WorkMentions.Creator named = new WorkMentions.Creator(agent, creator);
    Optional<String> original = embodied ? works.originalTitle(parts) : Optional.empty();
    Mention work =
        WorkMentions.of(named, original.orElse(parts.title()), "", MentionRank.QUALIFIED);
    if (original.isPresent()) {
      work =
          NameMentions.withKeys(
              work, WorkMentions.aliases(named, parts.title()), MentionRank.ORIGINAL);
    }
    Ref thing = NameMentions.add(description, work);
    WorkMentions.entitle(description, thing, work);
    description.add(thing, Lrm.wasCreatedByWork, creator);
    return work;
  }

  private static Mention manifestation(String accessPoint) {
    return NameMentions.manifestation(
        accessPoint, StandardNumbers.of(accessPoint).stream().toList());
  }

  /**
   * The access point is that of the work, qualified by the category of content and the language.
   */
  private Ref expression(String accessPoint, boolean embodied) {
    ExpressionKey.Cited cited =
        ExpressionKey.parse(STOP_AFTER_QUALIFIER.matcher(accessPoint).replaceFirst(""));
    ExpressionKey realization = cited.realization();
    Mention work = work(cited.work(), embodied);
    Ref expression = realization.add(description, work);
    if (realization.contentType() != null) {
      description.add(expression, Col.contentType, realization.contentType());
    }
    realization
        .languages()
        .forEach(
            code -> description.add(expression, Lrm.hasLanguageOfExpression, Languages.iri(code)));
    return expression;
  }

  /** Items are not grouped, so the access point itself gives the IRI. */
  private Ref item(String written) {
    String accessPoint = SPACE_BEFORE_SEMICOLON.matcher(written).replaceAll(";");
    Ref item = description.fixed("item/" + Ids.of("access point", accessPoint));
    description.add(item, RDF.Nodes.type, Lrm.Item);
    description.text(item, RDFS.Nodes.label, accessPoint);
    description.nomen(item, Lrm.hasAppellation, Col.authorizedAccessPoint, accessPoint);
    return item;
  }
}

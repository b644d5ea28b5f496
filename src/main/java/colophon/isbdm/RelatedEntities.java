package colophon.isbdm;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Languages;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TimeSpanMentions;
import colophon.cluster.key.WorkMentions;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Ids;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;

/** The entities that a description names by their access points, with the keys that MARC's have. */
final class RelatedEntities {
  private static final Pattern SPACE_BEFORE_SEMICOLON = Pattern.compile(" ;");
  private static final Pattern STOP_AFTER_QUALIFIER = Pattern.compile("(?<=\\))\\.$");
  private static final Map<Node, Function<String, Mention>> BY_RANGE =
      Map.of(
          Lrm.Person, NameMentions::person,
          Lrm.CollectiveAgent, NameMentions::collective,
          Lrm.Agent, NameMentions::agent,
          Lrm.Place, NameMentions::place,
          Lrm.Manifestation, RelatedEntities::manifestation);

  private final Description.Builder description;

  RelatedEntities(Description.Builder description) {
    this.description = description;
  }

  /** Adds the entity of this LRM class that has the access point. */
  Ref add(Node type, String accessPoint) {
    Function<String, Mention> mention = BY_RANGE.get(type);
    if (mention != null) {
      return NameMentions.add(description, mention.apply(accessPoint));
    } else if (type.equals(Lrm.Work)) {
      return titled(work(accessPoint));
    } else if (type.equals(Lrm.TimeSpan)) {
      return TimeSpanMentions.add(description, accessPoint);
    } else if (type.equals(Lrm.Expression)) {
      return expression(accessPoint);
    } else if (type.equals(Lrm.Item)) {
      return item(accessPoint);
    }
    throw new IllegalArgumentException("no ISBDM element has the range " + type);
  }

  private Ref titled(Mention work) {
    Ref thing = NameMentions.add(description, work);
    if (StandardNumbers.of(work.label()).isEmpty()) {
      WorkMentions.entitle(description, thing, work);
    }
    return thing;
  }

  /** A serial work is often named by nothing but its ISSN. */
  private static Mention work(String accessPoint) {
    return NameMentions.identified(
        WorkMentions.cited(accessPoint), StandardNumbers.of(accessPoint).stream().toList());
  }

  private static Mention manifestation(String accessPoint) {
    return NameMentions.manifestation(
        accessPoint, StandardNumbers.of(accessPoint).stream().toList());
  }

  /**
   * The access point is that of the work, qualified by the category of content and the language.
   */
  private Ref expression(String accessPoint) {
    ExpressionKey.Cited cited =
        ExpressionKey.parse(STOP_AFTER_QUALIFIER.matcher(accessPoint).replaceFirst(""));
    ExpressionKey realization = cited.realization();
    Mention work = work(cited.work());
    titled(work);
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

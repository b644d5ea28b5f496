package colophon.marc.heading;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Languages;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.WorkMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.MarcRecord;
import colophon.marc.role.Credits;
import colophon.model.Description;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The main work and expression of a bibliographic record. They have their types, and the one
 * realizes the other. The work has its preferred title as a nomen, and an adaptation is linked to
 * its source. The mapper says the rest.
 *
 * @param adaptedFrom the source of a retelling that is entered under the first author
 * @param creator the agent that the record is entered under
 * @param realization the expression's content type, languages and what else sets it apart
 * @param originalLanguages MARC codes of the languages that it was translated from
 * @param aggregate whether the work gathers other works
 * @param original whether nothing shows that the expression derives from another
 */
public record MainContent(
    Ref work,
    Mention workMention,
    Ref expression,
    @Nullable Ref adaptedFrom,
    @Nullable Creator creator,
    ExpressionKey realization,
    List<String> originalLanguages,
    boolean aggregate,
    boolean serial,
    boolean translation,
    boolean abridged,
    boolean original,
    TitleProper titleProper) {

  static MainContent add(Description.Builder description, MarcRecord record, Credits credits) {
    ResponsibleAgents responsibility = new ResponsibleAgents(record, credits);
    Creator creator =
        responsibility
            .mainEntry()
            .map(field -> HeadingMentions.creator(description, field))
            .orElse(null);
    ExpressionEvidence version = new ExpressionEvidence(record, responsibility);
    MainWorkKeys main =
        new MainWorkKeys(description.source(), record, creator, responsibility, version);
    MainWorkKeys.Identity identity = main.identify();
    ExpressionKey realization = version.realization();
    List<String> from = version.originalLanguages();
    Ref work = NameMentions.add(description, identity.work());
    Ref expression =
        realization.add(
            description,
            identity.work(),
            from.size() == 1 ? Languages.broadly(from.get(0)) : "",
            main.evidence().ofExpression());
    if (!identity.work().label().equals(MainWorkKeys.UNTITLED)) {
      WorkMentions.entitle(description, work, identity.work());
    }
    Ref source =
        identity.source() == null ? null : NameMentions.add(description, identity.source());
    if (identity.source() != null && source != null) {
      WorkMentions.entitle(description, source, identity.source());
      description.add(work, Lrm.isATransformationOf, source);
    }
    return new MainContent(
        work,
        identity.work(),
        expression,
        source,
        creator,
        realization,
        from,
        identity.aggregate(),
        main.isSerial(),
        version.isTranslation(),
        version.isAbridged(),
        version.isOriginal(),
        main.titleProper());
  }
}

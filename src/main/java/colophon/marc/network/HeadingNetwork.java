package colophon.marc.network;

import colophon.cluster.key.ExpressionKey;
import colophon.cluster.key.Languages;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.heading.Heading;
import colophon.marc.heading.HeadingMentions;
import colophon.marc.heading.MainContent;
import colophon.marc.heading.WholeTitles;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import colophon.model.Values;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * Links what a bibliographic record's headings name to the larger things that they name on the way:
 * a part to its work (LRM-R18 and R23), and a department to its body. A musical work also takes its
 * medium and key from its heading.
 */
public final class HeadingNetwork {
  private static final Set<String> CITING_WORKS =
      Set.of("600", "610", "611", "630", "700", "710", "711", "730", "800", "810", "811", "830");
  private static final String CODE_OF_TEXT = "txt";

  private final Description.Builder description;
  private final HeadingMentions headings;
  private final MarcRecord record;
  private final MainContent content;

  public HeadingNetwork(
      Description.Builder description, HeadingMentions headings, MarcRecord record) {
    this.description = description;
    this.headings = headings;
    this.record = record;
    content = headings.content();
  }

  public void describe() {
    for (DataField field : record.dataFields()) {
      if (CollectiveAgents.isNamedBy(field) && !new Heading(field).isFictitious()) {
        headings
            .agent(field)
            .map(Creator::ref)
            .ifPresent(agent -> CollectiveAgents.describe(description, field, agent));
      }
      if (CITING_WORKS.contains(field.tag()) && !field.values("mnpr").isEmpty()) {
        describeCited(field);
      }
    }
    if (content.adaptedFrom() == null && (!content.aggregate() || content.serial())) {
      describeMain();
    }
  }

  private void describeCited(DataField field) {
    Ref part = headings.work(field).orElse(null);
    if (part == null) {
      return;
    }
    stateMusic(part, field);
    for (DataField heading : WholeTitles.above(field)) {
      Ref whole = headings.work(heading).orElse(part);
      link(part, Lrm.isPartWorkOf, whole);
      part = whole;
    }
  }

  private void describeMain() {
    Optional<DataField> uniform =
        record
            .field("130", "240")
            .or(() -> record.field("100", "110", "111").filter(field -> field.has('t')));
    uniform.ifPresent(field -> stateMusic(content.work(), field));
    List<Mention> wholes =
        uniform
            .filter(field -> !field.values("npt").isEmpty())
            .map(this::wholesOf)
            .orElseGet(() -> WholeTitles.ofTitlePage(record, content.creator()).stream().toList());
    Ref part = content.work();
    Ref creator = content.creator() == null ? null : content.creator().ref();
    for (Mention mention : wholes) {
      Ref whole = NameMentions.add(description, mention);
      WorkMentions.entitle(description, whole, mention);
      link(part, Lrm.isPartWorkOf, whole);
      // The author of one volume need not have written the rest, unless a uniform title says so.
      if (creator != null && uniform.isPresent()) {
        description.add(whole, Lrm.wasCreatedByWork, creator);
      }
      part = whole;
    }
    if (!wholes.isEmpty() && isOriginalText(uniform)) {
      linkExpression(wholes.getFirst());
    }
  }

  private List<Mention> wholesOf(DataField uniform) {
    return WholeTitles.above(uniform).stream()
        .map(
            whole ->
                WorkMentions.of(
                    content.creator(), new Heading(whole).title(), "", MentionRank.QUALIFIED))
        .toList();
  }

  /**
   * The original text of a part belongs to the original text of the whole. The whole may never have
   * been translated or performed, so nothing is said of other expressions.
   */
  private boolean isOriginalText(Optional<DataField> uniform) {
    ExpressionKey own = content.realization();
    Node type = own.contentType();
    return content.original()
        && !content.serial()
        && type != null
        && Values.standard().marcCode(type).filter(CODE_OF_TEXT::equals).isPresent()
        && own.languages().size() == 1
        && own.distinctions().isEmpty()
        && uniform.map(this::isOnTitlePage).orElse(true);
  }

  /** Under another title it may be a translation that does not say so. */
  private boolean isOnTitlePage(DataField uniform) {
    String titlePage =
        TextFolding.title(record.field("245").map(field -> field.text("abnp")).orElse(""));
    return !uniform.has('l')
        && uniform.values(uniform.has('t') ? "tp" : "ap").stream()
            .map(TextFolding::title)
            .anyMatch(title -> !title.isEmpty() && titlePage.contains(title));
  }

  private void linkExpression(Mention work) {
    ExpressionKey own = content.realization();
    Ref whole = own.add(description, work);
    description.add(whole, Col.contentType, Objects.requireNonNull(own.contentType()));
    description.add(whole, Lrm.hasLanguageOfExpression, Languages.iri(own.languages().getFirst()));
    link(content.expression(), Lrm.isPartExpressionOf, whole);
  }

  /** A heading gives the original medium and key, even when it heads an arrangement. */
  private void stateMusic(Ref work, DataField heading) {
    for (String value : heading.values("mr")) {
      description.text(
          work, Lrm.hasRepresentativeExpressionAttribute, IsbdPunctuation.unbracket(value));
    }
  }

  private void link(Ref part, Node property, Ref whole) {
    if (!part.equals(whole)) {
      description.add(part, property, whole);
    }
  }
}

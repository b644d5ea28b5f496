package colophon.marc.bib;

import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.AgentRole;
import colophon.marc.bib.field.EditionTerms;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.LinkingEntries;
import colophon.marc.bib.field.RelationshipDesignator;
import colophon.marc.heading.Heading;
import colophon.marc.heading.HeadingMentions;
import colophon.marc.heading.MainContent;
import colophon.marc.network.HeadingNetwork;
import colophon.marc.network.Reproductions;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;

/** Links to the works, expressions and manifestations that added and linking entries cite. */
final class RelationshipRules {
  private static final RelationshipDesignator ASSOCIATED =
      new RelationshipDesignator(EntityLevel.MANIFESTATION, EntityLevel.WORK, Isbdm.workAssociated);

  private final RuleContext step;
  private final RecordEntities resource;
  private final boolean linking;

  /** The field without the numbers of this very record. */
  private final DataField cited;

  private RelationshipRules(RuleContext step) {
    this.step = step;
    resource = step.resource();
    linking = step.field().tag().compareTo("760") >= 0;
    cited =
        linking
            ? LinkingEntries.plain(resource.numbers().removedFrom(step.data()))
            : HeadingMentions.adapted(step.data());
  }

  static void work(RuleContext step) {
    new RelationshipRules(step).relate(EntityLevel.WORK, step.row().property());
  }

  /**
   * A constituent unit that has a number is a manifestation, whose own record gives its content.
   */
  static void expression(RuleContext step) {
    RelationshipRules relations = new RelationshipRules(step);
    if (!relations.isNumbered()) {
      relations.relate(EntityLevel.EXPRESSION, step.row().property());
    }
  }

  static void manifestation(RuleContext step) {
    new RelationshipRules(step).relate(EntityLevel.MANIFESTATION, step.row().property());
  }

  static void merger(RuleContext step) {
    boolean result =
        step.resource().fields().tagged(step.field().tag()).stream()
            .filter(field -> field.data().indicator2() == step.data().indicator2())
            .toList()
            .getLast()
            .equals(step.field());
    new RelationshipRules(step)
        .relate(EntityLevel.WORK, result ? step.row().property() : Lrm.isAssociatedWithRes);
  }

  /** Adds the relationships that no one field states, once all the fields are read. */
  static void addImplied(RecordEntities resource) {
    new HeadingNetwork(resource.description(), resource.headings(), resource.record()).describe();
    EntityDraft own = resource.manifestation();
    resource
        .reproductions()
        .describe(own.values(Isbdm.manifestationReproducedByManifestation).stream().findFirst());
  }

  private void relate(EntityLevel to, Node property) {
    if (!linking && new Heading(cited).title().isEmpty()) {
      return;
    }
    // Some catalogues trace the title proper in a 730, which then names no other work.
    if (cited.tag().equals("730")
        && to == EntityLevel.WORK
        && !cited.has('i')
        && TextFolding.title(new Heading(cited).title())
            .equals(TextFolding.title(resource.title()))) {
      return;
    }
    if (isRepeatedPiece() || (cited.tag().equals("730") && EditionTerms.isCollective(cited))) {
      resource
          .manifestation()
          .text(
              Isbdm.noteOnWorkAssociated,
              "Related title: " + IsbdPunctuation.strip(step.takeText()));
      return;
    }
    if (to == EntityLevel.EXPRESSION && isOwnOriginal()) {
      step.field().use(step.row().subfields());
      return;
    }
    // By its $7, the series is a serial: it has no one manifestation that this is a unit of.
    if (cited.tag().startsWith("8") && cited.value('7').endsWith("s")) {
      return;
    }
    RelationshipDesignator byRow =
        to == EntityLevel.EXPRESSION && isSource()
            ? ASSOCIATED
            : new RelationshipDesignator(step.row().on(), to, property);
    // A host or a constituent is one whatever its $i calls it, unless that names a larger work.
    boolean structural =
        linking && (isPartOrWhole(property) || to == EntityLevel.EXPRESSION) && !isLargerContent();
    RelationshipDesignator designator =
        structural ? byRow : RelationshipDesignator.takeFrom(step.field()).orElse(byRow);
    if (designator.to() == EntityLevel.EXPRESSION) {
      toExpression(designator);
    } else if (designator.to() == EntityLevel.WORK) {
      toWork(designator);
    } else if (isNumbered() || (structural && step.row().subfields().contains("t"))) {
      toManifestation(designator.property());
    } else if (linking && isReproduction(designator.property()) && cited.has('t')) {
      toManifestation(designator.property());
    } else if (to != EntityLevel.MANIFESTATION) {
      toWork(ASSOCIATED);
    }
  }

  /** "Contained in (work)" or "Contained in (expression)" in a host entry. */
  private boolean isLargerContent() {
    return cited.tag().equals("773")
        && cited.value('i').contains("(")
        && RelationshipDesignator.meaningOf(cited.value('i'))
            .filter(meaning -> meaning.on() != EntityLevel.MANIFESTATION)
            .isPresent();
  }

  /**
   * Beside as many entries by name and title, a 740 has one of those pieces under another title. On
   * a serial it is a title of some issues.
   */
  private boolean isRepeatedPiece() {
    return cited.tag().equals("740")
        && (resource.record().level() == 's'
            || analytics("700", "710", "730") >= analytics("740")
            || hasPieceUnderOtherTitle());
  }

  /** Any 740 may be the piece by the main author that no 740 has under its entry's title. */
  private boolean hasPieceUnderOtherTitle() {
    MarcRecord record = resource.record();
    String author = TextFolding.name(record.value("100", 'a'));
    List<String> traced =
        record.fields("740").stream().map(RelationshipRules::foldedTitle).toList();
    return record.fields("700").stream()
        .filter(entry -> entry.indicator2() == '2' && entry.has('t'))
        .filter(entry -> TextFolding.name(entry.value('a')).equals(author))
        .anyMatch(entry -> !traced.contains(foldedTitle(entry)));
  }

  private static String foldedTitle(DataField entry) {
    return TextFolding.title(new Heading(entry).title());
  }

  private long analytics(String... tags) {
    return resource.record().fields(tags).stream()
        .filter(entry -> entry.indicator2() == '2' && !new Heading(entry).title().isEmpty())
        .count();
  }

  /** A film or a radio play does not contain the novel that its analytical entry names. */
  private boolean isSource() {
    boolean filmed =
        resource.record().type() == 'g' && cited.tag().equals("700") && !step.field().hasAny("mnr");
    return !linking
        && (filmed || EditionTerms.isDramatized(resource.record()) || !cited.equals(step.data()));
  }

  /** The 730 that gave a translation its work names no further work inside it. */
  private boolean isOwnOriginal() {
    MainContent content = resource.embodied().content();
    return cited.tag().equals("730")
        && cited.has('g')
        && content.translation()
        && !content.aggregate()
        && ((content.adaptedFrom() != null && content.creator() == null)
            || TextFolding.title(new Heading(cited).title())
                .equals(TextFolding.title(content.workMention().label())));
  }

  private void toWork(RelationshipDesignator designator) {
    if (cited.tag().equals("700")
        && !step.field().hasAny("iklos")
        && resource.embodied().isNamedBy(new Heading(cited))) {
      Ref own = resource.embodied().content().work();
      cite(own, own);
      return;
    }
    boolean itself = !linking && resource.embodied().hasTitleOf(new Heading(cited));
    RelationshipDesignator safe = itself ? ASSOCIATED : designator;
    Optional<Ref> work = resource.headings().work(cited);
    if (work.isEmpty()) {
      return;
    }
    subject(safe).add(safe.property(), work.get());
    cite(work.get(), work.get());
    if (linking) {
      SeriesRules.number(step, cited, work.get());
    }
  }

  private void toExpression(RelationshipDesignator designator) {
    HeadingMentions headings = resource.headings();
    Optional<Ref> expression = headings.expression(cited);
    if (expression.isEmpty()) {
      return;
    }
    subject(designator).add(designator.property(), expression.get());
    EmbodiedContent.realize(resource.about(expression.get()), headings.realization(cited));
    Ref work = headings.work(cited).orElseThrow();
    cite(work, step.field().hasAny("los") ? expression.get() : work);
    step.field().use(linking ? "" : "l");
  }

  /** LRM allows one original, so any further one is only associated. */
  private void toManifestation(Node property) {
    String title =
        IsbdPunctuation.strip(
                IsbdPunctuation.join(
                    cited, linking && cited.tag().startsWith("7") ? "astbd" : "atnp"))
            .replace(". -. ", ". ")
            .replace(", author. ", ". ");
    String accessPoint = title.isEmpty() ? nameByNumber() : title;
    if (accessPoint.isEmpty()) {
      return;
    }
    Mention mention =
        NameMentions.manifestation(accessPoint, resource.headings().identifiers(cited));
    Ref other =
        isReproduction(property) && !isNumbered()
            ? Reproductions.unnumbered(step.description(), accessPoint)
            : NameMentions.add(step.description(), mention);
    step.field().names('w', other);
    EntityDraft own = resource.manifestation();
    boolean second = isReproduction(property) && own.has(property);
    boolean circular = isPartOrWhole(property) && own.values(opposite(property)).contains(other);
    own.add(second || circular ? Isbdm.manifestationAssociated : property, other);
    step.field().use(step.row().subfields());
  }

  /** Another form of the resource has its title. Of anything else only the number is known. */
  private String nameByNumber() {
    String number = cited.values("zxw").stream().map(IsbdPunctuation::strip).findFirst().orElse("");
    return cited.tag().equals("776") ? resource.title() + ", " + number : number;
  }

  private void cite(Ref work, Ref headed) {
    if (linking) {
      step.field().use(step.row().subfields());
      return;
    }
    step.heads(headed);
    Set<AgentRole> relators = AgentRole.takeFrom(step.field());
    relators.removeIf(role -> !role.mayBeOfWork());
    if (!relators.isEmpty()) {
      resource
          .headings()
          .agent(cited)
          .map(Creator::ref)
          .ifPresent(
              agent -> relators.forEach(role -> resource.about(work).add(role.property(), agent)));
    }
  }

  private EntityDraft subject(RelationshipDesignator designator) {
    return resource.subjects(designator.on(), step.field()).getFirst();
  }

  private boolean isNumbered() {
    return linking && !resource.headings().identifiers(cited).isEmpty();
  }

  private static boolean isReproduction(Node property) {
    return property.equals(Isbdm.manifestationReproducedByManifestation);
  }

  private static boolean isPartOrWhole(Node property) {
    return property.equals(Isbdm.subUnit) || property.equals(Isbdm.superUnit);
  }

  private static Node opposite(Node property) {
    return property.equals(Isbdm.subUnit) ? Isbdm.superUnit : Isbdm.subUnit;
  }
}

package colophon.marc.heading;

import colophon.cluster.key.FamilyMentions;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.Observation;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Key;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/**
 * Puts a record's work into a family: with the work that it adapts or is selected from, and with
 * its creator's other works of that title. The store publishes a family only if it gets two works.
 */
final class WorkFamily {
  private static final int MOST_ADDED_NAMES = 10;

  private final Description.Builder description;
  private final MarcRecord record;
  private final MainContent content;
  private final TitleProper proper;

  private WorkFamily(Description.Builder description, MarcRecord record, MainContent content) {
    this.description = description;
    this.record = record;
    this.content = content;
    this.proper = content.titleProper();
  }

  /**
   * Adds the family.
   *
   * @param cite adds the work that a field names
   */
  static void add(
      Description.Builder description,
      MarcRecord record,
      MainContent content,
      Function<DataField, Optional<Ref>> cite) {
    if (!content.serial() && "efpr".indexOf(record.type()) < 0 && !isNumberedReport(record)) {
      new WorkFamily(description, record, content).add(cite);
    }
  }

  /** Reports that share a title are a run of reports, and not versions of one another. */
  private static boolean isNumberedReport(MarcRecord record) {
    return record.type() == 'a'
        && ReportFacts.isReport(record)
        && !record.values("490", 'v').isEmpty();
  }

  private void add(Function<DataField, Optional<Ref>> cite) {
    List<Ref> works = new ArrayList<>(List.of(content.work()));
    Optional<DataField> entry = content.adaptedFrom() == null ? sourceEntry() : Optional.empty();
    Creator creator = content.creator();
    if (entry.isPresent()) {
      Heading source = new Heading(entry.get());
      cite.apply(entry.get().without("klf")).ifPresent(works::add);
      Creator author = source.agent().map(agent -> new Creator(agent, null)).orElse(null);
      String title = new Heading(entry.get().without("k")).title();
      join(FamilyMentions.of(author, title, works, MentionRank.QUALIFIED));
      return;
    }
    Optional.ofNullable(content.adaptedFrom()).ifPresent(works::add);
    String title = title();
    if (title.isEmpty()) {
      return;
    }
    int rank = content.aggregate() ? MentionRank.PLAIN : content.workMention().rank();
    if (content.adaptedFrom() == null && isDerived()) {
      Mention family = FamilyMentions.of(creator, title, works, MentionRank.UNSORTED);
      join(FamilyMentions.under(family, addedPersons(), title, creator != null));
    } else if (creator == null ? record.has("130") : NameMentions.isPerson(creator.mention())) {
      Mention family = FamilyMentions.of(creator, title, works, rank);
      String subtitle = Observation.SUBTITLE.in(content.workMention());
      join(
          subtitle.isEmpty()
              ? family
              : NameMentions.withTraits(family, Map.of("subtitle", subtitle)));
    }
  }

  private void join(Mention family) {
    Ref ref = NameMentions.add(description, family);
    family.keys().stream()
        .map(Key::scope)
        .filter(Objects::nonNull)
        .forEach(work -> description.add(work, Col.family, ref));
  }

  /** The title that the work shares with its relatives; empty if it can have none. */
  private String title() {
    Optional<Heading> uniform =
        record.field("240", "130").map(field -> new Heading(field.without("k")));
    String collected = uniform.map(Heading::title).orElse("");
    if (!collected.isEmpty() && !ClueWords.CONVENTIONAL.is(TextFolding.name(collected))) {
      return proper.parts().isEmpty() ? withoutQualifier(collected) : "";
    }
    if (!proper.parts().isEmpty() || proper.hasPartInSubtitle() || proper.hasPeriodInSubtitle()) {
      return "";
    }
    String name = content.creator() == null ? "" : content.creator().mention().accessPoint();
    String title =
        content.aggregate() || content.adaptedFrom() != null
            ? StringUtils.substringBefore(proper.withoutMiscellany(), " ; ")
            : content.workMention().label();
    return switch (TitleGenericness.of(title, name)) {
      case DISTINCTIVE -> ClueWords.STUDY.in(proper.subtitle()) ? "" : title;
      case COLLECTION -> TitleGenericness.coreOf(title, name);
      case FORM -> "";
    };
  }

  private static String withoutQualifier(String title) {
    return title.endsWith(")") && title.indexOf('(') > 0
        ? title.substring(0, title.indexOf('(')).strip()
        : title;
  }

  /** Whether the work is a film, or says that it is made from another. */
  private boolean isDerived() {
    return record.type() == 'g'
        || record.fields("245", "250", "500").stream()
            .map(field -> TextFolding.name(field.text(field.tag().equals("245") ? "bc" : "a")))
            .anyMatch(text -> ClueWords.DERIVATION.in(text));
  }

  /** The one added entry that names what the work was made from, if there is exactly one. */
  private Optional<DataField> sourceEntry() {
    List<DataField> entries =
        record.fields("700", "730").stream().filter(this::namesSource).toList();
    long titles =
        entries.stream()
            .map(entry -> TextFolding.title(new Heading(entry.without("k")).title()))
            .distinct()
            .count();
    return titles == 1 ? Optional.of(entries.getFirst()) : Optional.empty();
  }

  private boolean namesSource(DataField entry) {
    Heading heading = new Heading(entry.without("k"));
    if (heading.title().isEmpty()
        || entry.indicator2() == '2'
        || TitleGenericness.of(heading.title(), "") != TitleGenericness.DISTINCTIVE) {
      return false;
    }
    if (entry.has('i')) {
      return ClueWords.DERIVATION.in(TextFolding.name(entry.value('i')));
    }
    Creator creator = content.creator();
    boolean own =
        creator != null
            && TextFolding.name(creator.mention().accessPoint())
                .startsWith(ResponsibleAgents.surname(entry));
    boolean sameTitle =
        TextFolding.name(record.value("245", 'a')).contains(TextFolding.title(heading.title()));
    return entry.tag().equals("700")
        && (isDerived() || (sameTitle && !own && creator != null && !record.has("600")));
  }

  private List<Creator> addedPersons() {
    return record.fields("700").stream()
        .limit(MOST_ADDED_NAMES)
        .flatMap(entry -> new Heading(entry).agent().stream())
        .filter(NameMentions::isPerson)
        .map(person -> new Creator(person, null))
        .toList();
  }
}

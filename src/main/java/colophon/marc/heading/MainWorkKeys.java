package colophon.marc.heading;

import colophon.cluster.evidence.Reason;
import colophon.cluster.key.Identifier;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.Key;
import colophon.model.Mention;
import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Decides by which keys a record's main work is known. docs/grouping.md gives the rules. */
final class MainWorkKeys {
  /**
   * The outcome.
   *
   * @param source the work that it is an adaptation of, if the record is entered under that one
   */
  record Identity(Mention work, boolean aggregate, @Nullable Mention source) {}

  /** The label of a work whose record has no title. */
  static final String UNTITLED = "[Untitled]";

  private final SourceRecord source;
  private final MarcRecord record;
  private final @Nullable Creator creator;
  private final ResponsibleAgents responsibility;
  private final ExpressionEvidence version;
  private final WorkDistinctions distinctions;
  private final String creatorName;
  private final TitleProper proper;
  private final WorkEvidence evidence;
  private final @Nullable Heading uniform;
  private final TitlePageKeys titlePage;

  MainWorkKeys(
      SourceRecord source,
      MarcRecord record,
      @Nullable Creator creator,
      ResponsibleAgents responsibility,
      ExpressionEvidence version) {
    this.source = source;
    this.record = record;
    this.creator = creator;
    this.responsibility = responsibility;
    this.version = version;
    this.creatorName = creator == null ? "" : creator.mention().accessPoint();
    this.proper = TitleProper.of(record, creatorName);
    this.evidence = new WorkEvidence(record, proper, version);
    this.distinctions = new WorkDistinctions(record, responsibility, proper);
    this.uniform =
        record
            .field("130", "240", "243")
            .or(() -> record.field("100", "110", "111").filter(field -> field.has('t')))
            .map(Heading::new)
            .filter(heading -> !heading.title().isEmpty())
            .orElse(null);
    this.titlePage =
        new TitlePageKeys(
            source, record, creator, responsibility, proper, distinctions, evidence, uniform);
  }

  boolean isSerial() {
    return titlePage.isSerial();
  }

  TitleProper titleProper() {
    return proper;
  }

  WorkEvidence evidence() {
    return evidence;
  }

  Identity identify() {
    Identity named = name();
    Mention work =
        version.isTranslation() || (uniform != null && uniform.field().has('l'))
            ? named.work()
            : WorkMentions.withFacts(
                named.work(), ReportFacts.of(record, proper, titlePage.isByPerson()));
    return new Identity(
        evidence.observe(NameMentions.withKeys(work, otherTitles(named), work.rank())),
        named.aggregate(),
        named.source());
  }

  private List<Key> otherTitles(Identity named) {
    boolean text = "atim".indexOf(record.type()) >= 0 && !isSerial() && named.source() == null;
    if (!text || distinctions.isDerived() || (creator != null && !titlePage.isByPerson())) {
      return List.of();
    }
    String title = named.work().label();
    List<Key> keys = new ArrayList<>();
    if (creator != null) {
      keys.addAll(
          named.aggregate()
              ? OtherTitleFinder.ofCollection(record, creator, proper)
              : OtherTitleFinder.of(record, creator, proper, title));
    }
    if (!named.aggregate()
        && record.type() != 'm'
        && distinctions.ofTitlePage().isEmpty()
        && !responsibility.isCredited(ClueWords.ADAPTATION)
        && !evidence.isPlay()) {
      keys.addAll(
          OtherTitleFinder.ofAddedNames(
              record,
              proper,
              title,
              creator == null ? Reason.ADDED_NAME : Reason.OTHER_MAIN_ENTRY));
    }
    return keys;
  }

  private Identity name() {
    if (proper.main().isEmpty() && uniform == null) {
      return new Identity(titlePage.alone(UNTITLED), false, null);
    }
    if (isSerial()) {
      return new Identity(titlePage.serial(), true, null);
    }
    if (record.type() == 'e' || record.type() == 'f') {
      return new Identity(
          titlePage.distinguished(titlePage.ownTitle(), distinctions.ofMap()), false, null);
    }
    List<String> originals =
        OriginalTitleFinder.of(record, responsibility, version.isTranslation());
    if (proper.several() || originals.size() > 1 || hasCollectiveUniformTitle()) {
      return new Identity(titlePage.collection(), true, null);
    }
    List<String> contents = analyticalTitles();
    // A record of several pieces of music has the uniform title of the first.
    boolean firstPiece = uniform != null && "cdj".indexOf(record.type()) >= 0;
    if (contents.size() > 1
        && (firstPiece || contents.contains(TextFolding.title(titlePage.preferredTitle())))) {
      return new Identity(titlePage.collection(), true, null);
    }
    if (contents.equals(List.of(TextFolding.title(proper.subtitle())))
        && uniform == null
        && record.value("245", 'a').endsWith(".")) {
      String both = proper.whole() + " ; " + TextFolding.trim(record.value("245", 'b'));
      return new Identity(WorkMentions.of(creator, both, "", MentionRank.PLAIN), true, null);
    }
    Mention work = single(originals);
    if (creator == null
        && (uniform == null ? !originals.isEmpty() : version.isTranslation())
        && isRadioPlay()) {
      return new Identity(titlePage.transcribed(), false, work);
    }
    boolean aggregate =
        contents.size() > 1
            || titlePage.isMiscellany()
            || (uniform == null
                && TitleGenericness.of(proper.whole(), creatorName) == TitleGenericness.COLLECTION);
    return adaptationOf(work).orElseGet(() -> new Identity(work, aggregate, null));
  }

  /** The original title in the record of a radio play is that of the story that it dramatizes. */
  private boolean isRadioPlay() {
    return (record.type() == 'i' || record.values("336", 'b').contains("spw"))
        && (responsibility.isCredited(ClueWords.ADAPTATION)
            || proper.subtitle().endsWith("horspiel"));
  }

  private Mention single(List<String> originals) {
    if (uniform != null) {
      return underUniformTitle(uniform);
    }
    String[] original =
        originals.isEmpty() ? new String[] {""} : originals.getFirst().split(" : ", 2);
    if (titlePage.isDistinctive(original[0])) {
      Mention work = preferred(original[0], true, MentionRank.ORIGINAL);
      TitleProper given =
          new TitleProper(
              original[0],
              List.of(),
              original.length > 1 ? TextFolding.name(original[1]) : "",
              "",
              false);
      return titlePage.withSubtitle(work, given);
    }
    if (version.isTranslation() && creator != null && titlePage.isDistinctive(proper.parallel())) {
      return preferred(proper.parallel(), true, MentionRank.QUALIFIED);
    }
    return titlePage.transcribed();
  }

  /** The uniform title of a set is often put on each volume, and so is the set's identifier. */
  private Mention underUniformTitle(Heading heading) {
    List<String> named = heading.field().values("np");
    boolean translated = heading.field().has('l') || version.isTranslation();
    List<String> further = translated ? List.of() : proper.partsAfter(named);
    String title = heading.title() + (further.isEmpty() ? "" : ". " + String.join(". ", further));
    Mention work = preferred(title, named.isEmpty(), MentionRank.UNIFORM);
    if (!translated
        && !titlePage.isByPerson()
        && ReportFacts.isReport(record)
        && proper.hasNamingSubtitle()) {
      return titlePage.withSubtitle(work, proper);
    }
    boolean exact =
        !heading.field().has('l')
            && !heading.hasName()
            && further.isEmpty()
            && !(named.isEmpty() && isPart());
    List<Identifier> numbers = new ArrayList<>(heading.identifiers(source.source()));
    responsibility
        .mainEntry()
        .ifPresent(entry -> numbers.removeAll(new Heading(entry).identifiers(source.source())));
    return exact ? NameMentions.identified(work, numbers) : work;
  }

  /** A work under a better title than the title page's, which then becomes its alias. */
  private Mention preferred(String title, boolean whole, int rank) {
    if (uniform != null && !titlePage.isDistinctive(title) && !isNumberedMusic()) {
      return titlePage.alone(title);
    }
    boolean volume =
        !proper.parts().isEmpty()
            && (TextFolding.title(proper.parts().getLast()).endsWith(TextFolding.title(title))
                || (rank == MentionRank.ORIGINAL && isNamedVolumeOfSet()));
    String part =
        whole && !volume && !proper.parts().isEmpty()
            ? ". " + String.join(". ", proper.parts())
            : "";
    String distinction =
        ((title.endsWith(")") ? "" : distinctions.ofMedium())
                + " "
                + (whole ? distinctions.ofSet() : ""))
            .strip();
    if (whole && proper.hasPartInSubtitle()) {
      distinction = (distinction + " " + proper.subtitle()).strip();
    }
    Creator author = (creator == null && uniform == null) ? firstNamed() : creator;
    Mention work = WorkMentions.of(author, title + part, distinction, rank);
    if (creator == null && uniform != null && whole && titlePage.isDistinctive(proper.whole())) {
      return NameMentions.withKeys(work, anonymousAliases(), rank);
    }
    boolean aliased =
        creator != null
            && distinction.isEmpty()
            && titlePage.isDistinctive(proper.whole())
            && !TextFolding.title(proper.whole()).equals(TextFolding.title(title + part))
            && (whole || !TextFolding.title(title).startsWith(TextFolding.title(proper.whole())));
    return aliased
        ? NameMentions.withKeys(work, WorkMentions.aliases(creator, proper.whole()), rank)
        : work;
  }

  /**
   * Where the set has a record of its own, the original title in a volume's record is the volume's.
   */
  private boolean isNamedVolumeOfSet() {
    return !record.values("245", 'p').isEmpty()
        && record.values("773", 't').stream()
            .anyMatch(host -> TextFolding.title(host).equals(TextFolding.title(proper.main())));
  }

  /** The key that this edition of an anonymous work would have had without its uniform title. */
  private List<Key> anonymousAliases() {
    return distinctions
        .ofAnonymous()
        .map(
            issuer ->
                WorkMentions.anonymousAliases(
                    proper.whole(), (distinctions.ofTitlePage() + " " + issuer).strip()))
        .orElse(List.of());
  }

  /** An original title needs a name beside it. With no main entry, the author is named first. */
  private @Nullable Creator firstNamed() {
    List<DataField> translators = responsibility.entriesFor(ClueWords.TRANSLATION);
    return responsibility.addedNames().stream()
        .filter(entry -> !translators.contains(entry))
        .flatMap(entry -> new Heading(entry).agent().stream())
        .map(agent -> new Creator(agent, null))
        .findFirst()
        .orElse(null);
  }

  /** A retelling that is entered under the first author is still another work. */
  private Optional<Identity> adaptationOf(Mention original) {
    if (creator == null || !distinctions.isAdaptation()) {
      return Optional.empty();
    }
    Optional<Mention> adapter =
        responsibility.entriesFor(ClueWords.ADAPTATION).stream()
            .flatMap(entry -> new Heading(entry).agent().stream())
            .findFirst();
    Mention work =
        adapter
            .map(
                agent ->
                    WorkMentions.of(
                        new Creator(agent, null), titlePage.ownTitle(), "", MentionRank.PLAIN))
            .orElseGet(
                () -> titlePage.distinguished(titlePage.ownTitle(), distinctions.ofAdaptation()));
    return Optional.of(new Identity(work, false, original));
  }

  private boolean hasCollectiveUniformTitle() {
    if (uniform == null) {
      return false;
    }
    return uniform.field().tag().equals("243")
        || record.fields("240").size() > 1
        || ClueWords.SELECTIONS.in(TextFolding.name(uniform.field().text("k")))
        || (!isNumberedMusic()
            && TitleGenericness.of(
                    StringUtils.substringBefore(
                        uniform.field().value(uniform.hasName() ? 't' : 'a'), " ("),
                    "")
                == TitleGenericness.COLLECTION);
  }

  /** "Sonatas, piano" is a collection. With a number or a key it is one sonata. */
  private boolean isNumberedMusic() {
    return uniform != null && !uniform.field().values("npr").isEmpty();
  }

  private boolean isPart() {
    return !proper.parts().isEmpty() || proper.hasPartInSubtitle();
  }

  private List<String> analyticalTitles() {
    List<String> titles = new ArrayList<>();
    for (DataField entry : record.fields("700", "710", "711", "730", "740")) {
      String title = entry.indicator2() == '2' ? new Heading(entry).title() : "";
      if (!title.isEmpty()) {
        titles.add(TextFolding.title(title));
      }
    }
    return titles.stream().distinct().toList();
  }
}

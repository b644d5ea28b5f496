package colophon.marc.heading;

import colophon.cluster.key.Identifier;
import colophon.cluster.key.MentionRank;
import colophon.cluster.key.NameMentions;
import colophon.cluster.key.TextFolding;
import colophon.cluster.key.WorkMentions;
import colophon.cluster.key.WorkMentions.Creator;
import colophon.marc.MarcRecord;
import colophon.model.Key;
import colophon.model.Mention;
import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes the mention of a record's work from its own title page, as a book, collection or serial.
 */
record TitlePageKeys(
    SourceRecord source,
    MarcRecord record,
    @Nullable Creator creator,
    ResponsibleAgents responsibility,
    TitleProper proper,
    WorkDistinctions distinctions,
    WorkEvidence evidence,
    @Nullable Heading uniform) {

  Mention transcribed() {
    if (!isDistinctive(proper.whole())) {
      return alone(proper.whole());
    }
    String distinction = distinctions.ofTitlePage();
    if (creator == null) {
      Optional<String> issuer = distinctions.ofAnonymous();
      if (issuer.isEmpty()) {
        return alone(proper.whole());
      }
      distinction = (distinction + " " + issuer.get()).strip();
    }
    Mention work = WorkMentions.of(creator, proper.whole(), distinction, MentionRank.PLAIN);
    return withSubtitle(work, proper);
  }

  /** A person rarely gives two books one title. A body or a publisher often does. */
  Mention withSubtitle(Mention work, TitleProper title) {
    boolean personal = isByPerson();
    return (personal
            ? title.hasTellingSubtitle() && !title.hasDescriptiveSubtitle()
            : title.hasNamingSubtitle())
        ? WorkMentions.withSubtitle(
            work, personal ? title.gistOfSubtitle() : TextFolding.title(title.subtitle()))
        : work;
  }

  /** A collection that is named after one of its works is not that work. */
  Mention collection() {
    // The title pages of music name a form in too many ways to list.
    if (!isDistinctive(proper.whole()) || (uniform != null && "cdj".indexOf(record.type()) >= 0)) {
      return alone(ownTitle());
    }
    if (proper.several() || isMiscellany() || creator == null) {
      return transcribed();
    }
    Mention work =
        WorkMentions.of(
            creator,
            proper.whole(),
            ("collection " + distinctions.ofTitlePage()).strip(),
            MentionRank.PLAIN);
    return isByPerson() ? work : withSubtitle(work, proper);
  }

  /** Links from other records know a serial by its ISSN, its record number or its bare title. */
  Mention serial() {
    String title = uniform == null ? proper.whole() : uniform.title();
    boolean distinctive = isDistinctive(title);
    boolean named = creator != null || (uniform != null && distinctive);
    Optional<String> issuer = named ? Optional.of("") : distinctions.ofSerial(distinctive);
    Mention work =
        issuer
            .map(words -> WorkMentions.of(creator, title, words, MentionRank.ORIGINAL))
            .map(
                it ->
                    uniform == null && (record.level() == 'i' || ReportFacts.isReport(record))
                        ? withSubtitle(it, proper)
                        : it)
            .orElseGet(() -> alone(title));
    List<Key> aliases = new ArrayList<>();
    if (distinctive && !named) {
      aliases.addAll(WorkMentions.aliases(null, title));
    }
    RecordNumbers.of(record, source.source())
        .forEach(number -> aliases.add(number.key(Key.Role.ALIAS)));
    List<Identifier> issn = RecordNumbers.issn(record.value("022", 'a')).stream().toList();
    return NameMentions.withKeys(
        NameMentions.identified(work, issn), aliases, MentionRank.ORIGINAL);
  }

  Mention distinguished(String title, Optional<String> distinction) {
    return distinction
        .map(words -> WorkMentions.of(creator, title, words, MentionRank.PLAIN))
        .orElseGet(() -> alone(title));
  }

  /** A work whose title is not enough. See {@link CollectionKeys}. */
  Mention alone(String title) {
    String name = creator == null ? "" : creator.name();
    String words =
        (name + " / " + TextFolding.title(proper.whole()) + " " + distinctions.ofTitlePage())
            .strip();
    CollectionKeys collection = new CollectionKeys(source, record, responsibility, evidence);
    List<Key> keys = new ArrayList<>(List.of(collection.own(words)));
    if (isByPerson()
        && "ati".indexOf(record.type()) >= 0
        && !isSerial()
        && TitleGenericness.of(proper.whole(), creatorName()) == TitleGenericness.COLLECTION) {
      keys.addAll(collection.shared(words));
    }
    return WorkMentions.apart(creator, title, keys.stream().distinct().toList());
  }

  boolean isDistinctive(String title) {
    TitleGenericness genericness = TitleGenericness.of(title, creatorName());
    // A person writes many reports, but one "Autobiography" and one "Three act tragedy".
    boolean oneBook =
        genericness == TitleGenericness.FORM
            && isByPerson()
            && record.level() == 'm'
            && "ati".indexOf(record.type()) >= 0
            && ClueWords.GENRE.in(TextFolding.name(title));
    return !title.isEmpty() && (genericness == TitleGenericness.DISTINCTIVE || oneBook);
  }

  boolean isByPerson() {
    return creator != null && NameMentions.isPerson(creator.mention());
  }

  boolean isMiscellany() {
    return !proper.withoutMiscellany().equals(proper.main());
  }

  String ownTitle() {
    return proper.main().isEmpty() ? preferredTitle() : proper.whole();
  }

  String preferredTitle() {
    return uniform == null ? proper.whole() : uniform.title();
  }

  boolean isSerial() {
    return record.level() == 's' || record.level() == 'i';
  }

  private String creatorName() {
    return creator == null ? "" : creator.mention().accessPoint();
  }
}

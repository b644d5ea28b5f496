package colophon.marc.authority;

import colophon.marc.MarcRecord;
import colophon.marc.heading.Heading;
import colophon.model.Description;
import java.util.List;

/**
 * An authority record while it is being mapped.
 *
 * @param heading its 1XX
 * @param tracings its 4XX and 5XX, and the 880s that give a 1XX or 4XX in another script
 */
record AuthorityContext(
    Description.Builder description,
    MarcRecord record,
    Heading heading,
    List<Tracing> tracings,
    AuthorityMentions mentions,
    AuthorityNomens nomens) {

  private static final int KIND_OF_RECORD = 9;
  private static final int THESAURUS = 11;
  private static final int SUBJECT_USE = 15;

  static AuthorityContext of(Description.Builder description, MarcRecord record, Heading heading) {
    String named = Heading.schemeCode(record.value("040", 'f'));
    String scheme =
        named.isEmpty() ? Heading.thesaurusAt(record.control("008").at(THESAURUS)) : named;
    List<Tracing> tracings =
        record.dataFields().stream()
            .map(field -> field.tag().equals("880") ? FieldCoverage.asVariant(field) : field)
            .filter(
                field -> FieldCoverage.isHeading(field, '4') || FieldCoverage.isHeading(field, '5'))
            .map(field -> new Tracing(field, description.source().format()))
            .filter(tracing -> !tracing.heading().main().isEmpty())
            .toList();
    return new AuthorityContext(
        description,
        record,
        heading,
        tracings,
        new AuthorityMentions(description, scheme),
        new AuthorityNomens(description, record, scheme));
  }

  boolean isDeleted() {
    return "dsx".indexOf(record.status()) >= 0;
  }

  /** 008/09, or a blank if that is not coded. */
  char kind() {
    char kind = record.control("008").at(KIND_OF_RECORD);
    return Character.isLetter(kind) ? kind : ' ';
  }

  /** By 008/09 or, where that is not coded, by a reference that only such a record can have. */
  boolean isNonDescriptor() {
    if (kind() != ' ') {
      return "bcg".indexOf(kind()) >= 0 || (isBarredAsSubject() && hasOnlyNameReferences());
    }
    return record.field("260", "664", "666").isPresent()
        || tracings.stream().anyMatch(Tracing::isPlainUse)
        || hasOnlyNameReferences();
  }

  /** Whether it is a subject term that has tracings, and none for the index of subjects. */
  boolean hasOnlyNameReferences() {
    return !heading.hasName()
        && heading.sort() != Heading.Sort.WORK
        && !tracings.isEmpty()
        && tracings.stream()
            .allMatch(it -> it.isEquivalence() && !it.indexes().contains(HeadingIndex.SUBJECTS));
  }

  /**
   * Whether a tracing of an established heading sends the reader away from it. The code x says so,
   * but thesauri also put it on plain variants. It is believed only where it holds in some indexes,
   * and neither its wording nor the heading's other tracings speak against it.
   */
  boolean leadsAway(Tracing tracing) {
    if (tracing.isHidden()) {
      return false;
    }
    if (tracing.code() != Tracing.USE) {
      return tracing.code() == Tracing.USE_AND || tracing.code() == Tracing.USE_OR;
    }
    if (!tracing.isRestricted() || !tracing.meaning().isEmpty()) {
      return false;
    }
    return tracing.wording().isEmpty()
        ? tracings.stream().allMatch(it -> it.code() == Tracing.USE && !it.isEquivalentName())
        : !tracing.isWordedAsUsedFor();
  }

  private boolean isBarredAsSubject() {
    return record.control("008").at(SUBJECT_USE) == 'b';
  }

  String source() {
    return description.source().source();
  }
}

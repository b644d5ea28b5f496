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

  /** By 008/09 or, where that is not coded, by a reference that only such a record can have. */
  boolean isNonDescriptor() {
    char kind = record.control("008").at(KIND_OF_RECORD);
    if (Character.isLetter(kind)) {
      return "bcg".indexOf(kind) >= 0;
    }
    return record.field("260", "664", "666").isPresent()
        || tracings.stream().anyMatch(Tracing::isPlainUse);
  }

  String source() {
    return description.source().source();
  }
}

package colophon.marc.authority;

import colophon.marc.MarcRecord;
import colophon.marc.heading.Heading;
import colophon.model.Description;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import java.util.List;

/** Maps a MARC 21 or HUNMARC authority record. docs/authorities.md has the tables. */
public final class AuthorityMapper {
  private AuthorityMapper() {}

  /** What the record says. It is refused unless it has a heading. */
  public static Description map(SourceRecord source, MarcRecord record) {
    Description.Builder description = new Description.Builder(source);
    List<Heading> headings =
        record.dataFields().stream()
            .filter(field -> FieldCoverage.isHeading(field, '1'))
            .map(Heading::new)
            .filter(heading -> !heading.main().isEmpty())
            .toList();
    if (headings.isEmpty()) {
      description.report(
          Problem.violation(
              "authority-without-heading", "The authority record has no heading in a 1XX field."));
      return description.build();
    }
    AuthorityContext authority = AuthorityContext.of(description, record, headings.get(0));
    if (authority.isDeleted() || authority.isNonDescriptor()) {
      new ReferenceRecordMapper(authority).map();
    } else {
      new EstablishedHeadingMapper(authority).map(headings.subList(1, headings.size()));
    }
    if (headings.size() > 1) {
      description.report(
          Problem.warning(
              "authority-with-two-headings",
              "The authority record has more than one 1XX. '%s' is taken as its heading."
                  .formatted(headings.get(0).text())));
    }
    record.dataFields().forEach(field -> FieldCoverage.reportUnread(field, description));
    return description.build();
  }
}

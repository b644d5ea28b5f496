package colophon.marc.bib;

import colophon.marc.MarcRecord;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Description;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import java.util.Optional;

/** Turns one bibliographic record into statements. docs/mapping.md gives the rules. */
public final class BibliographicMapper {
  private BibliographicMapper() {}

  /** Maps a MARC 21 record. One that gives nothing to call the resource by is refused. */
  public static Description map(SourceRecord source, MarcRecord record) {
    Description.Builder description = new Description.Builder(source);
    RecordFields fields = new RecordFields(record);
    Optional<ManifestationLabel> caption = ManifestationLabel.of(fields);
    if (caption.isEmpty()) {
      description.report(
          Problem.violation(
              "no-title",
              "The record has no title (245), and no other title, standard number or series either,"
                  + " so there is nothing to call the resource by."));
      return description.build();
    }
    if (!caption.get().tag().equals("245")) {
      description.report(
          Problem.warning(
              "no-title-proper",
              "The record has no title in field 245, so the resource is called '%s', from field %s."
                  .formatted(caption.get().text(), caption.get().tag())));
    }
    RecordEntities resource = new RecordEntities(description, fields, caption.get());
    for (TrackedField field : fields.all()) {
      if (LiteralRules.noteOnCopy(resource, field)) {
        continue;
      }
      for (MappingRow row : MappingRow.of(field.tag())) {
        row.apply(resource, field);
      }
    }
    EmbodiedContent.describe(resource);
    RelationshipRules.addImplied(resource);
    FixedFieldMapper.read(resource);
    resource.write();
    fields.reportUnused(description);
    return description.build();
  }
}

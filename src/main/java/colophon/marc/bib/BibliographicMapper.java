package colophon.marc.bib;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.LocalFields;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Description;
import colophon.model.Problem;
import colophon.model.SourceRecord;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Turns one bibliographic record into statements. docs/mapping.md gives the rules. */
public final class BibliographicMapper {
  private BibliographicMapper() {}

  /** Maps a MARC 21 record. One that gives nothing to call the resource by is refused. */
  public static Description map(SourceRecord source, MarcRecord record) {
    return map(source, record, LocalFields.NONE, field -> MappingRow.of(field.tag()));
  }

  /** The same under a library's own rules, with the rows that the function gives for each field. */
  public static Description map(
      SourceRecord source,
      MarcRecord record,
      LocalFields local,
      Function<DataField, List<MappingRow>> rows) {
    Description.Builder description = new Description.Builder(source);
    RecordFields fields = new RecordFields(record, local);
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
    boolean reissued = resource.reproductions().laterYear().isPresent();
    for (TrackedField field : fields.all()) {
      // The imprint of a reproduction's original is transcribed, and says nothing more.
      boolean ofOriginal = reissued && List.of("260", "264").contains(field.tag());
      List<MappingRow> fitting = rows.apply(field.data());
      if (LiteralRules.noteOnCopy(resource, field, fitting)) {
        continue;
      }
      for (MappingRow row : fitting) {
        if (!ofOriginal || row.rule() == MappingRule.TEXT) {
          row.apply(resource, field);
        }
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

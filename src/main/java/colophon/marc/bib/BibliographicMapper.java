package colophon.marc.bib;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.LocalFields;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.marc.heading.RecordLanguages;
import colophon.model.Description;
import colophon.model.Isbdm;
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
    for (TrackedField field : fields.all()) {
      if (resource.reproductions().isExtentOfOriginal(field.data())) {
        ExtentRules.noteOfOriginal(resource, field);
        continue;
      }
      List<MappingRow> fitting = rows.apply(field.data());
      if ((!fitting.isEmpty() && LiteralRules.noteOnPrintedCopy(resource, field))
          || LiteralRules.noteOnCopy(resource, field, fitting)) {
        continue;
      }
      for (MappingRow row : fitting) {
        if (!isOfOriginal(resource, field, row)) {
          row.apply(resource, field);
        }
      }
    }
    resource
        .reproductions()
        .ownNote()
        .ifPresent(
            note -> {
              ImprintRules.ofReproduction(resource, note);
              ExtentRules.state(
                  resource.manifestation(),
                  Isbdm.extent,
                  IsbdPunctuation.strip(note.value('e').split(" [:;] ", 2)[0]));
            });
    EmbodiedContent.describe(resource);
    RelationshipRules.addImplied(resource);
    FixedFieldMapper.read(resource);
    resource.write();
    fields.reportUnused(description);
    return description.build();
  }

  /**
   * The imprint of a reproduction's original is transcribed, and gives at most a year they share.
   * An original's language is not the source of a translation that was made from another. The price
   * beside another edition's ISBN is that edition's, and a digital copy has no height.
   */
  private static boolean isOfOriginal(RecordEntities resource, TrackedField field, MappingRow row) {
    if (field.tag().equals("041") && row.subfields().equals("h")) {
      return RecordLanguages.isRelayed(resource.record());
    }
    if (field.tag().equals("020") && row.subfields().equals("c")) {
      return field.hasAny("z") && !field.hasAny("a") && isOfAnotherForm(resource.record());
    }
    if (field.tag().equals("300") && row.subfields().equals("c")) {
      return UrlRules.isOnline(resource.record()) && resource.record().has("533");
    }
    if (!List.of("260", "264").contains(field.tag()) || row.rule() == MappingRule.TEXT) {
      return false;
    }
    return row.rule() == MappingRule.DATE
        ? resource.reproductions().laterYear().isPresent()
        : resource.reproductions().ownNote().isPresent();
  }

  /** A lone $z may be this book's misprinted ISBN, unless the record has a valid one too. */
  private static boolean isOfAnotherForm(MarcRecord record) {
    return !record.values("020", 'a').isEmpty() || record.has("776");
  }
}

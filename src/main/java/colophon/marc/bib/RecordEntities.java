package colophon.marc.bib;

import colophon.cluster.key.Identifier;
import colophon.cluster.key.NameMentions;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.EntityLevel;
import colophon.marc.bib.field.OwnRecordNumbers;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.marc.heading.EditionEvidence;
import colophon.marc.heading.HeadingMentions;
import colophon.marc.network.Reproductions;
import colophon.marc.role.Credits;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Mention;
import colophon.model.Ref;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.vocabulary.DCTerms;

/** The entities of one record, while it is being mapped. */
final class RecordEntities implements MappingRow.Target {
  private final Description.Builder description;
  private final RecordFields fields;
  private final ManifestationLabel caption;
  private final HeadingMentions headings;
  private final EmbodiedContent embodied;
  private final ItemFinder copies;
  private final OwnRecordNumbers numbers;
  private final Credits credits;
  private final EntityDraft manifestation = new EntityDraft();
  private final Map<Ref, EntityDraft> others = new LinkedHashMap<>();

  RecordEntities(Description.Builder description, RecordFields fields, ManifestationLabel caption) {
    this.description = description;
    this.fields = fields;
    this.caption = caption;
    credits = new Credits(fields.record(), fields.local().roleClues());
    headings =
        new HeadingMentions(
            description, fields.local().workEvidence().apply(fields.record()), credits);
    embodied = new EmbodiedContent(headings.content());
    copies = new ItemFinder(fields);
    numbers = new OwnRecordNumbers(headings, fields.record());
  }

  @Override
  public Description.Builder description() {
    return description;
  }

  RecordFields fields() {
    return fields;
  }

  MarcRecord record() {
    return fields.record();
  }

  String title() {
    return caption.text();
  }

  HeadingMentions headings() {
    return headings;
  }

  EmbodiedContent embodied() {
    return embodied;
  }

  OwnRecordNumbers numbers() {
    return numbers;
  }

  Credits credits() {
    return credits;
  }

  EntityDraft manifestation() {
    return manifestation;
  }

  Reproductions reproductions() {
    return new Reproductions(description, fields, title(), manifestation::add);
  }

  EntityDraft about(Ref thing) {
    return others.computeIfAbsent(thing, unused -> new EntityDraft());
  }

  @Override
  public List<EntityDraft> subjects(EntityLevel level, TrackedField field) {
    return switch (level) {
      case WORK -> List.of(about(headings.content().work()));
      case EXPRESSION -> List.of(about(headings.content().expression()));
      case MANIFESTATION -> List.of(manifestation);
      case ITEM -> copies.concernedBy(field);
    };
  }

  EntityDraft numberedCopy(String number) {
    return copies.numbered(number);
  }

  /** Hands everything to the description, with the manifestation's access point and provenance. */
  void write() {
    String accessPoint = caption.accessPoint(manifestation);
    manifestation.name(Isbdm.authorizedAccessPoint, Col.authorizedAccessPoint, accessPoint);
    List<Identifier> identifiers = new ArrayList<>(numbers.all());
    identifiers.addAll(OwnRecordNumbers.inLibrarySystem(description.source().source(), fields));
    Mention mention =
        NameMentions.describedManifestation(
            description.source(), caption.text(), List.of(accessPoint), identifiers);
    Mention observed =
        EditionEvidence.observe(
            mention,
            description.source().source(),
            record(),
            numbers.all(),
            manifestation.values(Isbdm.categoryOfCarrier));
    Ref described = NameMentions.add(description, observed);
    headings.addFamily();
    Ref provenance = description.describes(described, record().controlNumber());
    description.text(provenance, DCTerms.identifier.asNode(), fields.local().recordNumber());
    manifestation.write(description, described);
    others.forEach((thing, draft) -> draft.write(description, thing));
    copies.write(description, described, caption.text());
  }
}

package colophon.marc.bib;

import colophon.isbdm.AccessPointTemplate;
import colophon.marc.bib.field.IsbdPunctuation;
import colophon.marc.bib.field.RecordFields;
import colophon.marc.bib.field.TrackedField;
import colophon.model.Isbdm;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a manifestation is called in its label and its access point.
 *
 * @param tag the field that gave it
 * @param nonfiling how many characters its initial article takes
 */
record ManifestationLabel(String text, String tag, int nonfiling) {
  private static final List<String> OTHER_TITLES = List.of("130", "240", "246", "222", "740");
  private static final List<String> SERIES = List.of("830", "440", "490");
  private static final List<String> NUMBERS = List.of("020", "022", "024", "028");

  /** The title proper or, if the record has none, another title, a number or its series. */
  static Optional<ManifestationLabel> of(RecordFields fields) {
    for (TrackedField field : fields.tagged("245")) {
      String title = TitleRules.properOf(field.data());
      if (!title.isEmpty()) {
        // The indicator counts an opening bracket that the title has lost.
        int dropped = Math.max(0, field.data().value('a').strip().indexOf(title.charAt(0)));
        int count = Character.digit(field.data().indicator2(), 10);
        return Optional.of(new ManifestationLabel(title, "245", count - dropped));
      }
    }
    return first(fields, OTHER_TITLES, "%s")
        .or(() -> first(fields, NUMBERS, "%s"))
        .or(() -> first(fields, SERIES, "[Untitled, in %s]"));
  }

  private static Optional<ManifestationLabel> first(
      RecordFields fields, List<String> tags, String form) {
    for (String tag : tags) {
      for (TrackedField field : fields.tagged(tag)) {
        String text = IsbdPunctuation.strip(field.data().value('a'));
        if (!text.isEmpty()) {
          return Optional.of(
              new ManifestationLabel(String.format(Locale.ROOT, form, text), tag, 0));
        }
      }
    }
    return Optional.empty();
  }

  /** ISBDM's authorized access point, from what has been said of the manifestation. */
  String accessPoint(EntityDraft manifestation) {
    List<String> dates =
        manifestation.labels(
            Isbdm.dateOfPublication,
            Isbdm.dateOfProduction,
            Isbdm.dateOfManufacture,
            Isbdm.dateOfCopyright,
            Isbdm.dateOfDistribution);
    List<String> creators =
        manifestation.labels(
            Isbdm.publisherCollectiveAgent,
            Isbdm.publisherPerson,
            Isbdm.producerCollectiveAgent,
            Isbdm.producerPerson,
            Isbdm.manufacturerCollectiveAgent,
            Isbdm.manufacturerPerson);
    return AccessPointTemplate.manifestation(
        AccessPointTemplate.filingTitle(text, nonfiling),
        dates.stream().limit(1).toList(),
        creators.stream().limit(1).toList(),
        manifestation.labels(Isbdm.categoryOfCarrier).stream()
            .filter(carrier -> !carrier.equals(FixedFieldMapper.UNSPECIFIED))
            .toList(),
        manifestation.labels(Isbdm.binding, Isbdm.encodingFormat).stream().limit(1).toList());
  }
}

package colophon.marc.bib;

import colophon.cluster.key.Languages;
import colophon.marc.ControlField;
import colophon.marc.MarcRecord;
import colophon.marc.bib.field.MappingTables;
import colophon.model.Isbdm;
import colophon.model.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;

/** Fills in from the leader, 007 and 008 what the data fields have not said. */
final class FixedFieldMapper {
  /** MARC's word for a mandatory category that the record does not show. The shapes warn of it. */
  static final String UNSPECIFIED = "unspecified";

  private record Code(
      String tag, String when, int position, String codes, Node property, String value) {}

  private static final String LEADER = "LDR";
  private static final int MULTIPART_LEVEL = 19;
  private static final Pattern PAGINATION =
      Pattern.compile("(?i)[\\divxlc\\[\\], ]+ (?:p|pages|s|old)\\.?[ :;]*");
  private static final Map<String, String> MEDIA = MappingTables.pairs("media.tsv");
  private static final Map<Node, List<Code>> CODES =
      MappingTables.rows("codes.tsv").stream()
          .map(FixedFieldMapper::code)
          .collect(Collectors.groupingBy(Code::property, LinkedHashMap::new, Collectors.toList()));

  private FixedFieldMapper() {}

  static void read(RecordEntities resource) {
    EntityDraft manifestation = resource.manifestation();
    ControlField fixed = resource.record().control("008");
    boolean placed =
        !DateRules.isUnpublished(resource)
            && resource.reproductions().ownNote().isEmpty()
            && VocabularyRules.stateCountry(resource, fixed.range(15, 17).strip());
    boolean dated = DateRules.fixed(resource);
    if (placed || dated || Languages.normalize(fixed.range(35, 37)).isPresent()) {
      resource.fields().use(fixed);
    }
    String language = fixed.range(35, 37);
    if (Languages.normalize(language).isEmpty() && !Languages.isNone(language)) {
      VocabularyRules.warnOfCode(resource, "008", language, "language");
    }
    Node content = resource.embodied().content().realization().contentType();
    if (content != null && !manifestation.has(Isbdm.categoryOfEmbodiedContent)) {
      VocabularyRules.state(manifestation, Isbdm.categoryOfEmbodiedContent, content);
    }
    CODES.forEach(
        (property, codes) -> {
          if (property.equals(Isbdm.mediaType) && !manifestation.has(property)) {
            stateMediaOfCarriers(manifestation);
          }
          if (!manifestation.has(property)) {
            stateFirst(resource, codes);
          }
        });
    if (!manifestation.has(Isbdm.unitaryStructure)) {
      VocabularyRules.state(
          manifestation,
          Isbdm.unitaryStructure,
          ExtentRules.isOneUnit(resource) ? "single unit" : UNSPECIFIED);
    }
    BindingFinder.read(resource);
  }

  private static void stateMediaOfCarriers(EntityDraft manifestation) {
    for (Node carrier : manifestation.values(Isbdm.categoryOfCarrier)) {
      Values.standard()
          .marcCode(carrier)
          .map(code -> MEDIA.get(code.substring(0, 1)))
          .ifPresent(media -> VocabularyRules.state(manifestation, Isbdm.mediaType, media));
    }
  }

  private static void stateFirst(RecordEntities resource, List<Code> codes) {
    MarcRecord record = resource.record();
    for (Code code : codes) {
      boolean found =
          code.tag().equals(LEADER)
              ? MappingTables.admits(code.codes(), record.leader().charAt(code.position()))
              : isInControlField(resource, code);
      if (found && !isOverruled(resource, code)) {
        VocabularyRules.state(resource.manifestation(), code.property(), code.value());
        return;
      }
    }
  }

  /**
   * One run of pages is one unit, even if the leader puts its record at the top of a set. So is one
   * disc that it calls a collection.
   */
  private static boolean isOverruled(RecordEntities resource, Code code) {
    MarcRecord record = resource.record();
    boolean oneRecording =
        record.level() == 'c'
            && "ij".indexOf(record.type()) >= 0
            && ExtentRules.isOneUnit(resource);
    return code.property().equals(Isbdm.unitaryStructure)
        && (oneRecording
            || (code.position() == MULTIPART_LEVEL
                && PAGINATION.matcher(record.value("300", 'a')).matches()));
  }

  private static boolean isInControlField(RecordEntities resource, Code code) {
    for (ControlField control : resource.record().controlFields()) {
      char kind = control.tag().equals("007") ? control.at(0) : resource.record().type();
      if (control.tag().equals(code.tag())
          && MappingTables.admits(code.when(), kind)
          && MappingTables.admits(code.codes(), control.at(code.position()))) {
        resource.fields().use(control);
        return true;
      }
    }
    return false;
  }

  private static Code code(List<String> row) {
    int position = Integer.parseInt(row.get(2));
    return new Code(
        row.get(0), row.get(1), position, row.get(3), MappingTables.term(row.get(4)), row.get(5));
  }
}

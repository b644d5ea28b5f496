package colophon.marc.write;

import colophon.marc.ControlField;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.marc4j.Mrk8TranslationTable;

/**
 * Writes a record as MARCMaker lines or as MARC-in-JSON. It uses marc4j's mnemonics but not its
 * writers, whose records move the 001 to the front and keep only the last of several.
 */
final class MarcTextWriter {
  private MarcTextWriter() {}

  static String marcMaker(MarcRecord record) {
    StringBuilder text = new StringBuilder("=LDR  ").append(record.leader()).append('\n');
    for (ControlField field : record.controlFields()) {
      String value = Mrk8TranslationTable.toMrk8(field.value()).replace("\\", "{bsol}");
      text.append('=').append(field.tag()).append("  ");
      text.append(field.tag().startsWith("00") ? value.replace(' ', '\\') : value).append('\n');
    }
    for (DataField field : record.dataFields()) {
      text.append('=').append(field.tag()).append("  ");
      text.append(("" + field.indicator1() + field.indicator2()).replace(' ', '\\'));
      for (Subfield subfield : field.subfields()) {
        text.append('$')
            .append(subfield.code())
            .append(Mrk8TranslationTable.toMrk8(subfield.value()));
      }
      text.append('\n');
    }
    return text.append('\n').toString();
  }

  static String json(MarcRecord record) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("leader", record.leader());
    ArrayNode fields = json.putArray("fields");
    record.controlFields().forEach(field -> fields.addObject().put(field.tag(), field.value()));
    for (DataField field : record.dataFields()) {
      ArrayNode subfields =
          fields
              .addObject()
              .putObject(field.tag())
              .put("ind1", String.valueOf(field.indicator1()))
              .put("ind2", String.valueOf(field.indicator2()))
              .putArray("subfields");
      field
          .subfields()
          .forEach(
              subfield ->
                  subfields.addObject().put(String.valueOf(subfield.code()), subfield.value()));
    }
    return json.toString();
  }
}

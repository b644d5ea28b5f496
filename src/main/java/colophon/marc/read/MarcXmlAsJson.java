package colophon.marc.read;

import colophon.marc.read.decode.RawRecord;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads JSON that mirrors MARCXML. Converters differ in what they call an element's text, in the
 * sign that they put before an attribute, and in whether a lone element is an array.
 */
final class MarcXmlAsJson {
  private static final Set<String> TEXT_KEYS =
      Set.of("content", "data", "value", "text", "#text", "__text", "_text", "$", "$t", "_", "");
  private static final Set<String> ATTRIBUTES = Set.of("tag", "code", "id");
  private static final List<String> ATTRIBUTE_SIGNS = List.of("", "@", "_", "-", "@_");

  private MarcXmlAsJson() {}

  /** The value itself, or else the records that it wraps. There is always at least one. */
  static List<JsonNode> recordsIn(JsonNode value) {
    List<JsonNode> wrapped = value.has("fields") ? List.of() : value.findParents("leader");
    return value.has("leader") || wrapped.isEmpty() ? List.of(value) : wrapped;
  }

  static void addFields(JsonNode record, RawRecord draft) {
    for (JsonNode field : elements(record.path("controlfield"))) {
      draft.add(RawRecord.Field.control(attribute(field, "tag"), text(field, draft)));
    }
    for (JsonNode field : elements(record.path("datafield"))) {
      JsonNode subfields = field.has("subfield") ? field.path("subfield") : field.path("subfields");
      List<RawRecord.RawSubfield> parts = new ArrayList<>();
      for (JsonNode subfield : elements(subfields)) {
        parts.add(new RawRecord.RawSubfield(attribute(subfield, "code"), text(subfield, draft)));
      }
      if (subfields.isMissingNode()) {
        draft.warn(
            "bad-field", RawRecord.quote(field.toString()) + " has no subfields. It was left out.");
      }
      String both = attribute(field, "ind") + "  ";
      String first = attribute(field, "ind1");
      String second = attribute(field, "ind2");
      draft.add(
          new RawRecord.Field(
              attribute(field, "tag"),
              first.isEmpty() ? both.substring(0, 1) : first,
              second.isEmpty() ? both.substring(1, 2) : second,
              parts));
    }
  }

  /** An element's text. Text under a key that is not known refuses the record. */
  static String text(JsonNode element, RawRecord draft) {
    if (!element.isContainerNode()) {
      return element.asText("");
    }
    boolean unread = element.isArray();
    for (Map.Entry<String, JsonNode> entry : element.properties()) {
      if (TEXT_KEYS.contains(entry.getKey()) && entry.getValue().isValueNode()) {
        return entry.getValue().asText("");
      }
      unread |= !ATTRIBUTES.contains(entry.getKey().replaceFirst("^[@_-]+", ""));
    }
    if (unread) {
      draft.refuse(
          "bad-json",
          RawRecord.quote(element.toString()) + " has no text under \"content\" or \"data\".");
    }
    return "";
  }

  private static Iterable<JsonNode> elements(JsonNode value) {
    return value.isObject() ? List.of(value) : value;
  }

  private static String attribute(JsonNode element, String name) {
    return ATTRIBUTE_SIGNS.stream()
        .map(sign -> element.path(sign + name))
        .filter(JsonNode::isValueNode)
        .findFirst()
        .map(value -> value.asText(""))
        .orElse("");
  }
}

package colophon.marc.read;

import colophon.marc.read.decode.RawRecord;
import colophon.marc.read.decode.RecordDecoder;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads MARC-in-JSON, and the MARC-JSON that mirrors the element names of MARCXML. */
final class MarcJsonReader {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  private static final Pattern NUMBER = Pattern.compile("\"(00[13])\"\\s*:\\s*\"([^\"\\\\\n]*)\"");

  private final ByteInput in;
  private final RecordDecoder decoder;
  private final RecordEmitter records;

  MarcJsonReader(ByteInput in, RecordDecoder decoder, RecordEmitter records) {
    this.in = in;
    this.decoder = decoder;
    this.records = records;
  }

  void read() throws IOException {
    new JsonRecordSplitter(in, records, this::parse).read();
    if (records.count() == 0) {
      records.refuseFile("line 1", "no-records", "The JSON has no MARC record in it.");
    }
  }

  private void parse(RawRecord draft, String bytes) {
    if (bytes.length() > RawRecord.MOST_BYTES) {
      draft.refuseAsTooLong();
      records.accept(draft);
      return;
    }
    String json = decoder.decode(bytes, draft);
    try {
      List<JsonNode> found = MarcXmlAsJson.recordsIn(JSON.readTree(json));
      for (JsonNode record : found.subList(0, found.size() - 1)) {
        RawRecord sibling = new RawRecord(draft.position());
        sibling.problems().addAll(draft.problems());
        add(record, sibling);
        records.accept(sibling);
      }
      add(found.getLast(), draft);
    } catch (JsonProcessingException e) {
      String where =
          e.getLocation() == null
              ? ""
              : " in line " + e.getLocation().getLineNr() + " of the record";
      String cause = e.getOriginalMessage().split("\n| \\((?:for|start marker)", 2)[0];
      draft.refuse("bad-json", "The JSON is broken" + where + ": " + cause + ".");
      for (Matcher number = NUMBER.matcher(json); number.find(); ) {
        draft.add(RawRecord.Field.control(number.group(1), number.group(2)));
      }
    }
    records.accept(draft);
  }

  private static void add(JsonNode record, RawRecord draft) {
    draft.setLeader(MarcXmlAsJson.text(record.path("leader"), draft));
    for (JsonNode entry : record.path("fields")) {
      if (!entry.isObject()) {
        draft.refuse("bad-json", RawRecord.quote(entry.toString()) + " is not a field.");
      }
      for (Map.Entry<String, JsonNode> field : entry.properties()) {
        draft.add(field(field.getKey(), field.getValue(), draft));
      }
    }
    MarcXmlAsJson.addFields(record, draft);
  }

  private static RawRecord.Field field(String tag, JsonNode content, RawRecord draft) {
    if (content.isValueNode()) {
      return RawRecord.Field.control(tag, content.asText(""));
    }
    if (!content.path("subfields").isArray()) {
      draft.refuse("bad-json", "Field " + RawRecord.quote(tag) + " has no list of subfields.");
    }
    List<RawRecord.RawSubfield> parts = new ArrayList<>();
    for (JsonNode entry : content.path("subfields")) {
      if (!entry.isObject() || entry.valueStream().anyMatch(JsonNode::isContainerNode)) {
        draft.refuse("bad-json", RawRecord.quote(entry.toString()) + " is not a subfield.");
      }
      for (Map.Entry<String, JsonNode> subfield : entry.properties()) {
        if (entry.size() > 1 && subfield.getKey().strip().length() > 1) {
          draft.warn(
              "bad-subfield-code",
              "In field "
                  + tag
                  + ", the key "
                  + RawRecord.quote(subfield.getKey())
                  + " is no subfield code. It was left out.");
        } else {
          parts.add(new RawRecord.RawSubfield(subfield.getKey(), subfield.getValue().asText("")));
        }
      }
    }
    return new RawRecord.Field(
        tag, content.path("ind1").asText(""), content.path("ind2").asText(""), parts);
  }
}

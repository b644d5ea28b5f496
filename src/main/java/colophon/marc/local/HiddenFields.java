package colophon.marc.local;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.NonPublicFilter;
import colophon.marc.bib.field.FieldSelector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** What a library's rules say must never be stored. */
final class HiddenFields {
  /** Without codes, the whole field is hidden. */
  private record Hidden(FieldSelector field, String codes, String place) {}

  private final Map<String, List<Hidden>> byTag = new HashMap<>();
  private final List<SubfieldPattern> fieldConditions = new ArrayList<>();
  private final List<SubfieldPattern> recordConditions = new ArrayList<>();

  void hide(FieldSelector field, String codes, String place) {
    byTag
        .computeIfAbsent(field.tag(), tag -> new ArrayList<>())
        .add(new Hidden(field, codes, place));
  }

  void hideFieldIf(List<SubfieldPattern> conditions) {
    fieldConditions.addAll(conditions);
  }

  void hideRecordIf(List<SubfieldPattern> conditions) {
    recordConditions.addAll(conditions);
  }

  boolean isEmpty() {
    return byTag.isEmpty() && fieldConditions.isEmpty() && recordConditions.isEmpty();
  }

  boolean hidesWhole(MarcRecord record) {
    return recordConditions.stream()
        .anyMatch(condition -> record.dataFields().stream().anyMatch(condition::isIn));
  }

  MarcRecord removeFrom(MarcRecord record) {
    return NonPublicFilter.removeFrom(record, this::rest);
  }

  /** Refuses a rule that would read what is never stored. */
  void requireKept(FieldSelector field, String codes) {
    requirePublic(field, codes);
    for (Hidden hidden : byTag.getOrDefault(field.tag(), List.of())) {
      if (hidden.field().covers(field)
          && (hidden.codes().isEmpty() || StringUtils.containsAny(codes, hidden.codes()))) {
        throw new BadRuleException(
            "This rule reads a part of field %s that is hidden by %s.",
            field.tag(), hidden.place());
      }
    }
  }

  static void requirePublic(FieldSelector field, String codes) {
    MarcRecord sample = field.sampleRecord(codes);
    if (!codes.isEmpty() && !NonPublicFilter.removeFrom(sample).equals(sample)) {
      throw new BadRuleException(
          "This rule reads a part of field %s that is not public, and is never stored.",
          field.tag());
    }
  }

  private DataField rest(DataField field) {
    DataField nothing = field.withSubfields(List.of());
    if (fieldConditions.stream().anyMatch(condition -> condition.isIn(field))) {
      return nothing;
    }
    DataField rest = field;
    for (Hidden hidden : byTag.getOrDefault(field.tag(), List.of())) {
      if (hidden.field().selects(field)) {
        rest = hidden.codes().isEmpty() ? nothing : NonPublicFilter.without(rest, hidden.codes());
      }
    }
    return rest;
  }
}

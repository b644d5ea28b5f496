package colophon.marc.heading;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Makes an 880 the regular field, where the record has a title or a main entry in no other script.
 */
public final class AlternateScriptTitle {
  private static final List<String> TAGS = List.of("100", "110", "111", "130", "240", "245");

  /** What systems put in a field that they require, when the text is in its 880. */
  private static final Pattern PLACEHOLDER = Pattern.compile("[<>\\[\\]()?.:/=\\s-]*");

  private AlternateScriptTitle() {}

  /** The record with each such 880 in the place of its missing or empty partner. */
  public static MarcRecord promote(MarcRecord record) {
    if (!record.has("880") || record.isAuthority()) {
      return record;
    }
    List<DataField> fields = new ArrayList<>(record.dataFields());
    for (String tag : TAGS) {
      DataField alternate =
          record.fields("880").stream()
              .filter(field -> field.value('6').strip().startsWith(tag) && !isEmpty(field))
              .findFirst()
              .orElse(null);
      List<DataField> regular =
          tag.startsWith("1") ? record.fields("100", "110", "111", "130") : record.fields(tag);
      if (alternate != null && regular.stream().allMatch(AlternateScriptTitle::isEmpty)) {
        fields.removeAll(regular);
        fields.set(fields.indexOf(alternate), alternate.without("6").withTag(tag));
      }
    }
    return record.withDataFields(fields);
  }

  private static boolean isEmpty(DataField field) {
    return PLACEHOLDER.matcher(field.text("abknp")).matches();
  }
}

package colophon.marc.heading;

import colophon.cluster.key.Languages;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;

/** The languages of a record's content and of its original, by the 041 and the 008. */
public final class RecordLanguages {
  private RecordLanguages() {}

  /** The MARC codes of the languages that the resource is written, spoken or sung in. */
  public static List<String> ofContent(MarcRecord record) {
    List<String> codes = new ArrayList<>();
    for (DataField field : record.fields("041")) {
      List<String> own =
          field.values("ad").stream().flatMap(text -> codesIn(field, text).stream()).toList();
      // Before $h was defined, "engfre" in a translation meant English from French.
      boolean runTogether =
          field.indicator1() == '1' && !field.has('h') && field.values("ad").size() == 1;
      codes.addAll(runTogether && !own.isEmpty() ? own.subList(0, 1) : own);
    }
    return codes.isEmpty()
        ? Languages.normalize(record.control("008").range(35, 37)).stream().toList()
        : codes.stream().distinct().toList();
  }

  /** The languages of $h, except where it follows the language of a libretto or a booklet. */
  public static List<String> ofOriginal(MarcRecord record) {
    List<String> codes = new ArrayList<>();
    for (DataField field : record.fields("041")) {
      boolean ofContent = true;
      for (Subfield subfield : field.subfields()) {
        if (subfield.code() == 'h' && ofContent) {
          codes.addAll(codesIn(field, subfield.value()));
        } else if (subfield.in("adeg")) {
          ofContent = subfield.in("ad");
        }
      }
    }
    List<String> content = codes.isEmpty() ? List.of() : ofContent(record);
    return codes.stream().distinct().filter(code -> !content.equals(List.of(code))).toList();
  }

  /** Other lists of codes than ISO 639 use the same letters for other languages. */
  private static List<String> codesIn(DataField field, String text) {
    boolean known = field.indicator2() != '7' || field.value('2').startsWith("iso639");
    return known ? Languages.allIn(text) : List.of();
  }
}

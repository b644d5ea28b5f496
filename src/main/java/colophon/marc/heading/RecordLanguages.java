package colophon.marc.heading;

import colophon.cluster.key.Languages;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** The languages of a record's content and of its original, by the 041 and the 008. */
public final class RecordLanguages {
  private record Literature(String tag, Pattern numbers, List<String> languages) {}

  private static final List<String> CLASS_TAGS = List.of("082", "080", "050");
  private static final List<Literature> LITERATURES = literatures();

  private static final Pattern TRANSLATED_FROM =
      Pattern.compile(
          "(?i)(?:translated from (?:the )?|tradu(?:zione|cido|cción|it|ction) (?:dal+['’o]? ?|del |de l['’]|du ))(\\p{L}{4,})");

  private RecordLanguages() {}

  /** The MARC codes of the languages that the resource is written, spoken or sung in. */
  public static List<String> ofContent(MarcRecord record) {
    List<String> codes = new ArrayList<>();
    for (DataField field : record.fields("041")) {
      List<String> own =
          field.values("ad").stream()
              .flatMap(text -> codesIn(record, field, text).stream())
              .toList();
      // Before $h was defined, "engfre" in a translation meant English from French.
      boolean translated = field.indicator1() == '1' || !record.values("243", 'l').isEmpty();
      boolean runTogether = translated && !field.has('h') && !isPolyglot(record);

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
          codes.addAll(codesIn(record, field, subfield.value()));
        } else if (subfield.in("adeg")) {
          ofContent = subfield.in("ad");
        }
      }
    }
    List<String> content = codes.isEmpty() ? List.of() : ofContent(record);
    return codes.stream().distinct().filter(code -> !content.equals(List.of(code))).toList();
  }

  /**
   * Whether the record says in words that it was translated from another than the original
   * language.
   */
  public static boolean isRelayed(MarcRecord record) {
    List<String> original = ofOriginal(record);
    return !original.isEmpty()
        && record.fields("245", "500", "546").stream()
            .flatMap(field -> TRANSLATED_FROM.matcher(field.text("ac")).results())
            .flatMap(words -> Languages.codeOf(words.group(1)).stream())
            .map(Languages::broadly)
            .anyMatch(code -> original.stream().map(Languages::broadly).noneMatch(code::equals));
  }

  /** Whether a note or a uniform title says that the text is in several languages. */
  private static boolean isPolyglot(MarcRecord record) {
    return record.has("546")
        || record.fields("130", "240", "243").stream()
            .anyMatch(title -> title.value('l').matches(".*(?:&| and |,|Polyglot).*"));
  }

  /** Whether a class number puts the work in the literature of another language than the text's. */
  static boolean isClassedAsForeign(MarcRecord record, List<String> languages) {
    for (String tag : CLASS_TAGS) {
      List<String> numbers = record.values(tag, 'a');
      for (Literature literature : numbers.isEmpty() ? List.<Literature>of() : LITERATURES) {
        if (literature.tag().equals(tag)
            && numbers.stream()
                .anyMatch(number -> literature.numbers().matcher(number).lookingAt())) {
          return !languages.isEmpty() && Collections.disjoint(languages, literature.languages());
        }
      }
    }
    return false;
  }

  /**
   * The languages in a subfield. Other lists than ISO 639 use the same letters for other languages.
   * Two letters may be a mistyped MARC code, so they count only if $2 or the 008 bears them out.
   */
  public static List<String> codesIn(MarcRecord record, DataField field, String text) {
    boolean known = field.indicator2() != '7' || field.value('2').startsWith("iso639");
    List<String> codes = known ? Languages.allIn(text) : List.of();
    boolean doubtful =
        field.indicator2() != '7'
            && text.chars().filter(Character::isLetter).count() == 2
            && !codes.contains(record.control("008").range(35, 37));
    return doubtful ? List.of() : codes;
  }

  private static List<Literature> literatures() {
    List<Literature> literatures = new ArrayList<>();
    for (int i = 0; i < CLASS_TAGS.size(); i++) {
      for (List<String> row : Bundled.rows("marc/heading/literatures.tsv")) {
        literatures.add(
            new Literature(
                CLASS_TAGS.get(i),
                Pattern.compile(row.get(i + 1)),
                List.of(row.get(0).split(" ", -1))));
      }
    }
    return List.copyOf(literatures);
  }
}

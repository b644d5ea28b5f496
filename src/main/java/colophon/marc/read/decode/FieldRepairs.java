package colophon.marc.read.decode;

import colophon.marc.ControlField;
import colophon.marc.DataField;
import colophon.marc.Dialect;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Makes the fields of a decoded {@link RawRecord} well-formed, and reports each change that could
 * matter.
 */
final class FieldRepairs {
  private static final Pattern HALF_MARKS =
      Pattern.compile("([\ufe20\ufe22])(\\p{M}*\\P{M}\\p{M}*?)[\ufe21\ufe23]");

  private static final Pattern HEADING = Pattern.compile("[145678](?:00|10|11|30|48|5[015])|240");
  private static final String LOCAL_SIGNS = "!#%&*+=?@^_~";
  private static final Pattern DAMAGED_001 = Pattern.compile("[^0]01|0[^0]1|00[^1-9]");
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

  /** Cyrillic letters that a cataloguer types for the Latin codes that they look like. */
  private static final Pattern CYRILLIC_CODE = Pattern.compile("[асеорху](?!\\p{Ll}|\\s|$)");

  /** The most that ISO 2709 allows a field. Beyond it, what lacks codes is not text. */
  private static final int LONGEST_JOINED = 9_999;

  private final RawRecord draft;
  private final Dialect dialect;
  private final List<ControlField> controlFields = new ArrayList<>();
  private final List<DataField> dataFields = new ArrayList<>();

  FieldRepairs(RawRecord draft, Dialect dialect) {
    this.dialect = dialect;
    this.draft = draft;
    draft.fields().forEach(this::add);
    reportLostNumber();
    // The order of control fields means nothing, and exports of one record differ in it.
    controlFields.sort(Comparator.comparing(ControlField::tag));
  }

  List<ControlField> controlFields() {
    return controlFields;
  }

  List<DataField> dataFields() {
    return dataFields;
  }

  private void add(RawRecord.Field field) {
    String tag = field.tag().strip();
    if (tag.length() < 3 && TagSyntax.isNumber(tag)) {
      // A spreadsheet or a script has treated the tag as a number.
      tag = "0".repeat(3 - tag.length()) + tag;
      draft.warn(
          "bad-tag", "The tag " + RawRecord.quote(field.tag()) + " was read as " + tag + ".");
    }
    boolean plain = true;
    for (RawRecord.RawSubfield part : field.parts()) {
      plain &= part.code().equals(RawRecord.NO_CODE);
    }
    if (!TagSyntax.isWellFormed(tag)) {
      draft.refuse("bad-tag", RawRecord.quote(field.tag()) + " is not a tag.");
    } else if (TagSyntax.isControl(tag) || (plain && !TagSyntax.isData(tag))) {
      addControl(tag, field, plain);
    } else {
      dataFields.add(
          new DataField(
              tag,
              indicator(tag, "first", field.indicator1()),
              indicator(tag, "second", field.indicator2()),
              subfields(tag, field.parts())));
    }
  }

  /** A record that has lost its 001 no longer replaces the one that it was. */
  private void reportLostNumber() {
    if (controlFields.stream().anyMatch(field -> field.tag().equals("001"))) {
      return;
    }
    for (RawRecord.Field field : draft.fields()) {
      String tag = field.tag();
      boolean plain = field.parts().stream().allMatch(part -> part.code().isEmpty());
      if (plain && DAMAGED_001.matcher(tag).matches()) {
        draft.warn(
            "lost-number",
            ("The record has no 001, but has a field %s, which may be its 001 with a damaged tag."
                    + " Until that is mended, it cannot replace the record with that number.")
                .formatted(RawRecord.quote(tag)));
      }
    }
  }

  private void addControl(String tag, RawRecord.Field field, boolean plain) {
    if (!plain) {
      draft.warn("bad-field", "Control field " + tag + " has subfields. Their text was joined.");
    }
    String value =
        field.parts().stream().map(RawRecord.RawSubfield::value).collect(Collectors.joining(" "));
    if (tag.equals("006") || tag.equals("007") || tag.equals("008")) {
      value = withBlanks(value);
    }
    // FMT repeats the leader, and only some of Aleph's exports have it.
    if (!value.isBlank() && !tag.equals("FMT")) {
      controlFields.add(new ControlField(tag, text(tag, value)));
    }
  }

  /** Coded data with real blanks in place of the signs that stand for them. */
  static String withBlanks(String coded) {
    String blanked = coded;
    for (int i = 1; i < TagSyntax.BLANKS.length(); i++) {
      blanked = blanked.replace(TagSyntax.BLANKS.charAt(i), ' ');
    }
    return blanked;
  }

  private char indicator(String tag, String which, String written) {
    String bare = visible(written).strip();
    if (bare.length() == 1 && TagSyntax.isCode(bare.charAt(0))) {
      return bare.charAt(0);
    }
    if (written.isEmpty()) {
      draft.warn("bad-indicator", "Field " + tag + " lacks an indicator. It was read as blank.");
    } else if (!withBlanks(bare).isBlank() && !bare.equals("|")) {
      draft.warn(
          "bad-indicator",
          "The %s indicator of field %s is %s. It was read as blank."
              .formatted(which, tag, RawRecord.quote(written)));
    }
    return ' ';
  }

  private List<Subfield> subfields(String tag, List<RawRecord.RawSubfield> parts) {
    List<Subfield> subfields = new ArrayList<>(parts.size());
    for (RawRecord.RawSubfield part : parts) {
      String code = visible(part.code()).strip();
      String value = text(tag, part.value());
      if (code.length() <= 1
          && !isCode(tag, (code + " ").charAt(0))
          && hasCyrillicCode(code, value)) {
        char typed = (code + value).charAt(0);
        value = (code + value).substring(1);
        code = String.valueOf("aceopxy".charAt("асеорху".indexOf(typed)));
        draft.warn(
            "bad-subfield-code",
            "In field " + tag + ", the Cyrillic $" + typed + " was read as $" + code + ".");
      }
      char letter = code.length() == 1 ? code.charAt(0) : ' ';
      if (isCode(tag, letter) || isSystemsOwn(tag, letter, parts)) {
        add(subfields, tag, letter, value);
      } else if (letter >= 'A' && letter <= 'Z') {
        char small = Character.toLowerCase(letter);
        draft.warn(
            "bad-subfield-code",
            "In field " + tag + ", $" + letter + " was read as $" + small + ".");
        add(subfields, tag, small, value);
      } else if (!INVISIBLE.matcher(value).replaceAll("").isBlank()) {
        addUncoded(subfields, tag, code, value);
      }
    }
    return subfields;
  }

  private static boolean hasCyrillicCode(String code, String value) {
    return CYRILLIC_CODE.matcher(code.isEmpty() ? value : code + "A").lookingAt();
  }

  /** A code or an indicator without the marks of direction that were pasted beside it. */
  private static String visible(String code) {
    return code.length() <= 1 ? code : INVISIBLE.matcher(code).replaceAll("");
  }

  /** HUNMARC has capitals for parallel titles, the ZDB 852 $=, and a local field any code. */
  private boolean isCode(String tag, char letter) {
    return TagSyntax.isCode(letter)
        || (dialect == Dialect.HUNMARC && letter >= 'A' && letter <= 'Z')
        || (letter == '=' && tag.equals("852"))
        || (TagSyntax.isLocal(tag) && letter > ' ' && letter <= '~');
  }

  /** Alma and other systems add subfields of their own to a heading, under a capital or a sign. */
  private boolean isSystemsOwn(String tag, char letter, List<RawRecord.RawSubfield> parts) {
    return ((letter >= 'A' && letter <= 'Z') || LOCAL_SIGNS.indexOf(letter) >= 0)
        && HEADING.matcher(tag).matches()
        && (!tag.startsWith("5") || draft.leader().startsWith("z", 6))
        && parts.stream().anyMatch(part -> part.code().equals("a"));
  }

  /** Blanks are part of a Library of Congress number in 010, and of UNIMARC's coded data. */
  private void add(List<Subfield> subfields, String tag, char code, String value) {
    Subfield subfield = new Subfield(code, value);
    String bare = subfield.value().strip();
    if (!bare.isEmpty() && dialect == Dialect.UNIMARC && tag.startsWith("1")) {
      subfields.add(subfield.withValue(subfield.value().stripTrailing()));
    } else if (!bare.isEmpty()) {
      boolean asItIs =
          (tag.equals("010") && dialect != Dialect.UNIMARC)
              || bare.length() == subfield.value().length();
      subfields.add(asItIs ? subfield : subfield.withValue(bare));
    }
  }

  private void addUncoded(List<Subfield> subfields, String tag, String code, String value) {
    String fault =
        "In field %s, %s has %s."
            .formatted(
                tag,
                RawRecord.quote(value),
                code.isEmpty() ? "no subfield code" : "the subfield code " + RawRecord.quote(code));
    if (subfields.stream().allMatch(subfield -> subfield.in("68"))) {
      draft.warn("bad-subfield-code", fault + " It was read as $a.");
      add(subfields, tag, 'a', value);
    } else if (subfields.getLast().value().length() > LONGEST_JOINED) {
      draft.refuse("bad-subfield-code", fault);
    } else {
      Subfield before = subfields.removeLast();
      draft.warn("bad-subfield-code", fault + " It was joined to $" + before.code() + ".");
      add(subfields, tag, before.code(), before.value() + " " + value.strip());
    }
  }

  private String text(String tag, String value) {
    String text = CharacterReferences.inField(value, draft);
    if (text.indexOf(Marc8Decoder.UNKNOWN) >= 0) {
      draft.warn(
          "bad-character",
          "Field "
              + tag
              + " has a character that could not be decoded: "
              + RawRecord.quote(text)
              + ".");
    }
    if (text.indexOf('\ufe20') < 0 && text.indexOf('\ufe22') < 0) {
      return text;
    }
    // Converters write the tie of a romanized "t͡s" as two halves or as one mark.
    return HALF_MARKS
        .matcher(text)
        .replaceAll(tie -> (tie.group(1).equals("\ufe20") ? "\u0361" : "\u0360") + "$2");
  }
}

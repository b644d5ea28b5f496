package colophon.marc.upgrade;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;

/** Lets a record's own 264 stand for the statement that its 260 makes too. */
final class SupersededImprint {
  private static final String ORDER = "abc";

  private SupersededImprint() {}

  /** Whether the two state the same function, for the same time, part and script. */
  static boolean isSameStatement(DataField own, DataField made) {
    return own.tag().equals(made.tag())
        && (own.indicator1() == made.indicator1())
        && own.indicator2() == made.indicator2()
        && own.value('3').equals(made.value('3'));
  }

  /** The 264, with any place, name or date that only the 260 has. */
  static DataField completed(DataField own, DataField made) {
    List<Subfield> missing =
        made.subfields().stream().filter(it -> it.in(ORDER) && !own.has(it.code())).toList();
    if (missing.isEmpty()) {
      return own;
    }
    List<Subfield> subfields = new ArrayList<>(own.subfields());
    for (Subfield added : missing) {
      String later = ORDER.substring(ORDER.indexOf(added.code()) + 1);
      subfields.add((int) subfields.stream().takeWhile(it -> !it.in(later)).count(), added);
    }
    for (int i = 0; i < subfields.size(); i++) {
      Subfield subfield = subfields.get(i);
      char next = i + 1 < subfields.size() ? subfields.get(i + 1).code() : ' ';
      if (subfield.in(ORDER) && next != subfield.code()) {
        String mark = next == 'a' ? " ;" : next == 'b' ? " :" : next == 'c' ? "," : "";
        subfields.set(i, subfield.withValue(PunctuatedValue.of(subfield.value()).text() + mark));
      }
    }
    return own.withSubfields(subfields);
  }

  /** An 880 whose 260 is gone gets the number 00, for "no partner". */
  static DataField relinked(DataField field, List<DataField> all) {
    String link = field.value('6');
    if (!field.tag().equals("880") || !link.startsWith("264-") || link.length() < 6) {
      return field;
    }
    String partner = "880-" + link.substring(4, 6);
    if (all.stream().anyMatch(other -> other.value('6').startsWith(partner))) {
      return field;
    }
    return field.withSubfields(
        field.subfields().stream()
            .map(it -> it.code() == '6' ? it.withValue("264-00" + link.substring(6)) : it)
            .toList());
  }
}

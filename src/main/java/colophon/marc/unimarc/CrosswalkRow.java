package colophon.marc.unimarc;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One row of a crosswalk table, which writes a UNIMARC field as a MARC 21 field.
 *
 * @param when is looked for in the field's indicators and subfields, written as {@code 1#$aEmma}
 * @param further whether it applies even after an earlier row has
 * @param adds subfields that every such field gets
 */
record CrosswalkRow(
    Pattern when,
    String to,
    boolean further,
    String indicators,
    FieldForm form,
    List<SubfieldMove> moves,
    List<Subfield> adds) {

  boolean fits(DataField field) {
    return when.pattern().isEmpty() || when.matcher(field.toString().substring(4)).find();
  }

  /**
   * The field in MARC 21, or nothing if none of its subfields has a place there.
   *
   * @param moved is told the code of each subfield that is dealt with
   */
  List<DataField> apply(DataField given, Set<Character> moved) {
    DataField field = form.prepare(NonSortingText.removeFrom(given));
    given.subfields().stream()
        .map(Subfield::code)
        .filter(code -> !field.has(code))
        .forEach(moved::add);
    List<DataField> pieces =
        form == FieldForm.EACH
            ? field.subfields().stream().map(each -> field.withSubfields(List.of(each))).toList()
            : List.of(field);
    List<DataField> written = new ArrayList<>();
    for (DataField piece : pieces) {
      List<Subfield> subfields = move(piece, moved);
      if (subfields.stream().anyMatch(each -> Character.isLetter(each.code()))) {
        adds.forEach(added -> subfields.add(added.in("i") ? 0 : subfields.size(), added));
        char first = indicator(indicators.charAt(0), given);
        char second = indicator(indicators.charAt(1), given);
        if (form == FieldForm.LANGUAGES) {
          first = field.has('b') || field.has('c') || first == '2' ? '1' : first;
        }
        written.add(new DataField(to, first, second, subfields));
      }
    }
    return written;
  }

  private List<Subfield> move(DataField field, Set<Character> moved) {
    PunctuatedSubfields subfields = new PunctuatedSubfields();
    Set<Character> seen = new HashSet<>();
    for (Subfield subfield : field.subfields()) {
      boolean repeat =
          !seen.add(subfield.code())
              && moves.stream().anyMatch(move -> move.from() == subfield.code() && move.repeat());
      for (SubfieldMove move : moves) {
        if (move.from() != subfield.code() || move.repeat() != repeat) {
          continue;
        }
        String value = move.convert(subfield.value());
        if (!value.isEmpty()) {
          moved.add(subfield.code());
        }
        if (!value.isEmpty() && move.to() != SubfieldMove.NOWHERE) {
          subfields.add(within(move, subfields), value);
        }
      }
    }
    return subfields.toList();
  }

  /** In a 245, $c takes all that follows it, and the parts of a parallel title stay in $b. */
  private SubfieldMove within(SubfieldMove move, PunctuatedSubfields subfields) {
    if (form != FieldForm.TITLE) {
      return move;
    }
    if (subfields.has('c')) {
      return move.joining('c');
    }
    if (move.to() == 'c') {
      return move.withMark("/");
    }
    return subfields.has('b') && "np".indexOf(move.to()) >= 0 ? move.joining('b') : move;
  }

  private char indicator(char written, DataField field) {
    return switch (written) {
      case '#' -> ' ';
      case '<' -> digitOrBlank(field.indicator1());
      case '>' -> digitOrBlank(field.indicator2());
      case 'n' -> NonSortingText.indicator(field);
      case 's' -> to.charAt(0) < '6' ? ' ' : field.has('2') ? '7' : '4';
      default -> written;
    };
  }

  private static char digitOrBlank(char indicator) {
    return Character.isDigit(indicator) ? indicator : ' ';
  }
}

package colophon.marc.unimarc;

import colophon.marc.DataField;
import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a field needs before its subfields can be moved one by one. A table's row names it. */
enum FieldForm {
  PLAIN,
  /** Each subfield makes a field of its own. */
  EACH,
  /** 101, in which some systems repeat the language of the text as that of the original. */
  LANGUAGES,
  /** 200, whose parts must come before the medium, and both before the rest. */
  TITLE,
  /** A heading in which a number may stand before each part. */
  HEADING,
  /** The same for a person, whose name's parts come in another order. */
  PERSON,
  NAME_TITLE,
  LINK;

  private static final String PARTS_OF_A_NAME = "abdgcf";
  private static final String SUBDIVISIONS = "jxyz";

  static FieldForm named(String name) {
    return name.isEmpty()
        ? PLAIN
        : valueOf(name.replaceAll("(?=[A-Z])", "_").toUpperCase(Locale.ROOT));
  }

  DataField prepare(DataField field) {
    return switch (this) {
      case PLAIN, EACH -> field;
      case LANGUAGES -> withoutOwnOriginal(field);
      case TITLE -> withPartsFirst(field);
      case HEADING -> withNumbersAfterParts(field);
      case PERSON -> withNameInOrder(withNumbersAfterParts(field));
      case NAME_TITLE -> EmbeddedFields.inNameTitle(field);
      case LINK -> EmbeddedFields.inLink(field);
    };
  }

  private static DataField withoutOwnOriginal(DataField field) {
    boolean same =
        field.values('c').equals(field.values('a')) && "12".indexOf(field.indicator1()) < 0;
    return same ? field.without("c") : field;
  }

  /** Only what belongs to the first title moves: a later title keeps its parts where they are. */
  private static DataField withPartsFirst(DataField field) {
    List<Subfield> subfields = new ArrayList<>(field.subfields());
    int end = Math.min(1, subfields.size());
    while (end < subfields.size()
        && !(subfields.get(end).in("acd")
            && subfields.subList(0, end).stream().anyMatch(each -> each.in("a")))) {
      end++;
    }
    subfields
        .subList(0, end)
        .sort(
            Comparator.comparingInt(
                each ->
                    each.in("a")
                        ? 0
                        : each.in("hiv") ? 1 : each.in("b") ? 2 : each.in("fg") ? 4 : 3));
    return field.withSubfields(subfields);
  }

  /** French catalogues put the $3 of each part before it, and MARC 21 has it after. */
  private static DataField withNumbersAfterParts(DataField field) {
    String codes =
        field.subfields().stream().map(each -> "" + each.code()).collect(Collectors.joining());
    if (!codes.contains("3") || codes.indexOf('3') > codes.indexOf('a')) {
      return field;
    }
    List<Subfield> subfields = new ArrayList<>();
    Subfield held = null;
    boolean begun = false;
    for (Subfield subfield : field.subfields()) {
      if (held != null && begun && subfield.in("3" + SUBDIVISIONS)) {
        subfields.add(held);
        held = null;
      }
      if (subfield.in("3")) {
        held = subfield;
        begun = false;
      } else {
        subfields.add(subfield);
        begun |= Character.isLetter(subfield.code());
      }
    }
    if (held != null) {
      subfields.add(held);
    }
    return field.withSubfields(subfields);
  }

  /** Italian catalogues tie a prefix to its surname with an underscore or a number sign. */
  private static DataField withNameInOrder(DataField field) {
    List<Subfield> subfields = new ArrayList<>(field.subfields());
    subfields.replaceAll(
        each ->
            each.in("ab")
                ? each.withValue(each.value().replace('_', ' ').replace('#', ' '))
                : each);
    // A tracing's relationship stays in front.
    String order = (field.tag().charAt(0) < '6' ? "50" : "") + PARTS_OF_A_NAME;
    subfields.sort(
        Comparator.comparingInt(
            each -> each.in(order) ? order.indexOf(each.code()) : order.length()));
    return field.withSubfields(subfields);
  }
}

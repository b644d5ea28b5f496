package colophon.marc.unimarc;

import colophon.marc.Subfield;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Builds the subfields of a MARC 21 field. UNIMARC leaves ISBD's punctuation to the program, where
 * MARC 21 has it in the text and needs it to tell the parts of one subfield.
 */
final class PunctuatedSubfields {
  /** Many records have the marks all the same, before or after the text. */
  private static final Pattern LEADING_MARK =
      Pattern.compile("^(?:[:;/=,+] +|[:;=,]|\\. +(?!\\.))");

  private static final String MARKS = ":;/=,+";

  private final List<Subfield> subfields = new ArrayList<>();

  /** The place of the subfield that ends in a qualifier, if the last move put it there. */
  private int qualified = -1;

  boolean has(char code) {
    return lastIndexOf(code) >= 0;
  }

  List<Subfield> toList() {
    return subfields;
  }

  void add(SubfieldMove move, String value) {
    boolean marked = !move.mark().isEmpty() || move.joins();
    String text = marked ? LEADING_MARK.matcher(value).replaceFirst("") : value;
    if (text.isEmpty()) {
      return;
    }
    int joined = move.joins() ? lastIndexOf(move.to()) : -1;
    int before = joined >= 0 ? joined : lastIndexOf(SubfieldMove.LAST);
    boolean enclosing = move.mark().equals("(") || move.mark().equals("[");
    if (enclosing) {
      text = enclosed(move.mark().charAt(0), text, before);
    } else if (before >= 0 && !move.mark().isEmpty()) {
      end(before, value.startsWith("=") ? "=" : markAfter(before, move));
    }
    if (joined >= 0) {
      subfields.set(
          joined, subfields.get(joined).withValue(subfields.get(joined).value() + " " + text));
    } else {
      subfields.add(new Subfield(move.to() == SubfieldMove.LAST ? 'a' : move.to(), text));
    }
    if (move.mark().equals("(") && move.to() != 'q') {
      qualified = joined >= 0 ? joined : subfields.size() - 1;
    } else if (Character.isLetter(move.to()) || move.joins()) {
      qualified = -1;
    }
  }

  /** The name of a part follows its number after a comma. */
  private String markAfter(int before, SubfieldMove move) {
    return move.to() == 'p' && subfields.get(before).code() == 'n' ? "," : move.mark();
  }

  /** Qualifiers in a row share their brackets, as in "(3 : 1990 : Paris)". */
  private String enclosed(char opening, String text, int before) {
    char closing = opening == '(' ? ')' : ']';
    String bare = StringUtils.stripEnd(text, " ,;:");
    if (bare.length() > 1 && ("<" + opening).indexOf(bare.charAt(0)) >= 0) {
      bare = bare.substring(1);
    }
    if (StringUtils.countMatches(bare, closing) > StringUtils.countMatches(bare, opening)
        || bare.endsWith(">")) {
      bare =
          bare.substring(0, Math.max(bare.lastIndexOf(closing), bare.lastIndexOf('>')))
              + bare.substring(Math.max(bare.lastIndexOf(closing), bare.lastIndexOf('>')) + 1);
    }
    if (opening == '(' && before >= 0 && before == qualified) {
      Subfield last = subfields.get(before);
      subfields.set(before, last.withValue(StringUtils.chop(last.value()) + " :"));
      return bare.strip() + closing;
    }
    return opening + bare.strip() + closing;
  }

  private void end(int index, String mark) {
    Subfield subfield = subfields.get(index);
    String text = StringUtils.stripEnd(subfield.value(), MARKS.replace("+", " "));
    boolean needless =
        mark.equals(".")
            ? text.isEmpty() || ".?!".indexOf(text.charAt(text.length() - 1)) >= 0
            : mark.equals(",") && text.endsWith("-");
    String ending = mark.equals(".") || mark.equals(",") ? mark : " " + mark;
    subfields.set(index, subfield.withValue(needless ? text : text + ending));
  }

  /** Codes that are digits, and a tracing's $w and $i, are no part of the running text. */
  private int lastIndexOf(char code) {
    for (int i = subfields.size() - 1; i >= 0; i--) {
      char own = subfields.get(i).code();
      if (own == code
          || (code == SubfieldMove.LAST && Character.isLetter(own) && own != 'w' && own != 'i')) {
        return i;
      }
    }
    return -1;
  }
}

package colophon.query.limit;

import java.math.BigDecimal;
import org.apache.jena.sparql.expr.NodeValue;

/** The ways in which a value can be too large for what is about to be done with it. */
enum SizeMeasure {
  /** Doubling a string thirty times fills any heap. */
  LENGTH(Limit.VALUE_CHARACTERS),
  /** Looking for a text can take its length times that of the other. */
  SOUGHT(Limit.OPERAND_CHARACTERS),
  /** Reading or multiplying a number takes the square of its length. */
  DIGITS(Limit.OPERAND_CHARACTERS),
  /** A number that says how many digits to make. */
  PRECISION(Limit.OPERAND_CHARACTERS);

  private static final int BITS_PER_DIGIT = 3;

  final Limit limit;

  SizeMeasure(Limit limit) {
    this.limit = limit;
  }

  long of(NodeValue value) {
    return switch (this) {
      case LENGTH, SOUGHT -> value.isString() || value.isLangString() ? textOf(value).length() : 0;
      case DIGITS -> value.isDecimal() ? digits(value.getDecimal()) : digits(textOf(value));
      case PRECISION -> value.isNumber() ? (long) Math.abs(value.getDouble()) : 0;
    };
  }

  /** The longest run of digits. */
  static int digits(String text) {
    int longest = 0;
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      run = Character.isDigit(text.charAt(i)) ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  private static long digits(BigDecimal number) {
    return number.unscaledValue().bitLength() / BITS_PER_DIGIT + Math.abs((long) number.scale());
  }

  private static String textOf(NodeValue value) {
    return value.isString() ? value.getString() : value.asString();
  }
}

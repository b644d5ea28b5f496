package colophon.store.tdb;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * The rule for which literals are held in their ids, and how. It is part of the store's format, and
 * must never change: a stored value is found only under the id that it was given. The layout is
 * that of TDB2 in Jena 6.2, so that its tools read the values. Jena's own code is not used, since
 * it has changed its rule between releases.
 *
 * <p>An id has its top bit set. If the next is set too, the other 62 are a double. Otherwise six
 * bits give the datatype and 56 the value. A literal is inlined only if it comes back as written.
 */
final class InlineValues {
  /** Not an inline id, since its top bit is clear. */
  static final long NONE = 0;

  private static final int VALUE_BITS = 56;
  private static final long GREATEST = (1L << (VALUE_BITS - 1)) - 1;
  private static final long LEAST = -GREATEST - 1;
  private static final int LONGEST_FORM = 160;
  private static final int DIGIT_BITS = 48;
  private static final int FRACTION_BITS = 52;

  /** An exponent has nine bits where IEEE 754 has eleven, so its bias is less by this. */
  private static final int REBIAS = 1023 - 255;

  private static final int DOUBLE = 0x40;
  private static final int INTEGER = 1;
  private static final int DECIMAL = 2;
  private static final int FLOAT = 3;
  private static final int DATE_TIME = 5;
  private static final int DATE_TIME_STAMP = 6;
  private static final int DATE = 7;
  private static final int BOOLEAN = 8;

  private static final Pattern INTEGER_FORM = Pattern.compile("-?[0-9]{1,17}");
  private static final Pattern DECIMAL_FORM = Pattern.compile("-?[0-9]+\\.(0|[0-9]*[1-9])");
  private static final Pattern FLOATING_FORM =
      Pattern.compile("NaN|-?INF|-?[0-9]+\\.[0-9]+([eE]-?[0-9]+)?");

  /** A datatype, its code, and the bounds of its values if they are integers. */
  private record Layout(int code, XSDDatatype datatype, long least, long greatest) {
    Layout(int code, XSDDatatype datatype) {
      this(code, datatype, 0, 0);
    }
  }

  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout(DOUBLE, XSDDatatype.XSDdouble),
          new Layout(DECIMAL, XSDDatatype.XSDdecimal),
          new Layout(FLOAT, XSDDatatype.XSDfloat),
          new Layout(DATE_TIME, XSDDatatype.XSDdateTime),
          new Layout(DATE_TIME_STAMP, XSDDatatype.XSDdateTimeStamp),
          new Layout(DATE, XSDDatatype.XSDdate),
          new Layout(BOOLEAN, XSDDatatype.XSDboolean),
          new Layout(INTEGER, XSDDatatype.XSDinteger, LEAST, GREATEST),
          new Layout(10, XSDDatatype.XSDpositiveInteger, 1, GREATEST),
          new Layout(11, XSDDatatype.XSDnegativeInteger, LEAST, -1),
          new Layout(12, XSDDatatype.XSDnonNegativeInteger, 0, GREATEST),
          new Layout(13, XSDDatatype.XSDnonPositiveInteger, LEAST, 0),
          new Layout(14, XSDDatatype.XSDlong, LEAST, GREATEST),
          new Layout(15, XSDDatatype.XSDint, Integer.MIN_VALUE, Integer.MAX_VALUE),
          new Layout(16, XSDDatatype.XSDshort, Short.MIN_VALUE, Short.MAX_VALUE),
          new Layout(17, XSDDatatype.XSDbyte, Byte.MIN_VALUE, Byte.MAX_VALUE),
          new Layout(18, XSDDatatype.XSDunsignedLong, 0, GREATEST),
          new Layout(19, XSDDatatype.XSDunsignedInt, 0, 0xFFFF_FFFFL),
          new Layout(20, XSDDatatype.XSDunsignedShort, 0, 0xFFFF),
          new Layout(21, XSDDatatype.XSDunsignedByte, 0, 0xFF));

  private static final Map<String, Layout> BY_DATATYPE =
      LAYOUTS.stream()
          .collect(Collectors.toUnmodifiableMap(each -> each.datatype().getURI(), each -> each));
  private static final Map<Integer, Layout> BY_CODE =
      LAYOUTS.stream().collect(Collectors.toUnmodifiableMap(Layout::code, each -> each));

  private InlineValues() {}

  /** The id that holds the term, or {@link #NONE} if the term belongs in the node table. */
  static long idOf(Node term) {
    Layout layout = term.isLiteral() ? BY_DATATYPE.get(term.getLiteralDatatypeURI()) : null;
    if (layout == null || term.getLiteralLexicalForm().length() > LONGEST_FORM) {
      return NONE;
    }
    String form = term.getLiteralLexicalForm();
    OptionalLong value = pack(layout, form);
    if (value.isEmpty()) {
      return NONE;
    }
    long id = Long.MIN_VALUE | (long) layout.code() << VALUE_BITS | value.getAsLong();
    return formOf(layout, id).equals(form) ? id : NONE;
  }

  static Node termOf(long id) {
    int code = (int) bits(id >>> VALUE_BITS, 7);
    Layout layout =
        Objects.requireNonNull(BY_CODE.get(Math.min(code, DOUBLE)), "a stored value is damaged");
    return NodeFactory.createLiteralDT(formOf(layout, id), layout.datatype());
  }

  static boolean isInteger(long id) {
    return id >>> VALUE_BITS == (0x80 | INTEGER);
  }

  static long integerOf(long id) {
    return signed(id, VALUE_BITS);
  }

  /** Keeps as many bits of the value as an id has room for. */
  static long idOfInteger(long value) {
    return Long.MIN_VALUE | (long) INTEGER << VALUE_BITS | bits(value, VALUE_BITS);
  }

  private static OptionalLong pack(Layout layout, String form) {
    return switch (layout.code()) {
      case DOUBLE ->
          FLOATING_FORM.matcher(form).matches()
              ? packDouble(Double.parseDouble(form.replace("INF", "Infinity")))
              : OptionalLong.empty();
      case FLOAT ->
          FLOATING_FORM.matcher(form).matches()
              ? OptionalLong.of(
                  bits(
                      Float.floatToIntBits(Float.parseFloat(form.replace("INF", "Infinity"))),
                      Integer.SIZE))
              : OptionalLong.empty();
      case DECIMAL -> packDecimal(form);
      case DATE, DATE_TIME -> InlineDates.pack(form, false);
      case DATE_TIME_STAMP -> InlineDates.pack(form, true);
      case BOOLEAN -> OptionalLong.of(form.equals("true") ? 1 : 0);
      default -> packInteger(layout, form);
    };
  }

  private static String formOf(Layout layout, long id) {
    return switch (layout.code()) {
      case DOUBLE -> formOfDouble(id);
      case FLOAT -> Float.toString(Float.intBitsToFloat((int) id)).replace("Infinity", "INF");
      case DECIMAL ->
          BigDecimal.valueOf(signed(id, DIGIT_BITS), (int) bits(id >>> DIGIT_BITS, Byte.SIZE))
              .toPlainString();
      case DATE -> InlineDates.formOf(id, false);
      case DATE_TIME, DATE_TIME_STAMP -> InlineDates.formOf(id, true);
      case BOOLEAN -> Boolean.toString(bits(id, 1) == 1);
      default -> Long.toString(signed(id, VALUE_BITS));
    };
  }

  private static OptionalLong packInteger(Layout layout, String form) {
    if (!INTEGER_FORM.matcher(form).matches()) {
      return OptionalLong.empty();
    }
    long value = Long.parseLong(form);
    return value < layout.least() || value > layout.greatest()
        ? OptionalLong.empty()
        : OptionalLong.of(bits(value, VALUE_BITS));
  }

  /** Eight bits for the number of decimal places, and 48 for the digits. */
  private static OptionalLong packDecimal(String form) {
    if (!DECIMAL_FORM.matcher(form).matches()) {
      return OptionalLong.empty();
    }
    BigDecimal value = new BigDecimal(form);
    return value.scale() > Byte.MAX_VALUE || value.unscaledValue().bitLength() >= DIGIT_BITS
        ? OptionalLong.empty()
        : OptionalLong.of(
            (long) value.scale() << DIGIT_BITS
                | bits(value.unscaledValue().longValue(), DIGIT_BITS));
  }

  /** The least and the greatest exponent keep their meanings: zero and tiny, infinite and NaN. */
  private static OptionalLong packDouble(double value) {
    long ieee = Double.doubleToLongBits(value);
    long wide = bits(ieee >>> FRACTION_BITS, 11);
    boolean isSpecial = wide == 0 || wide == 0x7FF;
    long narrow = isSpecial ? bits(wide, 9) : wide - REBIAS;
    return isSpecial || (narrow > 0 && narrow < 0x1FF)
        ? OptionalLong.of((ieee >>> 63) << 61 | narrow << FRACTION_BITS | bits(ieee, FRACTION_BITS))
        : OptionalLong.empty();
  }

  private static String formOfDouble(long id) {
    long narrow = bits(id >>> FRACTION_BITS, 9);
    long wide = narrow == 0x1FF ? 0x7FF : narrow + (narrow == 0 ? 0 : REBIAS);
    double value =
        Double.longBitsToDouble(
            (id >>> 61) << 63 | wide << FRACTION_BITS | bits(id, FRACTION_BITS));
    String form = Double.toString(value).replace("Infinity", "INF");
    return Double.isFinite(value) && !form.contains("E") ? form + "e0" : form;
  }

  private static long bits(long value, int count) {
    return value & ((1L << count) - 1);
  }

  private static long signed(long value, int count) {
    return (value << (Long.SIZE - count)) >> (Long.SIZE - count);
  }
}

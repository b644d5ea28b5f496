package colophon.store.tdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.tdb2.store.NodeId;
import org.apache.jena.vocabulary.XSD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InlineValuesTest {
  static {
    JenaSystem.init();
  }

  private static final List<String> INTEGERS =
      List.of(
          ("integer long int short byte positiveInteger negativeInteger nonNegativeInteger"
                  + " nonPositiveInteger unsignedLong unsignedInt unsignedShort unsignedByte")
              .split(" "));

  /** Stores on disk hold these ids. An id of 0 is a literal that they keep in the node table. */
  @ParameterizedTest
  @CsvSource({
    "7, integer, 8100000000000007",
    "-1, integer, 81ffffffffffffff",
    "36028797018963968, integer, 0",
    "007, integer, 0",
    "5, int, 8f00000000000005",
    "300, byte, 0",
    "1.5, decimal, 820100000000000f",
    "100.0, decimal, 82010000000003e8",
    "1.50, decimal, 0",
    "1, decimal, 0",
    "1.0e0, double, cff0000000000000",
    "1e0, double, 0",
    "1.0E100, double, 0",
    "1.0, float, 830000003f800000",
    "true, boolean, 8800000000000001",
    "1, boolean, 0",
    "1813-01-28, date, 87fc7151e0000000",
    "2020-01-01T00:00:00.1Z, dateTime, 85fe7e4108000064",
    "2020-01-01T00:00:00.10Z, dateTime, 0",
    "1813, gYear, 0"
  })
  void aLiteralKeepsTheIdThatReleaseOneGaveIt(String form, String datatype, String id) {
    assertThat(Long.toHexString(InlineValues.idOf(literal(form, datatype)))).isEqualTo(id);
  }

  /** If a newer Jena fails this, its tools miss some stored values. Our rule must still stay. */
  @Test
  void stockTdb2LooksForEachValueWhereWePutIt() {
    Random random = new Random(1);
    int inlined = 0;
    for (int round = 0; round < 2000; round++) {
      for (Node literal : literals(random)) {
        NodeId stock = NodeId.inline(literal);
        boolean exact = stock != null && literal.equals(NodeId.extract(stock));
        long id = InlineValues.idOf(literal);
        assertThat(id)
            .as("%s", literal)
            .isEqualTo(exact ? TermCodec.bitsOf(stock) : InlineValues.NONE);
        if (exact) {
          assertThat(InlineValues.termOf(id)).isEqualTo(literal);
          inlined++;
        }
      }
    }
    assertThat(inlined).isGreaterThan(5000);
  }

  private static List<Node> literals(Random random) {
    long edge =
        (1L << random.nextInt(60)) * (random.nextBoolean() ? 1 : -1) + random.nextInt(3) - 1;
    String date =
        pick(random, "0000", "0001", "1900", "2000", "2024", "7999", "8000", "-0044", "12020")
            + pick(random, "-01-31", "-02-28", "-02-29", "-04-31", "-12-01", "-13-01", "-06-00");
    String time =
        pick(random, "T00:00:00", "T23:59:59", "T24:00:00", "T12:30:60", "T09:05:07")
            + pick(
                random,
                "",
                "",
                ".0",
                ".5",
                ".50",
                ".07",
                ".123",
                ".999",
                ".1234",
                ".%03d".formatted(random.nextInt(1000)));
    String zone =
        pick(
            random, "", "Z", "+00:00", "-00:00", "-00:15", "-00:30", "-00:45", "+05:45", "+14:00",
            "-14:00", "+14:15", "+01:10");
    double real = Double.longBitsToDouble(random.nextLong());
    String odd =
        pick(
            random,
            "NaN",
            "INF",
            "-INF",
            "+INF",
            "-0.0",
            "-0.0e0",
            "0.0",
            "0.0e0",
            "4.9E-324",
            " 1",
            "+1",
            "-0",
            "",
            "true",
            "false",
            "0",
            ".5",
            "5.");
    return List.of(
        literal(Long.toString(edge), INTEGERS.get(random.nextInt(INTEGERS.size()))),
        literal(
            BigDecimal.valueOf(edge, random.nextInt(random.nextBoolean() ? 4 : 140))
                .toPlainString(),
            "decimal"),
        literal(real + pick(random, "", "e0"), "double"),
        literal(Math.scalb(1.0, 250 * Long.signum(edge) + random.nextInt(-8, 8)) + "", "double"),
        literal(edge / 8.0 + pick(random, "", "e0"), "double"),
        literal(Float.toString(Float.intBitsToFloat(random.nextInt())), "float"),
        literal(odd, pick(random, "double", "float", "decimal", "integer", "boolean", "date")),
        literal(date + zone, pick(random, "date", "date", "dateTime")),
        literal(date + time + zone, pick(random, "dateTime", "dateTimeStamp", "date")));
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static Node literal(String form, String datatype) {
    return NodeFactory.createLiteralDT(
        form, TypeMapper.getInstance().getSafeTypeByName(XSD.NS + datatype));
  }
}

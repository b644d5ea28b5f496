package colophon.marc.unimarc;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.model.Bundled;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class UnimarcCrosswalkTest {
  @TestFactory
  Stream<DynamicTest> examples() {
    return Stream.of(Bundled.text("marc/unimarc/examples.txt").split("\n== "))
        .skip(1)
        .map(example -> example.lines().toList())
        .map(
            lines ->
                DynamicTest.dynamicTest(
                    lines.getFirst(), () -> check(lines.subList(1, lines.size()))));
  }

  @Test
  void whatHasNoPlaceIsNamedByItsUnimarcTag() {
    UnimarcCrosswalk crosswalk =
        UnimarcCrosswalk.of(
            MarcRecord.parse("009 x\n200 1#$aEmma$rx\n090 ##$aA 1\n702 #1$aRoy$4999\n949 ##$ax"));
    assertThat(crosswalk.leftOut()).containsExactly("009", "200$r", "090", "702$4");
    assertThat(crosswalk.record().fields("949")).hasSize(1);
  }

  @Test
  void noFieldHoweverOddStopsTheCrosswalk() {
    List<String> values =
        List.of(
            "(", ">", "<", ":", "= ", "001", "2001 ", "700", "a01", "*", "<<", "a", "()", ".",
            "\u0088", "Emma", "1", "x < y >");
    Random random = new Random(15);
    for (int round = 0; round < 3000; round++) {
      List<DataField> fields = new ArrayList<>();
      String tag = "%d%d%d".formatted(random.nextInt(9), random.nextInt(3), random.nextInt(5));
      tag = tag.startsWith("00") ? "200" : tag;
      for (int field = 0; field < 3; field++) {
        List<Subfield> subfields = new ArrayList<>();
        for (int count = random.nextInt(5); count >= 0; count--) {
          subfields.add(
              new Subfield(
                  "aabcdefhit13456".charAt(random.nextInt(15)),
                  values.get(random.nextInt(values.size()))));
        }
        fields.add(
            new DataField(
                tag, " 01".charAt(random.nextInt(3)), " 019".charAt(random.nextInt(4)), subfields));
      }
      MarcRecord record = new MarcRecord("00000n" + "axlg".charAt(round % 4), List.of(), fields);
      assertThat(UnimarcCrosswalk.of(record).record().control("008").value()).hasSize(40);
    }
  }

  private static void check(List<String> lines) {
    List<String> expected =
        lines.stream()
            .filter(line -> line.startsWith("> "))
            .map(line -> line.substring(2))
            .toList();
    List<String> tags = expected.stream().map(line -> line.substring(0, 3)).toList();
    String given =
        String.join("\n", lines.stream().filter(line -> !line.startsWith("> ")).toList());
    assertThat(UnimarcCrosswalk.of(MarcRecord.parse(given)).record().toString().lines())
        .filteredOn(line -> tags.contains(line.substring(0, 3)))
        .containsExactlyElementsOf(expected);
  }
}

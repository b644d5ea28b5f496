package colophon.marc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SlimSchemaRepairTest {
  // What MARC21slim.xsd allows in each place.
  private static final String LEADER =
      "[\\d ]{5}[\\dA-Za-z ][\\dA-Za-z][\\dA-Za-z ]{3}[2 ]{2}[\\d ]{5}[\\dA-Za-z ]{3}(4500|    )";
  private static final String TAG =
      "0[1-9A-Z][0-9A-Z]|0[1-9a-z][0-9a-z]|[1-9A-Z][0-9A-Z]{2}|[1-9a-z][0-9a-z]{2}";
  private static final String CODE =
      "[\\dA-Za-z!#$%'()*+,./:;=?{}_^`~\\[\\]\\\\-]|&(quot|amp|lt|gt);";
  private static final Pattern VALID =
      Pattern.compile(
          ("<record [^>]*><leader>" + LEADER + "</leader>")
              + "(<controlfield tag=\"00[1-9A-Za-z]\">[^<]*</controlfield>)*"
              + ("(<datafield tag=\"(" + TAG + ")\" ind1=\"[\\da-z ]\" ind2=\"[\\da-z ]\">")
              + ("(<subfield code=\"(" + CODE + ")\">[^<]*</subfield>)+</datafield>)*</record>"));

  @Test
  void aServedRecordFitsTheSchemaAndKeepsItsTextWhateverItsTagsAndCodes() {
    Random random = new Random(14);
    for (int i = 0; i < 3000; i++) {
      String codes = signs(random, 3);
      DataField field =
          new DataField(
              signs(random, 3),
              codes.charAt(0),
              codes.charAt(1),
              List.of(new Subfield(codes.charAt(2), "Emma")));
      ControlField control = new ControlField(signs(random, 3), "Persuasion");

      String xml =
          MarcXmlWriter.element(
              new MarcRecord(signs(random, 24), List.of(control), List.of(field)));

      assertThat(xml.replaceAll("\n *", "")).matches(VALID).contains(">Emma<", ">Persuasion<");
    }
  }

  @Test
  void aFieldWithATagThatTheSchemaForbidsIsCarriedInAn886() {
    MarcRecord record =
        new MarcRecord(
            "00000nam",
            List.of(new ControlField("FMT", "BK")),
            List.of(DataField.parse("Cat 12$aANN"), DataField.parse("CAT |A$@x")));

    assertThat(SlimSchemaRepair.of(record).dataFields())
        .map(DataField::toString)
        .containsExactly("886 2#$aCat$b12$aANN", "CAT #a$?x", "886 1#$aFMT$bBK");
  }

  @Test
  void anOrdinaryRecordIsLeftAsItIs() {
    MarcRecord record = MarcRecord.parse("001 7\n245 10$aEmma\n999 ##$Aown");
    assertThat(SlimSchemaRepair.of(record)).isEqualTo(record);
  }

  private static String signs(Random random, int count) {
    StringBuilder text = new StringBuilder();
    while (text.length() < count) {
      text.append(
          random.nextBoolean()
              ? "0019aZ".charAt(random.nextInt(6))
              : (char) random.nextInt('!', '~' + 1));
    }
    return text.toString();
  }
}

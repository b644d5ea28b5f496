package colophon.marc.authority;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.Subfield;
import colophon.marc.heading.HeadingMentions;
import colophon.model.Description;
import colophon.model.Mention;
import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OddRecordsTest {
  private static final String[] TAGS =
      ("020 022 024 035 040 041 046 100 100 110 111 130 148 150 151 155 180 181 182 240 245 245 246 250 260 360 370 377"
              + " 400 410 430 450 451 490 500 510 530 550 551 600 650 664 682 700 710 730 740 750 765 773 830 880")
          .split(" ");
  private static final String[] VALUES =
      ("| |.|,|(|)|[|]|:|;|=|-|'|()|0|x|s|t|u|r|xnna|1900-|-0383|19|9999-0001|Smith, John|Poems|The|L'|a ; b"
              + "|'s x|Translation of:|Real identity:|retold by|English|(DLC)|http://|http://a b|100-01|中|😀|!!!")
          .split("\\|");

  @Test
  void noRecordHoweverOddStopsTheMappingOrGivesAThingWithoutALabel() {
    for (int seed = 0; seed < 4000; seed++) {
      Random random = new Random(seed);
      MarcRecord record = record(random);
      SourceRecord source =
          new SourceRecord("main", "1", random.nextBoolean() ? "marc21" : "hunmarc", "");
      Description description =
          record.isAuthority() ? AuthorityMapper.map(source, record) : headings(source, record);

      assertThat(description.things())
          .as("%s", record)
          .noneMatch(thing -> thing instanceof Mention mention && mention.label().isBlank());
    }
  }

  private static Description headings(SourceRecord source, MarcRecord record) {
    Description.Builder description = new Description.Builder(source);
    HeadingMentions headings = new HeadingMentions(description, record);
    for (DataField field : record.fields("600", "650", "700", "710", "730")) {
      headings.named(field);
      headings.subdivided(field);
    }
    record.fields("490", "700", "740", "765", "773", "830").forEach(headings::expression);
    return description.build();
  }

  private static MarcRecord record(Random random) {
    List<DataField> fields = new ArrayList<>();
    for (int i = random.nextInt(16); i > 0; i--) {
      List<Subfield> subfields = new ArrayList<>();
      for (int j = random.nextInt(1, 5); j > 0; j--) {
        String value =
            pick(VALUES, random) + (random.nextBoolean() ? "" : " " + pick(VALUES, random));
        subfields.add(new Subfield(pick("aaaabcdfilnpttwwxyz026", random), value));
      }
      fields.add(
          new DataField(pick(TAGS, random), pick(" 013", random), pick(" 027", random), subfields));
    }
    String leader =
        "00000" + pick("nnnd", random) + pick("zzzzaaegj", random) + pick("mms", random);
    return new MarcRecord(leader, List.of(), fields);
  }

  private static String pick(String[] values, Random random) {
    return values[random.nextInt(values.length)];
  }

  private static char pick(String codes, Random random) {
    return codes.charAt(random.nextInt(codes.length()));
  }
}

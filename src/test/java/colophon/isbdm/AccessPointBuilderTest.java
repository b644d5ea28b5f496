package colophon.isbdm;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.SourceRecord;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AccessPointBuilderTest {
  @Test
  void publicationComesBeforeCopyrightAndAPublisherBeforeAPrinter() {
    assertThat(
            built(
                "P1038\tThe Gruffalo",
                "P1244\t1999",
                "P1210\t2020",
                "P1252\tWKT",
                "P1254\tMacmillan (London)",
                "P1022\tVOLUME",
                "P1241\tboard book binding"))
        .contains("Gruffalo (2020; Macmillan; volume; board book binding)");
  }

  @Test
  void anOnlineResourceIsQualifiedByItsFormatAndAnIriIsNeverPrinted() {
    assertThat(
            built(
                "P1038\tEmma",
                "P1217\thttp://viaf.org/viaf/1",
                "P1022\thttp://rdaregistry.info/termList/RDACarrierType/1018",
                "P1289\tPDF"))
        .contains("Emma (online resource; PDF)");
  }

  @Test
  void aWordIsAnArticleOnlyInItsOwnLanguage() {
    assertThat(built("P1038\tDie hard")).contains("Die hard");
    assertThat(built("P1038\tDie Verwandlung", "P1012\tKafka, Franz. Verwandlung (text; German)"))
        .contains("Verwandlung");
    assertThat(built("P1038\tLa La Land", "P1012\tLa La Land (text; English)"))
        .contains("La La Land");
  }

  @Test
  void onlyTheFirstAgentQualifiesIt() {
    assertThat(
            built(
                "P1038\tHorae",
                "P1114\t1510",
                "P1252\tOfficina Plantini",
                "P1252\tKerver",
                "P1247\tPlantin, Christophe"))
        .contains("Horae (1510; Officina Plantini)");
  }

  @Test
  void noTitleIsMadeUp() {
    assertThat(built("P1111\t9780008384982", "P1022\tvolume")).isEmpty();
  }

  private static Optional<String> built(String... rows) {
    return AccessPointBuilder.of(
        IsbdmDescription.of(
            new SourceRecord("main", "a", IsbdmMapper.FORMAT, "a\n" + String.join("\n", rows))));
  }
}

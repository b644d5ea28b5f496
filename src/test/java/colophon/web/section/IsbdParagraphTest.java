package colophon.web.section;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IsbdParagraphTest {
  private static final List<String> CARD =
      List.of(
          "Emma : a novel / Jane Austen. – 2nd ed. – London ; New York : Penguin, 1971, ©1966. – 471 pages : map ; 18 cm. – (English library ; 10)",
          "ISBN 0140430105 (paperback) : £1.25");

  @Test
  void theRecordsOwnPunctuationIsNotDoubled() {
    assertThat(
            paragraphs(
                "020 ##$a0140430105$q(paperback) :$c£1.25",
                "245 10$aEmma :$ba novel /$cJane Austen.",
                "250 ##$a2nd ed.",
                "264 #1$aLondon ;$aNew York :$bPenguin,$c1971.",
                "264 #4$c©1966",
                "300 ##$a471 pages :$bmap ;$c18 cm.",
                "490 0#$aEnglish library ;$v10"))
        .isEqualTo(CARD);
  }

  @Test
  void aRecordWithoutPunctuationGetsThePrescribedMarks() {
    assertThat(
            paragraphs(
                "020 ##$a0140430105$qpaperback$c£1.25",
                "245 10$6880-01$aEmma$ba novel$cJane Austen",
                "250 ##$a2nd ed.",
                "264 #1$aLondon$aNew York$bPenguin$c1971",
                "264 #4$c©1966",
                "300 ##$a471 pages$bmap$c18 cm",
                "490 0#$aEnglish library$v10"))
        .isEqualTo(CARD);
  }

  @Test
  void theTitleComesFirstWhereverTheStatementsHaveIt() {
    assertThat(
            IsbdParagraph.titleArea(
                "Emma",
                List.of("translated from the English by Bo Lind", "Jane Austen, EMMA, with notes")))
        .isEqualTo("Emma / Jane Austen ; with notes ; translated from the English by Bo Lind");
    assertThat(
            IsbdParagraph.titleArea("Emma", List.of("drawings by Emmanuel Roy", "Emma / Austen")))
        .isEqualTo("Emma / Austen ; drawings by Emmanuel Roy");
    assertThat(IsbdParagraph.titleArea("Emma", List.of("by a lady"))).isEqualTo("Emma / by a lady");
  }

  private static List<String> paragraphs(String... fields) {
    return IsbdParagraph.of(
        new MarcRecord(
            "00000nam a2200000 i 4500",
            List.of(),
            Stream.of(fields).map(DataField::parse).toList()));
  }
}

package colophon.marc.bib.field;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.DataField;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherTitleInformationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $aEbb :$ba novel /$cAnn Hale.              | a novel
          $aEbb$b: a novel = Apály : regény          | a novel
          $aEbb$h[sound recording] :$bsea songs.     | sea songs
          $aEbb;$ba novel.                           | a novel
          $aEbb : a novel / Ann Hale                 | a novel
          $aEbb$h[sound recording] =$bApály : regény | ''
          $aEbb ;$bFlow.                             | ''
          $aEbb ؛$bو، المد                           | ''
          $aEbb.$b[Sound recording]                  | ''
          $aEbb / Ann Hale : with notes              | ''
          """)
  void aParallelTitleOrAnotherWorksTitleIsNoSubtitle(String subfields, String subtitle) {
    assertThat(OtherTitleInformation.of(DataField.parse("245 10" + subfields), "Ebb"))
        .isEqualTo(subtitle);
  }
}

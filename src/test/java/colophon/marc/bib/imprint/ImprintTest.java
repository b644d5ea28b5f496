package colophon.marc.bib.imprint;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.DataField;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImprintTest {
  /**
   * A place is shown with @, and the first letter of a function other than publication follows a
   * slash.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
  $aLeeds, Boston,$bTarn Press, | @Leeds + @Boston + Tarn Press
  $aLondon, New York,$bTarn | @London + @New York + Tarn
  $aNew York and London | @New York + @London
  $aBoston, Mass., London | @Boston, Mass. + @London
  $aGarden City, New York | @Garden City, New York
  $aLondon, Ont. | @London, Ont.
  $aPozuelo, Madrid | @Pozuelo, Madrid
  $aLeeds :$bTarn ;$aBoston :$bDist. by Acme, | @Leeds + Tarn + @Boston/D + Acme/D
  $aOslo :$bFjord ; Boston, Mass. : Sole distributors for the U.S.A., Acme Co., | @Oslo + Fjord + @Boston, Mass./D + Acme Co./D
  $aAtlanta, Ga. : Tarn Agency, | @Atlanta, Ga. + Tarn Agency
  $bTarn Bureau; for sale by the Supt. of Docs. | Tarn Bureau + Supt. of Docs/D
  $bDistributed under license from Tarn by Acme | Acme/D
  $bPublished for the Owl Club by Tarn | Tarn
  $bTarn for the Owl Club | Tarn
  $bCenter for the Book | Center for the Book
  $bTarn in association with Acme | Tarn + Acme
  $bPrinted by order of the Senate | ""
  $bTarn, 1948 | Tarn
  $aBern =$aBerne :$bBerg | @Bern + Berg
  $aRadnor, PA (5 Owl St., Radnor 19087) | @Radnor, PA
  $aAcme Records, | ""
  $a1998. | ""
  $aOlim Romae, Nunc vero Tyrnaviae | ""
  $aPosonii & Cassoviae | ""
  $aVero Beach, Fla. | @Vero Beach, Fla.
  $aFrankfurt am Main | @Frankfurt am Main
  $aMiṣr :$bṭubiʻ bi-Maṭbaʻat al-Nūr bi-jiwār al-Azhar, | @Miṣr + Maṭbaʻat al-Nūr/M
  """)
  void anImprintGivesCleanPlacesAndNamesOrNone(String subfields, String expected) {
    assertThat(
            Imprint.read(DataField.parse("264 #1" + subfields), "ab", ImprintFunction.PUBLICATION)
                .stream()
                .map(
                    element ->
                        (element.place() == null ? "" : "@")
                            + element.name()
                            + (element.function() == ImprintFunction.PUBLICATION
                                ? ""
                                : "/" + element.function().name().charAt(0)))
                .collect(Collectors.joining(" + ")))
        .isEqualTo(expected);
  }
}

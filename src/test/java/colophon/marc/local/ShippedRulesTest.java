package colophon.marc.local;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.MarcCatalogue;
import colophon.input.RuleFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each record has one public copy, and the word SECRET wherever its system keeps private data. */
class ShippedRulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          koha | field 17 | CPL, GEN, 823 AUS | 391 \
          | 952 ##$00$aCPL$bCPL$cGEN$eSECRET$gSECRET$o823 AUS$p391$xSECRET$yBK$95~999 ##$c17$d17\
          ~~245 00$aSECRET~942 ##$n1~999 ##$c18
          alma | 001 1 | Main Library, Stacks, PR4034 .E5 | 2213 \
          | AVA ##$09912$82213$a01X$bMAIN$cStacks$dPR4034 .E5$eSECRET$jST$qMain Library
          folio | 001 1 | Law, Annex, Oversize PR4034 1990 | 391 \
          | 952 ff$aUni$bCity$cLaw$dAnnex$ePR4034$fOversize$g1990$m391$pCan circulate$t0\
          ~952 ff$cLaw$mSECRET$t1~999 ff$iabc$t0~~001 2~245 00$aSECRET~999 ff$t1
          sierra | field .b1000001x | mstk, PR4034 .E5 | 391 \
          | 907 ##$a.b1000001x~945 ##$aPR4034$b.E5$g1$i391$lmstk $nSECRET$pSECRET$s-$y.i1000002
          evergreen | field 17 | BR1, Stacks, REF 823 AUS | 391 \
          | 852 4#$bBR1$bBR1$cStacks$kREF$j823 AUS$p391$sAvailable$ySECRET\
          ~852 4#$bBR1$pSECRET$xnoncirculating$xhidden~901 ##$a1$bAUTOGEN$c17
          """)
  void aSystemsExportGivesItsItemsAndNothingPrivate(
      String system, String identity, String location, String number, String fields)
      throws IOException {
    try (MarcCatalogue catalogue = new MarcCatalogue()) {
      Map<String, String> rules =
          RuleFiles.read(List.of(Path.of("rules", system + ".tsv")), catalogue.problems::add);
      catalogue.store.extend(Map.of(), rules, Set.of(), catalogue.listener);
      catalogue.load("001 1\n245 00$aEmma\n" + fields.replace('~', '\n'));
      assertThat(catalogue.select("?where", "?m lrmer:R4/lrmer:E5A1 ?where"))
          .containsExactly(location);
      assertThat(catalogue.select("?n", "?m lrmer:R4/lrmer:R13/lrmer:E9A2 ?n")).contains(number);
      assertThat(catalogue.stored(identity) + catalogue.quads()).doesNotContain("SECRET");
    }
  }
}

package colophon.marc.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.DataField;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import colophon.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RdaUpgradeTest {
  /** Fields are separated by "¦". Each upgrade is also checked to be its own fixed point. */
  private static RdaUpgrade upgrade(char type, String fields, Dialect dialect) {
    RdaUpgrade upgrade =
        RdaUpgrade.of(
            MarcRecord.parse(
                "LDR 00000n" + type + "m a2200000 a 4500\n" + fields.replace('¦', '\n')),
            dialect);
    assertThat(RdaUpgrade.of(upgrade.record(), dialect).record()).isEqualTo(upgrade.record());
    assertThat(RdaUpgrade.of(upgrade.record(), Dialect.MARC21).record())
        .isEqualTo(upgrade.record());
    return upgrade;
  }

  private static RdaUpgrade upgrade(char type, String fields) {
    return upgrade(type, fields, Dialect.MARC21);
  }

  private static String show(RdaUpgrade upgrade, String... tags) {
    return upgrade.record().fields(tags).stream()
        .map(DataField::toString)
        .collect(Collectors.joining("¦"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          260 3#$aLondon :$bDent,$c1962. | 264 31$aLondon :$bDent,$c1962.
          260 ##$aPécs :$bPro,$c1992$e(Győr :$fSzéchenyi Ny.,$g1993) | 264 #1$aPécs :$bPro,$c1992¦264 #3$aGyőr :$bSzéchenyi Ny.,$c1993
          260 ##$aLondon :$bPenguin,$c1986, c1969. | 264 #1$aLondon :$bPenguin,$c1986.¦264 #4$c©1969
          260 ##$bDecca,$c[1995, p1980] | 264 #1$bDecca,$c[1995]¦264 #4$c℗1980
          260 ##$aSzeged$bLazi$ccop. 2008 | 264 #1$aSzeged$bLazi¦264 #4$c©2008
          260 ##$aParis :$bSeuil ;$aYork :$bDistributed by Ames,$c2001. | 264 #1$aParis :$bSeuil,$c2001.¦264 #2$aYork :$bDistributed by Ames
          260 ##$a[S.l. :$bs.n.,$cca. 1940] | 264 #1$a[Place of publication not identified] :$b[publisher not identified],$c[approximately 1940]
          040 ##$bhun¦260 ##$a[S.l.]$b[s.n.]$c[é.n.]$f[s.n.] | 264 #1$a[a hely nem azonosított]$b[a kiadó nem azonosított]$c[az év nem azonosított]¦264 #3$b[a gyártó nem azonosított]
          040 ##$bhun¦260 ##$c[post 1900 ante 1910] | 264 #1$c[1900 után, 1910 előtt]
          040 ##$bhun¦264 #2$a[S.l.]$c[ca 1940] | 264 #2$a[a terjesztési helye nem azonosított]$c[1940 körül]
          260 ##$aSL :$bSN | 264 #1$aSL :$bSN
          260 ##$aYork¦264 #1$aYork | 264 #1$aYork
          260 ##$aPécs :$bJel. K.,$c1992¦264 #1$aPécs :$bJelenkor Kiadó,$c1992 | 264 #1$aPécs :$bJelenkor Kiadó,$c1992
          260 ##$aPécs :$bPro,$c1992$fSzéchenyi¦264 #1$bPro Pannonia | 264 #3$bSzéchenyi¦264 #1$aPécs :$bPro Pannonia,$c1992
          260 ##$aYork,$c1999¦264 #4$c©1998 | 264 #1$aYork,$c1999¦264 #4$c©1998
          260 ##$aYork¦264 31$aLeeds | 264 #1$aYork¦264 31$aLeeds
          260 ##$6880-01$aMoskva¦264 #1$aMoscow¦880 ##$6260-01/(N$aМосква | 264 #1$aMoscow¦880 #1$6264-00/(N$aМосква
          260 ##$6880-01$aMoskva,$cc2013¦880 ##$6260-01/(N$aМосква,$cc2013 | 264 #1$6880-01$aMoskva¦264 #4$c©2013¦880 #1$6264-01/(N$aМосква¦880 #4$6264-00/(N$c©2013
          """)
  void theImprintIsSplitByFunctionAndSpelledOut(String before, String after) {
    assertThat(show(upgrade('a', before), "260", "264", "880")).isEqualTo(after);
  }

  @Test
  void anAbbreviationStaysInALanguageThatHasNoPhrases() {
    RdaUpgrade upgrade = upgrade('a', "040 ##$bfin¦260 ##$a[S.l.]");
    assertThat(show(upgrade, "264")).isEqualTo("264 #1$a[S.l.]");
    assertThat(upgrade.problems()).extracting(Problem::rule).containsExactly("rda-imprint");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a | 300 ##$a475 p.                                  | txt n nc
          a | 007 tc                                          | tct n nc
          a | 007 he                                          | txt h he
          a | 007 cr                                          | txt c cr
          a | 007 cr¦300 ##$a9 p.¦856 41$uhttp://example.org/ | txt n nc
          a | 007 sd¦300 ##$a9 p. +$e1 sound disc             | txt n s nc sd
          a | 245 10$aEmma$h[electronic resource]             | txt c cr
          a | 338 ##$aonline resource                         | txt c
          c | 300 ##$a1 score                                 | ntm n nc
          e | 300 ##$a1 map                                   | cri n nb
          e | 300 ##$a1 atlas                                 | cri n nc
          e | 007 dc                                          | crf n nr
          g | 007 vd                                          | tdi v vd
          g | 007 mr                                          | tdi g mr
          g | 300 ##$a2 filmstrips                            | sti g gf
          j | 007 ss                                          | prm s ss
          j | 300 ##$a1 CD                                    | prm s sd
          j | 245 10$aSongs                                   | prm s zu
          k | 007 kh                                          | sti n nb
          r | 245 10$aAbacus                                  | tdf n nr
          m | 256 ##$aComputer program¦300 ##$a1 CD-ROM       | cop c cd
          i | 256 ##$aHangoskönyv¦300 ##$a1 hangkazetta       | spw s ss
          l | 256 ##$aHangoskönyv¦300 ##$a1 CD                | spw s cd
          l | 256 ##$aSzöveg és képek                         | txt sti c cr
          l | 256 ##$aSzöveg, képek és hangzó anyag¦300 ##$a1 DVD | txt sti snd c cd
          l | 256 ##$aTérkép                                  | cri c cr
          l | 256 ##$aSzöveg és térképek                      | txt cri c cr
          l | 256 ##$aMozgókép¦300 ##$a1 pendrive             | tdi c cz
          m | 300 ##$a1 CD-ROM                                | c cd
          k | 300 ##$a1 stereograph disc                      | sti e es
          k | 300 ##$a1 stereograph card                      | sti e eh
          k | 300 ##$a1 flipchart                             | sti n nn
          t | 300 ##$a1 scroll                                | txt n na
          g | 007 zz                                          | tdi x zu
          g | 007 zu                                          | tdi z zu
          l | 256 ##$aKotta                                   | ntm c cr
          """)
  void contentMediaAndCarrierFollowFromTheRecord(char type, String fields, String codes) {
    MarcRecord record = upgrade(type, fields).record();
    assertThat(
            record.fields("336", "337", "338").stream()
                .flatMap(field -> field.values('b').stream()))
        .containsExactly(codes.split(" ", -1));
    assertThat(record.type()).isNotEqualTo('l');
  }

  @Test
  void everyCodeOfTheTablesHasATermInBothLanguages() {
    for (List<String> row : Bundled.rows("marc/upgrade/carriers-by-007.tsv")) {
      for (char code = 'a'; code <= 'z'; code++) {
        for (Dialect dialect : List.of(Dialect.MARC21, Dialect.HUNMARC)) {
          assertThat(upgrade('g', "007 " + row.get(0) + code, dialect).record().value("338", 'a'))
              .isNotEmpty();
        }
      }
    }
    assertThat(Bundled.rows("marc/upgrade/carrier-words.tsv"))
        .allSatisfy(
            row ->
                assertThat(TypeField.CARRIER.with(row.get(0), new UpgradePhrases("hun")).value('a'))
                    .isNotEmpty());
  }

  @Test
  void theContentOfAKitOrOfMultimediaIsLeftToAPerson() {
    for (RdaUpgrade upgrade :
        List.of(
            upgrade('o', "245 00$aBox$h[kit]"),
            upgrade('l', "245 00$aBox$h[kit]¦256 ##$aInteraktív multimédia"))) {
      assertThat(show(upgrade, "245", "336")).isEqualTo("245 00$aBox$h[kit]");
      assertThat(upgrade.gaps()).anyMatch(problem -> problem.message().contains("336"));
    }
  }

  @Test
  void theMediumLeavesTheTitleButItsPunctuationStays() {
    assertThat(show(upgrade('i', "245 10$aEmma$h[sound recording] /$cAusten."), "245"))
        .isEqualTo("245 10$aEmma /$cAusten.");
    assertThat(show(upgrade('i', "245 10$aEmma$h[sound recording]."), "245"))
        .isEqualTo("245 10$aEmma.");
  }

  @Test
  void accessibilityFollowsFromLanguagesAnd007() {
    assertThat(show(upgrade('g', "007 vd cva¦040 ##$bhun¦041 0#$asgn$jhun$qhun"), "341"))
        .isEqualTo(
            "341 0#$aauditív$bfeliratok¦341 0#$aauditív$cjelnyelv¦341 0#$avizuális$dhangalámondás");
    assertThat(show(upgrade('g', "007 vd cva"), "341")).isEmpty();
    assertThat(show(upgrade('j', "007 cr¦007 sz"), "338")).contains("$bcr").doesNotContain("$bsz");
    assertThat(show(upgrade('a', "007 fb"), "341")).isEqualTo("341 0#$atextual$ebraille");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          $d1899-1961.             | 046 ##$f1899$g1961
          $d(1932–)                | 046 ##$f1932
          $dd. 912                 | 046 ##$g0912
          $dca. 1340-1400          | ''
          $d384-322                | ''
          $d1775-1817.$tEmma       | ''
          """)
  void onlyPlainYearsOfAPersonAreCoded(String dates, String coded) {
    assertThat(show(upgrade('z', "100 1#$aName," + dates), "046")).isEqualTo(coded);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          700 1#$aGrey, Anne,$eed. and tr. | 700 1#$aGrey, Anne,$eeditor,$etranslator.$4edt$4trl
          700 1#$aGrey, Anne.$4ill         | 700 1#$aGrey, Anne,$eillustrator.$4ill
          700 1#$aGrey, A.$4ill            | 700 1#$aGrey, A.,$eillustrator.$4ill
          700 1#$aGrey, A.,$eÜbersetzer    | 700 1#$aGrey, A.,$eÜbersetzer$4trl
          700 1#$aGrey, A.,$ewhistler.     | 700 1#$aGrey, A.,$ewhistler.
          711 2#$aCongress.$eEditor        | 711 2#$aCongress.$eEditor
          """)
  void aRoleGetsItsTermAndItsCode(String before, String after) {
    assertThat(show(upgrade('a', before), "700", "711")).isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          700 1#$aLeyrer$jGinda$4ford.            | 700 1#$aLeyrer, Ginda$efordító$4trl
          700 1#$aMarc,$jFranz$4vál., ill.        | 700 1#$aMarc, Franz$eösszeállító$eillusztrátor$4com$4ill
          020 ##$a963$jkötött                     | 020 ##$a963$qkötött
          240 10$aEmma$imagyar                    | 240 10$aEmma$lmagyar
          245 10$aEmma$bregény$cAusten$eford. Csanak | 245 10$aEmma :$bregény /$cAusten ; ford. Csanak
          245 00$aTavasz$bversek$ASpring$Bpoems   | 245 00$aTavasz :$bversek = Spring : poems¦246 31$aSpring
          245 00$aActa$nA$pJog                    | 245 00$aActa.$nA,$pJog
          """)
  void hunmarcBecomesMarc21(String before, String after) {
    assertThat(show(upgrade('a', before, Dialect.HUNMARC), "020", "240", "245", "246", "700"))
        .isEqualTo(after);
  }

  @Test
  void upgradingRealRecordsTwiceChangesNothing() {
    List<MarcRecord> records = new ArrayList<>();
    Inputs.of(
            InputOptions.into("main"),
            Shared.path("samples/marc"),
            Shared.path("samples/awkward-marc"))
        .forEachMarcRecord(read -> read.record().ifPresent(records::add));
    assertThat(records)
        .hasSizeGreaterThan(1000)
        .allSatisfy(
            record -> {
              MarcRecord once = RdaUpgrade.of(record, Dialect.MARC21).record();
              assertThat(RdaUpgrade.of(once, Dialect.MARC21).record()).isEqualTo(once);
              assertThat(once.dataFields())
                  .extracting(DataField::tag)
                  .contains("337", "338")
                  .doesNotContain("260");
            });
  }

  @Test
  void anyMixOfImprintPiecesReachesAFixedPointAtOnce() {
    List<String> pieces =
        List.of(
            "[",
            "]",
            "(",
            ")",
            "S.l.",
            "s.n.",
            "c1999",
            "cop. 2001",
            "ca ",
            "1940",
            "ante ",
            ",",
            " :",
            ".",
            " ",
            "Distributed by X",
            "$a",
            "$b",
            "$c",
            "$c",
            "$e",
            "$g");
    Random random = new Random(260);
    for (int round = 0; round < 3000; round++) {
      String field =
          random
              .ints(7, 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining("", "260 ##$c", ""));
      assertThat(upgrade('a', field).record().has("260")).as(field).isFalse();
    }
  }
}

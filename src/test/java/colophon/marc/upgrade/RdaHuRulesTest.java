package colophon.marc.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.DataField;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked examples and tables of the RDA-HU rules, and the worklist of what they leave open. */
class RdaHuRulesTest {
  /** Fields are separated by "¦". Each upgrade is also checked to be its own fixed point. */
  private static RdaUpgrade upgrade(String typeAndLevel, String fields, Dialect dialect) {
    String leader = "LDR 00000n" + typeAndLevel + " a2200000 a 4500\n";
    RdaUpgrade upgrade =
        RdaUpgrade.reviewed(MarcRecord.parse(leader + fields.replace('¦', '\n')), dialect);
    assertThat(RdaUpgrade.reviewed(upgrade.record(), dialect).record()).isEqualTo(upgrade.record());
    return upgrade;
  }

  private static MarcRecord hungarian(String typeAndLevel, String fields) {
    return upgrade(typeAndLevel, "040 ##$bhun¦" + fields, Dialect.MARC21).record();
  }

  private static String show(MarcRecord record, String... tags) {
    return record.fields(tags).stream().map(DataField::toString).collect(Collectors.joining("¦"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          am | 260 ##$aA$bB$c1978$eE$fF$g1979 | 264 #1$aA$bB$c1978¦264 #3$aE$bF$c1979
          am | 260 ##$a[S.l.]$b[s.n.]$c[s.a.] | 264 #1$a[a hely nem azonosított]$b[a kiadó nem azonosított]$c[az év nem azonosított]
          am | 260 ##$c[post 1900] | 264 #1$c[1900 után]
          am | 260 ##$c[ante 1900] | 264 #1$c[1900 előtt]
          am | 260 ##$c[ca 1900] | 264 #1$c[1900 körül]
          am | 260 ##$ccop. 1978 | 264 #4$c©1978
          am | 264 #0$a[S.l.]$b[s.n.]$c[é.n.] | 264 #0$a[az előállítási helye nem azonosított]$b[az előállító nem azonosított]$c[az előállítási ideje nem azonosított]
          am | 264 #2$b[s.n.]$c[é.n.]¦264 #3$a[S.l.]$c[é.n.]¦264 #4$c[é.n.] | 264 #2$b[a terjesztő nem azonosított]$c[a terjesztési ideje nem azonosított]¦264 #3$a[a gyártási helye nem azonosított]$c[a gyártási ideje nem azonosított]¦264 #4$c[a copyright éve nem azonosított]
          am | 260 ##$aLondon ;$aNew York ;$aSydney ;$aToronto :$bWiley ;$aBudapest :$bAkadémiai Kiadó,$c1978$e[Budapest] :$f[Akadémiai Nyomda] | 264 #1$aLondon ;$aNew York ;$aSydney ;$aToronto :$bWiley ;$aBudapest :$bAkadémiai Kiadó,$c1978¦264 #3$a[Budapest] :$b[Akadémiai Nyomda]
          am | 260 ##$aBudapest$bAkad. K.$c2007 | 264 #1$aBudapest$bAkad. K.$c2007
          am | 046 ##$k19981022¦046 1#$o1975$p2006$2edtf¦046 2#$o2014$2edtf | 046 ##$k19981022¦046 1#$o1975$p2006$2edtf¦046 2#$o2014$2edtf
          `z `| 100 1#$aHemingway, Ernest$d1899-1961 | 046 ##$f1899$g1961
          `z `| 046 ##$f18990721$g19610702¦100 1#$aHemingway, Ernest$d1899-1961 | 046 ##$f18990721$g19610702
          gm | 041 0#$asgn$jhun | 341 0#$aauditív$bfeliratok¦341 0#$aauditív$cjelnyelv
          gm | 041 0#$ahun$qhun | 341 0#$avizuális$dhangalámondás
          am | 007 tc | 341 0#$aszöveges$ebraille
          am | 007 fa | ``
          am | 341 1#$aszöveges$ebraille$3tárolóeszköz címkéje | 341 1#$aszöveges$ebraille$3tárolóeszköz címkéje
          """,
      quoteCharacter = '`')
  void theExamplesOfImprintsDatesAndAccessibility(String type, String before, String after) {
    assertThat(show(hungarian(type, before), "046", "260", "264", "341")).isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource({
    "a,szöveg",
    "c,zenei lejegyzés",
    "d,zenei lejegyzés",
    "e,kartográfiai kép",
    "f,kartográfiai kép",
    "g,kétdimenziós mozgókép",
    "i,beszéd",
    "j,előadott zene",
    "k,állókép",
    "m,''",
    "o,''",
    "p,''",
    "r,háromdimenziós forma",
    "t,szöveg"
  })
  void theTableOfContentTypes(String type, String term) {
    assertThat(hungarian(type + "m", "245 00$aX").value("336", 'a')).isEqualTo(term);
  }

  @ParameterizedTest
  @CsvSource({
    "s,s,sg sb se sd si sq sw ss st sz",
    "c,c,ck cb cd ce ca cf ch cr cz",
    "h,h,ha he hf hb hc hd hj hh hg hz",
    "m,g,mc mf mr mo mz",
    "g,g,gd gf gc gt gs",
    "v,v,vc vf vd vr vz"
  })
  void theTablesOfMediaAndCarriers(char category, String media, String carriers) {
    for (String carrier : carriers.split(" ", -1)) {
      MarcRecord record = hungarian("gm", "007 " + category + carrier.charAt(1));
      assertThat(record.value("337", 'b') + record.value("338", 'b')).isEqualTo(media + carrier);
    }
  }

  @Test
  void aMicroscopeSlideIsKnownByIts008() {
    assertThat(show(hungarian("rm", "008 " + " ".repeat(33) + "p"), "337", "338"))
        .isEqualTo(
            "337 ##$amikroszkópos$bp$2rdamedia¦338 ##$amikroszkóptárgylemez$bpp$2rdacarrier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          l | Hangoskönyv                   | 1 CD-ROM      | i spw s cd
          l | Hangzó anyag                  | 2 fájl        | i spw s cr
          i | Hangoskönyv                   | 1 hanglemez   | i spw s sd
          i | Hangoskönyv                   | 1 hangkazetta | i spw s ss
          l | Multimédia                    | 1 DVD-ROM     | m c cd
          l | Interaktív multimédia         | 1 floppy      | m c cd
          l | Szöveg és hangzó anyag        | 1 CD-R        | p txt snd c cd
          l | Szöveg, képek és hangzó anyag | 1 DVD         | p txt sti snd c cd
          l | Szöveg                        | 2 fájl        | a txt c cr
          l | Szöveg és képek               | 1 CD          | a txt sti c cd
          l | Fénykép                       | 2 fájl        | k sti c cr
          l | Kotta                         | 1 CD          | c ntm c cd
          """)
  void theTableOfElectronicAndSoundResources(
      String type, String file, String extent, String codes) {
    MarcRecord record =
        upgrade(type + "m", "256 ##$a" + file + "¦300 ##$a" + extent, Dialect.HUNMARC).record();
    assertThat(
            record.fields("336", "337", "338").stream()
                .map(field -> " " + field.value('b'))
                .collect(Collectors.joining("", "" + record.type(), "")))
        .isEqualTo(codes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m | 245 10$aPopular Autralian [sic!] novels adapted to celluloid¦246 13$aPopular Australian novels adapted to celluloid | 245 10$aPopular Autralian novels adapted to celluloid¦246 13$aPopular Australian novels adapted to celluloid
          m | 245 10$aIrsh [sic] songs /$cby Lee. | 245 10$aIrsh songs /$cby Lee.¦246 1#$iTitle with a misprint (Irsh):$aIrsh songs
          m | 245 10$aThe wolrd [i.e. world] at war. | 245 10$aThe wolrd at war.¦246 13$aThe world at war
          s | 245 10$aAnual [i.e. Annual] review | 245 10$aAnnual review¦246 13$aAnual review
          m | 245 10$aMr. X [i.e. Ormerod] abroad | 245 10$aMr. X [i.e. Ormerod] abroad
          """)
  void aMisprintMovesTo246(String level, String before, String after) {
    assertThat(show(upgrade("a" + level, before, Dialect.MARC21).record(), "245", "246"))
        .isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          300 ##$axii, 20p. :$bcol. ill., ports. ;$c21 cm. | 300 ##$axii, 20 pages :$bcolor illustrations, portraits ;$c21 cm.
          300 ##$a1 v. (ca. 90 p.)¦504 ##$aBibliography: p. 7. | 300 ##$a1 volume (approximately 90 pages)¦504 ##$aBibliography: page 7.
          300 ##$a2 p. l., 9 p.¦504 ##$aNotes (p. 7-9). | 300 ##$a2 p. l., 9 pages¦504 ##$aNotes (pages 7-9).
          245 00$aA p. of v. /$cLee [et al.]. | 245 00$aA p. of v. /$cLee [and others].
          040 ##$bhun¦300 ##$a475, [1] p.$bill. | 300 ##$a475, [1] oldal$billusztrált
          040 ##$bspa¦300 ##$a475 p. | 300 ##$a475 p.
          """)
  void onlyTheCataloguersOwnAbbreviationsAreSpelledOut(String before, String after) {
    assertThat(show(upgrade("am", before, Dialect.MARC21).record(), "245", "300", "504"))
        .isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          260 ##$aPécs$bJelenkor$c1992 | ''
          260 ##$a[S.l.]$bJelenkor¦300 ##$a90 p. | ''
          260 ##$aBudapest$bAkad. K.$c2007 | 264 $b rda-abbreviation
          260 ##$a[Pécs] | 264 $a rda-brackets
          260 ##$aPécs¦250 ##$aMásodik kiad. | 250 $a rda-abbreviation, 250 $a rda-capitals
          260 ##$aPécs¦245 00$aY$cKiss [et al.] | 245 $c rda-transcription
          260 ##$aPécs¦700 1#$aKiss, Anna | 700 rda-relator
          260 ##$aPécs¦300 ##$a90 p.$bfotómell. | 300 $b rda-abbreviation
          """)
  void rdaIsClaimedOnlyWhenNothingIsLeftToDo(String fields, String open) {
    RdaUpgrade upgrade = upgrade("am", "040 ##$aXX$bhun$cXX¦245 00$aX¦" + fields, Dialect.MARC21);
    assertThat(
            upgrade.worklist().stream()
                .map(entry -> entry.field() + " " + entry.rule())
                .collect(Collectors.joining(", ")))
        .isEqualTo(open);
    assertThat(show(upgrade.record(), "040"))
        .isEqualTo(open.isEmpty() ? "040 ##$aXX$bhun$erda$cXX" : "040 ##$aXX$bhun$cXX");
    assertThat(upgrade.gaps()).isEmpty();
  }

  @Test
  void theRecordsThatAreGivenAsModelsOfRdaKeepWhatTheySay() {
    String types =
        "¦336 ##$atext$btxt$2rdacontent¦337 ##$aunmediated$bn$2rdamedia¦338 ##$avolume$bnc$2rdacarrier";
    for (String fields :
        List.of(
            "040 ##$aDLC$beng$erda$cDLC¦100 1#$aBooth, Charles D.,$eauthor.¦245 14$aThe Hong Kong corporate insolvency manual¦250 ##$aFourth edition.¦264 #1$aHong Kong :$bLexisNexis,$c2018.¦300 ##$alxii, 651 pages :$billustrations ;$c28 cm",
            "040 ##$aDLC$beng$erda$cDLC¦245 00$6880-01$aMongolyn songodog uran zokhiol¦880 00$6245-01/(N$aМонголын сонгодог уран зохиол¦264 #1$6880-02$aUlaanbaatar,$c2007.¦880 #1$6264-02/(N$aУлаанбаатар,$c2007.¦700 0#$aZhargalsaikhan, G.$q(Gombyn),$ecompiler.")) {
      RdaUpgrade upgrade = upgrade("am", fields + types, Dialect.MARC21);
      assertThat(upgrade.worklist()).isEmpty();
      assertThat(upgrade.record().dataFields().stream().map(field -> field.without("4").toString()))
          .containsExactly((fields + types).split("¦", -1));
    }
    String authority =
        "040 ##$aWaBeW$beng$erda¦100 0#$aZhargalsaikhan, G.$q(Gombyn)¦370 ##$cMongolia¦378 ##$qGombyn";
    assertThat(
            show(
                upgrade("z ", authority, Dialect.MARC21).record(),
                "040",
                "046",
                "100",
                "370",
                "378"))
        .isEqualTo(authority);
  }
}

package colophon.marc.role;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CreditsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
  cze | Přeložila Jana Nováková | Jana Nováková
  eng | Ann Hale ; translated from the Norwegian by Carl Lund. | Carl Lund
  eng | translated and edited with notes by A. B. Lund and Eva Berg | A. B. Lund+Eva Berg
  eng | Ann Hale ; Carl Lund, translator. | Carl Lund
  ger | Ann Hale. Aus dem Norweg. von Carina von Berg | Carina von Berg
  ger | Deutsche Übersetzung von Eva Berg | Eva Berg
  ger | aus dem Nachlass herausgegeben von Eva Berg | ""
  fre | traduit de l'anglais par Jean de La Roche | Jean de La Roche
  spa | [traducción del inglés, Luis Mas y Ana Gil] ; prólogo de Eva Paz | Luis Mas+Ana Gil
  swe | översättning: Helena och Ulf Ek | Helena Ek+Ulf Ek
  nor | av Ann Hale ; til norsk ved Tor Moe | Tor Moe
  est | norra keelest tõlkinud Mari Kuusk | Mari Kuusk
  swe | ÖVERSÄTTNING: HELENA OCH ULF EK | HELENA EK+ULF EK
  cat | traducció d'Anna Mas | Anna Mas
  fre | traduction de Louis-P. Roche | Louis-P. Roche
  fre | traduit par Eva Paz ; préface de Ann Hale traduite par Luis Mas | Eva Paz
  ara | tarjamahu ʻan al-Faransīyah al-Duktūr Aḥmad Zakī | Aḥmad Zakī
  chi | 林文翻譯 | 林文
  rus | [perevod s angliiskogo I. Marshaka] | I. Marshaka
  hun | Ann Hale ; ford. Kiss Anna | Kiss Anna
  hun | Ann Hale ; Kiss Anna fordítása | Kiss Anna
  hun | Richard Ford. | ""
  hun | Ford Madox Ford | ""
  chi | 奥斯丁著 ; 王一译 | 王一
  ara | taʼlīf Ann Hīl ; tarjamat Ḥasan Ṣādiq, ustādh fī Miṣr | Ḥasan Ṣādiq
  ara | li-Yūsuf Nādir al-tarjumān fī Ḥalab | ""
  eng | with an introduction by Richard Ford. | ""
  eng | with over 200 photographs by John Brown | ""
  eng | ford. Kiss Anna | ""
  """)
  void aTranslatorIsTheNameAloneAfterAClueOfTheRecordsLanguage(
      String language, String statement, String names) {
    MarcRecord record =
        MarcRecord.parse("008 " + " ".repeat(35) + language + "\n245 10$aOwls /$c" + statement);
    assertThat(
            new Credits(record)
                .withAny(Set.of("trl")).stream().map(Credit::name).collect(Collectors.joining("+")))
        .isEqualTo(names);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  a | edited by Ann Lee ; illustrated by Bo Lee | Lee, Bo | ill
  a | Ann Lee and Bo Ek, editors | Lee, Ann | edt
  a | Ann Lee, Bo Ek, editor | Lee, Ann | ''
  a | Ann Lee, Director | Lee, Ann | ''
  a | with illustrations from the Ann Lee collection | Lee, Ann | ''
  g | director of photography, Ann Lee | Lee, Ann | cng
  j | Otto Halm ; conducted by Ida Roos | Roos, Ida | cnd
  j | Otto Halm ; Ida Roos, piano | Roos, Ida | prf
  i | Otto Halm ; read by Piers Paul Read | Read, Piers Paul | nrt
  """)
  void anAddedEntryHasTheRolesOfItsOwnName(char type, String statement, String name, String roles) {
    MarcRecord record =
        MarcRecord.parse(
            "LDR 00000n" + type + "m\n245 10$aOwls /$c" + statement + "\n700 1#$a" + name);
    assertThat(String.join(" ", new Credits(record).rolesOf(record.fields("700").getFirst())))
        .isEqualTo(roles);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  $4http://rdaregistry.info/Elements/e/P20037 | trl
  $4http://rdaregistry.info/Elements/w/object/P10061 | aut
  $4https://id.loc.gov/vocabulary/relators/wfs.html | wfs
  $etr. [and] ed. | trl edt
  $ecomposer (expression) | cmp
  $e(käänt.) | trl
  $eovers. | trl
  $ewriter of afterword | waw
  $edirector de fotografía | cng
  $ecol. | ''
  $ekeeper of the bees | ''
  """)
  void aRelatorMayBeAnElementOrACompoundOrQualifiedTerm(String subfields, String codes) {
    assertThat(String.join(" ", RelatorTerms.of(DataField.parse("700 1#$aLee, Ann" + subfields))))
        .isEqualTo(codes);
  }
}

package colophon.input;

import static colophon.input.Exports.book;
import static colophon.input.Exports.legacy;
import static colophon.input.Exports.read;
import static colophon.input.Exports.records;
import static colophon.input.Exports.rules;
import static colophon.input.Exports.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.MarcRecord;
import colophon.marc.read.ReadRecord;
import colophon.marc.write.MarcFormat;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What other systems do to a record on its way out. */
class CarelessExportsTest {
  private static final String LEADER = "=LDR  00000nam a2200000 i 4500\n";

  @ParameterizedTest
  @CsvSource({
    "Das römische Recht, ISO-8859-1",
    "Voyage à Paris, ISO-8859-1",
    "CAFÉ NOIR, windows-1252",
    "L’été — ça, windows-1252",
    "Arhive turceşti şi hărţi, ISO-8859-1",
    "Война и мир, ISO-8859-1",
    "高慢と偏見, ISO-8859-1"
  })
  void textThatWasEncodedTwiceIsRepaired(String title, String mistakenFor) {
    String once = new String(title.getBytes(UTF_8), Charset.forName(mistakenFor));
    String twice = new String(once.getBytes(UTF_8), Charset.forName("ISO-8859-1"));
    for (String garbled : List.of(once, twice)) {
      List<ReadRecord> read = read(LEADER + "=245  00$a" + garbled + ".\n");
      assertThat(records(read).getFirst().value("245", 'a')).isEqualTo(title + ".");
      assertThat(rules(read)).containsExactly("double-encoded");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "«\u00a0Un été\u00a0»",
        "CAFÉ\u00a0: noir",
        "„Zu Fuß“",
        "Úžasný PLÁŠŤ",
        "«A IRMÃ»",
        "NESCAFÉ®"
      })
  void soundTextThatCouldBeUtf8IsLeftAlone(String title) {
    List<ReadRecord> read = read(LEADER + "=245  00$a" + title + "\n");
    assertThat(records(read).getFirst().value("245", 'a')).isEqualTo(title);
    assertThat(rules(read)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO_2709", "MARCXML", "JSON", "MARCMAKER"})
  void sierrasCodesInBracesAreCharacters(MarcFormat format) {
    assertThat(records(read(text(format, List.of(book("1", "eng", "Lamp {u2014} {u0416} {up}"))))))
        .containsExactly(book("1", "eng", "Lamp — Ж {up}"));
  }

  @ParameterizedTest
  @CsvSource({"Pâerez, Pérez", "Zèurich, Zürich", "Franðcois, François", "Voiláa, Voilà"})
  void marc8IsRecognisedUnderAUnicodeLeader(String bytes, String title) {
    List<ReadRecord> read = read(legacy(List.of(book("1", "eng", bytes)), 'a', text -> text));
    assertThat(records(read)).containsExactly(book("1", "eng", title));
    assertThat(rules(read)).containsExactly("encoding");
  }

  @ParameterizedTest
  @CsvSource({
    "00\u200e$aOwls, Owls",
    "\u200f00$aOwls, Owls",
    "00$\u200eaOwls, Owls",
    "00$Čeština, Čeština",
    "00$аСовы, Совы"
  })
  void whatStandsInThePlaceOfACodeCostsNoText(String field, String title) {
    assertThat(records(read(LEADER + "=245  " + field + "\n")))
        .containsExactly(MarcRecord.parse("245 00$a" + title));
  }

  @Test
  void aRecordConvertedFromUnimarcMayStillBeInIso5426() {
    assertThat(records(read(legacy(List.of(book("1", "fre", "PrÂejugÂes")), ' ', text -> text))))
        .containsExactly(book("1", "fre", "Préjugés"));
  }

  @Test
  void aDamagedTagThatMayHaveBeenThe001IsNamed() {
    assertThat(rules(read(LEADER + "=0O1  m73\n=245  00$aOwls\n"))).containsExactly("lost-number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "L "})
  void almasLongNumbersSeparateAlephRecords(String script) {
    String lines =
        """
        991000000000105171 LDR   %1$s00000nam a2200000 i 4500
        991000000000105171 24500 %1$s$$aOwls
        991000000000205171 LDR   %1$s00000nam a2200000 i 4500
        991000000000205171 24500 %1$s$$aA lark
        """;
    assertThat(records(read(lines.formatted(script))))
        .containsExactly(
            MarcRecord.parse("001 991000000000105171\n245 00$aOwls"),
            MarcRecord.parse("001 991000000000205171\n245 00$aA lark"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{L,'controlfield':[{'tag':'001','content':'7'}],'datafield':[{'tag':'245','ind1':'1','ind2':'0','subfield':[{'code':'a','content':'Owls'}]}]}]",
        "{'record':{'datafield':{'tag':245,'ind1':1,'ind2':0,'subfield':{'code':'a','content':'Owls'}},L,'controlfield':{'tag':'001','content':7}}}",
        "{'collection':{'record':[{'@type':'Bibliographic',L,'controlfield':{'@tag':'001','#text':'7'},'datafield':{'@tag':'245','@ind1':'1','@ind2':'0','subfield':{'@code':'a','#text':'Owls'}}}]}}"
      })
  void jsonThatMirrorsMarcxmlIsRead(String json) {
    String written = json.replace("L,", "'leader':'00000nam a2200000 i 4500',").replace('\'', '"');
    List<ReadRecord> read = read(written);
    assertThat(records(read)).containsExactly(MarcRecord.parse("001 7\n245 10$aOwls"));
    assertThat(rules(read)).isEmpty();
  }

  @Test
  void jsonTextUnderAnUnknownKeyRefusesTheRecord() {
    String json =
        "{'leader':'','datafield':[{'tag':'245','subfield':[{'code':'a','words':'Owls'}]}]}";
    assertThat(rules(read(json.replace('\'', '"')))).containsExactly("bad-json");
  }
}

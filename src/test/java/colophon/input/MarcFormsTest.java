package colophon.input;

import static colophon.input.Exports.aleph;
import static colophon.input.Exports.book;
import static colophon.input.Exports.books;
import static colophon.input.Exports.problems;
import static colophon.input.Exports.read;
import static colophon.input.Exports.records;
import static colophon.input.Exports.rules;
import static colophon.input.Exports.text;
import static colophon.input.Exports.write;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.marc.MarcXmlWriter;
import colophon.marc.read.ReadRecord;
import colophon.marc.write.MarcFormat;
import colophon.marc.write.MarcWriter;
import colophon.model.Problem;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarcFormsTest {
  private static final List<MarcRecord> BOOKS = books(3);
  private static final String XML = text(MarcFormat.MARCXML, BOOKS);
  private static final List<String> ELEMENTS = BOOKS.stream().map(MarcXmlWriter::element).toList();

  private static void assertClean(List<ReadRecord> read) {
    assertThat(problems(read)).isEmpty();
    assertThat(records(read)).isEqualTo(BOOKS);
  }

  @ParameterizedTest
  @EnumSource
  void everyFormCarriesTheSignsOfEverySyntax(MarcFormat format) {
    List<MarcRecord> awkward =
        List.of(book("a\\1 ", "eng", "{dollar}5.00 & <b> \"{acute}\" \\ ]]> 𠮷 {\"leader\": x}"));
    assertThat(records(read(write(format, awkward)))).isEqualTo(awkward);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void unicodeIsReadWithOrWithoutAMarkAndWithAnyLineEnd(String charset) {
    for (String text :
        List.of(
            XML, text(MarcFormat.MARCMAKER, BOOKS), text(MarcFormat.JSON, BOOKS), aleph(BOOKS))) {
      assertClean(read(text.replace("\n", "\r").getBytes(Charset.forName(charset))));
      assertClean(read(("\ufeff" + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset))));
    }
  }

  @Test
  void decomposedAccentsAreComposed() {
    assertClean(read(Normalizer.normalize(XML, Normalizer.Form.NFD)));
  }

  @Test
  void lineEndsAndPaddingBetweenRecordsAreIgnored() {
    assertClean(
        read(
            "\ufeff"
                + text(MarcFormat.ISO_2709, BOOKS).replace("\u001d", "\u001d\r\n")
                + "  \0\u001a"));
  }

  @Test
  void marcXmlMayHaveAnyPrefixOrNoNamespace() {
    assertClean(read(XML.replaceAll("<(/?)(?=[a-z])", "<$1m21:").replace("xmlns=", "xmlns:m21=")));
    assertClean(
        read(XML.replaceFirst("(?s).*?<collection[^>]*>", "<collection>").replace('"', '\'')));
    assertClean(read(String.join("", ELEMENTS)));
  }

  @Test
  void commentsSectionsAndIndentationInXmlAreNotText() {
    assertClean(
        read(
            XML.replace(
                ">Szeged :<", ">\n   <![CDATA[Sze]]><!-- a > <record> -->&#x67;ed\n  :\n<")));
  }

  @Test
  void recordsAreFoundInsideOaiAndSruReplies() {
    assertClean(
        read(
            wrap(
                "OAI-PMH",
                "<record><header><identifier>oai:x:1</identifier></header><metadata>%s</metadata></record>",
                ELEMENTS)));
    String sru =
        "<s:record><s:recordData>%s</s:recordData><s:recordPosition>1</s:recordPosition></s:record>";
    assertClean(read(wrap("s:searchRetrieveResponse", sru, ELEMENTS)));
    assertClean(
        read(
            wrap(
                "s:searchRetrieveResponse",
                sru,
                ELEMENTS.stream().map(xml -> xml.replace("<", "&lt;")).toList())));
  }

  @Test
  void anOaiReplyTellsOfErrorsDeletionsAndOtherMetadata() {
    assertThat(read(wrap("OAI-PMH", "<error code='%s'>None</error>", List.of("noRecordsMatch"))))
        .isEmpty();
    assertThat(rules(read(wrap("OAI-PMH", "<error code='%s'>Bad</error>", List.of("badVerb")))))
        .containsExactly("error-reply");
    assertThat(
            rules(
                read(
                    wrap(
                        "OAI-PMH",
                        "<record><header status='deleted'><identifier>%s</identifier></header></record>",
                        List.of("oai:x:1")))))
        .containsExactly("oai-deleted");
    assertThat(
            rules(
                read(
                    wrap(
                        "OAI-PMH",
                        "<record><metadata><dc>%s</dc></metadata></record>",
                        List.of("Emma")))))
        .containsExactly("empty-record");
  }

  @Test
  void aDeletedHeaderRemovesItsRecordOnlyIfTheReplyShowsHowIdentifiersAreMade() {
    String gone =
        "<record><header status='deleted'><identifier>oai:x:7</identifier></header></record>";
    String live =
        "<record><header><identifier>oai:x:%s</identifier></header><metadata><record><leader>00000nam a2200000 i 4500</leader>"
            + "<controlfield tag='001'>8</controlfield><controlfield tag='003'>X</controlfield>"
            + "<datafield tag='245' ind1='0' ind2='0'><subfield code='a'>Emma</subfield></datafield></record></metadata></record>";
    assertThat(read(wrap("OAI-PMH", gone + live, List.of("8"))).getLast())
        .matches(
            notice ->
                notice.record().isEmpty()
                    && notice.problems().isEmpty()
                    && notice.identity().equals("001 (X)7"));
    assertThat(rules(read(wrap("OAI-PMH", gone + live, List.of("1234")))))
        .containsExactly("oai-deleted");
  }

  @Test
  void jsonMayBeAnArrayLinesOrAWrappedList() {
    String array = text(MarcFormat.JSON, BOOKS);
    assertClean(read(array.strip().replaceAll("^\\[|]$", "").replace(",\n", "\n")));
    assertClean(read("{\"total\": 3, \"records\": " + array.replace("{", "{\n  ") + "}"));
  }

  @Test
  void marcMakerSurvivesAnEditor() {
    String mrk = text(MarcFormat.MARCMAKER, BOOKS);
    assertClean(read(mrk.replace("\n\n", "\n")));
    assertClean(read(mrk.replace("\n", "\n\n")));
    assertClean(read(mrk.replace("Gaskell, ", "Gaskell,\n").replace("2008.\n", "2008.  \n")));
    assertClean(
        read(mrk.replace("É", "{Eacute}").replace("é", "{acute}e").replace("ő", "{U+0151}")));
  }

  @Test
  void alephJoinsASplitFieldAndNumbersARecordWithoutAnIdentifier() {
    MarcRecord record =
        records(
                read(
                    """
            000000042 LDR   L -----nam^a22------a^4500
            000000042 24510 L $$aEmma
            000000042 5050  L $$aOne --
            000000042 5050  L $$9^^$$aTwo, US$$$tThree
            """))
            .getFirst();
    assertThat(record.controlNumber()).isEqualTo("000000042");
    assertThat(record.fields("505"))
        .containsExactly(DataField.parse("505 0#$aOne -- Two, US{dollar}$tThree"));
  }

  @Test
  void aRecordThatIso2709CannotHoldIsNotWritten() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MarcWriter writer = MarcWriter.open(MarcFormat.named("mrc"), out);
    assertThat(writer.write(book("1", "eng", "é".repeat(5000))))
        .singleElement()
        .matches(Problem::refuses);
    writer.finish();
    assertThat(out.size()).isZero();
  }

  private static String wrap(String root, String each, List<String> contents) {
    return contents.stream()
        .map(each::formatted)
        .collect(Collectors.joining("\n", "<" + root + " xmlns='urn:x'>", "</" + root + ">"));
  }
}

package colophon.input;

import static colophon.input.Exports.OPTIONS;
import static colophon.input.Exports.aleph;
import static colophon.input.Exports.books;
import static colophon.input.Exports.legacy;
import static colophon.input.Exports.problems;
import static colophon.input.Exports.read;
import static colophon.input.Exports.records;
import static colophon.input.Exports.rules;
import static colophon.input.Exports.text;
import static colophon.input.Exports.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.read.ReadRecord;
import colophon.marc.write.MarcFormat;
import colophon.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
  private static final List<MarcRecord> BOOKS = books(3);
  private static final String ISO = text(MarcFormat.ISO_2709, BOOKS);
  private static final String XML = text(MarcFormat.MARCXML, BOOKS);
  private static final String MRK = text(MarcFormat.MARCMAKER, BOOKS);

  private static void assertMended(List<ReadRecord> read, String rule) {
    assertThat(records(read)).isEqualTo(BOOKS);
    assertThat(rules(read)).containsExactly(rule);
  }

  private static void assertOnlyRefused(List<ReadRecord> read, int number, String rule) {
    List<MarcRecord> others = new ArrayList<>(BOOKS);
    others.remove(number - 1);
    assertThat(records(read)).isEqualTo(others);
    assertThat(problems(read))
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.rule()).isEqualTo(rule);
              assertThat(problem.place())
                  .startsWith("export, record " + number + " at ")
                  .endsWith("(001 b" + number + ")");
            });
    assertThat(read.get(number - 1).identity()).isEqualTo("001 b" + number);
  }

  @Test
  void wrongLengthsAreOverruledByTheTerminators() {
    assertMended(read("00017" + ISO.substring(5)), "record-length");
    byte[] countedInCharacters =
        new String(legacy(BOOKS, 'a', text -> text.replace('ő', '~')), ISO_8859_1)
            .replace('~', 'ő')
            .getBytes(UTF_8);
    assertMended(read(countedInCharacters), "record-length");
  }

  @Test
  void aRecordWithoutItsTerminatorDoesNotSwallowTheNext() {
    assertMended(read(ISO.replace("\u001d", "")), "record-structure");
    assertOnlyRefused(read(ISO.replaceFirst("kötet 2[^\u001d]*\u001d", "")), 2, "cut-off");
  }

  @Test
  void aCutOffLastRecordIsRefusedByName() {
    for (String text : List.of(ISO, XML)) {
      assertOnlyRefused(read(text.substring(0, text.lastIndexOf("Lazi"))), 3, "cut-off");
    }
    String json = text(MarcFormat.JSON, BOOKS);
    assertOnlyRefused(read(json.substring(0, json.lastIndexOf("Lazi"))), 3, "bad-json");
  }

  @Test
  void aFileCutBetweenRecordsIsNotTakenForWhole() {
    assertMended(read(XML.replace("</collection>", "")), "cut-off");
    assertMended(read(text(MarcFormat.JSON, BOOKS).replace("\n]", "")), "cut-off");
  }

  @Test
  void aTextFileThatEndsInsideALineDrawsAWarning() {
    for (String text : List.of(MRK, aleph(BOOKS))) {
      assertThat(rules(read(text.substring(0, text.lastIndexOf("zi,")))))
          .containsExactly("cut-off");
    }
  }

  @Test
  void brokenSyntaxCostsOneRecord() {
    assertOnlyRefused(read(XML.replace("kötet 2", "kötet < 2")), 2, "bad-xml");
    assertOnlyRefused(read(XML.replace("kötet 2</subfield>", "kötet 2")), 2, "bad-xml");
    assertOnlyRefused(
        read(text(MarcFormat.JSON, BOOKS).replace("kötet 2\"", "kötet 2")), 2, "bad-json");
    assertOnlyRefused(read(MRK.replace("kötet 2\n=260", "kötet 2\n=26")), 2, "bad-line");
  }

  @Test
  void controlCharactersAndBareAmpersandsInXmlAreTolerated() {
    assertThat(records(read(XML.replace("Szeged", "Sze\u0001ged&#11;")))).isEqualTo(BOOKS);
    assertThat(records(read(XML.replace("Lazi", "Lazi & Co"))).getFirst().value("260", 'b'))
        .isEqualTo("Lazi & Co,");
  }

  @Test
  void anEntityIsNeverFetchedOrExpanded(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hidden");
    String doctype =
        "<!DOCTYPE collection [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]><collection";
    assertOnlyRefused(
        read(XML.replace("<collection", doctype).replace("kötet 2", "&x;")), 2, "xml-entity");
  }

  @Test
  void badIndicatorsAndCodesAreMendedAloud() {
    assertMended(read(XML.replace(" ind1=\" \" ind2=\" \"", "")), "bad-indicator");
    assertMended(read(MRK.replace("=260  \\\\", "=260  ?\\")), "bad-indicator");
    assertMended(read(XML.replace("code=\"b\"", "code=\"B\"")), "bad-subfield-code");
    assertMended(read(XML.replace("<subfield code=\"a\">", "<subfield>")), "bad-subfield-code");
    assertMended(read(MRK.replace("10$aÉ", "10É")), "bad-subfield-code");
  }

  @Test
  void straySpacesInCodesMakeNoDifference() {
    for (String text :
        List.of(
            XML.replaceAll("(tag|code|ind1)=\"(\\w+)\"", "$1=\" $2 \""),
            MRK.replace("$bLazi", "$ bLazi"))) {
      assertThat(records(read(text))).isEqualTo(BOOKS);
    }
  }

  @Test
  void anUnescapedPriceIsNotASubfield() {
    List<ReadRecord> read =
        read("=LDR  00000nam a2200000 a 4500\n=020  \\\\$a0140431020$c$12.95\n=245  00$aEmma");
    assertThat(records(read).getFirst().value("020", 'c')).isEqualTo("$12.95");
  }

  @Test
  void hunmarcWithoutItsOptionDrawsAWarningAndWithItKeepsCapitalCodes() {
    byte[] file =
        write(
            MarcFormat.MARCXML,
            List.of(MarcRecord.parse("100 1#$aRejtő$jJenő\n245 10$aTavasz$ASpring")));
    assertThat(rules(read(file))).contains("dialect");
    List<ReadRecord> read = read(file, OPTIONS.withDialect(Dialect.HUNMARC));
    assertThat(problems(read)).isEmpty();
    assertThat(records(read).getFirst().value("245", 'A')).isEqualTo("Spring");
  }

  @Test
  void aRepeatedTitleBecomesAVariant() {
    List<ReadRecord> read =
        read(write(MarcFormat.MARCXML, List.of(MarcRecord.parse("245 00$a高慢\n245 00$aKōman"))));
    assertThat(records(read)).containsExactly(MarcRecord.parse("245 00$a高慢\n246 3#$aKōman"));
    assertThat(rules(read)).containsExactly("repeated-field");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          na  | 252 ##$aBN$jRES 2678               | UNIMARC holdings
          nw  | 153 ##$a823.7                      | classification
          nq  | 245 00$aReading club               | community information
          """)
  void otherFormatsAreRefusedByName(String codes, String field, String name) {
    List<ReadRecord> read =
        read(
            write(
                MarcFormat.ISO_2709,
                List.of(MarcRecord.parse("LDR 00000" + codes + "\n" + field))));
    assertThat(problems(read))
        .singleElement()
        .matches(Problem::refuses)
        .extracting(Problem::message)
        .asString()
        .contains(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"MARCXML", "ISO_2709", "MARCMAKER", "JSON", "ALEPH"})
  @Timeout(120)
  void mutatingOneRecordNeverLosesAnotherSilently(String form) {
    List<MarcRecord> books = books(5);
    String clean =
        new String(
            form.equals("ALEPH")
                ? aleph(books).getBytes(UTF_8)
                : write(MarcFormat.valueOf(form), books),
            ISO_8859_1);
    Random random = new Random(form.hashCode());
    int rounds = 1000;
    int spared = 0;
    for (int round = 0; round < rounds; round++) {
      String mutated = mutate(clean, random);
      List<ReadRecord> read = read(mutated.getBytes(ISO_8859_1));
      long intact = books.stream().filter(records(read)::contains).count();
      spared += intact >= books.size() - 1 ? 1 : 0;
      if (read.size() < books.size() || intact < books.size() - 2) {
        assertThat(problems(read)).as(mutated).isNotEmpty();
      }
    }
    assertThat(spared).as("rounds that touched one record at most").isGreaterThan(rounds * 9 / 10);
  }

  /** Replaces up to a dozen bytes by up to three, with a liking for the signs of each syntax. */
  private static String mutate(String clean, Random random) {
    String signs = "\u001d\u001e\u001f\u001b<>/&\"{}[]$=\\\n 09";
    StringBuilder inserted = new StringBuilder();
    for (int i = random.nextInt(4); i > 0; i--) {
      inserted.append(
          random.nextBoolean()
              ? signs.charAt(random.nextInt(signs.length()))
              : (char) random.nextInt(256));
    }
    int at = random.nextInt(clean.length());
    return new StringBuilder(clean)
        .replace(at, at + random.nextInt(random.nextBoolean() ? 2 : 13), inserted.toString())
        .toString();
  }
}

package colophon.isbdm;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Problem;
import colophon.model.Unit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IsbdmTableReaderTest {
  private static final String HEADER = "description,element,value\n";
  private static final List<String> TWO_BOOKS =
      List.of("a\nP1022\tvolume\nP1038\tWind, pinball", "b\nP1038\tÉszak és Dél");

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "a,has title proper,\"Wind, pinball\"\na,P1022,volume\nb,P1038,Észak és Dél",
        "\ufeffsep=;\r\nNew books;;\r\n\r\nVALUE;Description;Element\r\nWind, pinball;a;Title Proper\r\n;;\r\n"
            + "Észak és Dél;b;p1038\r\nvolume;a;isbdm:P1022\r\n",
        "leírás\telem\térték\tmegjegyzés\ra\tfőcíme a következő*\tWind, pinball\tcheck\r"
            + "\thordozo kategoriaja\tvolume\rb\tFŐCÍME\tE\u0301szak\u00a0és  Dél \u200f\r",
        "a|P1038|Wind, pinball\na|P1022|volume\na|P1022|volume\na|P1241|\nb|P1038|Észak és Dél\n",
        HEADER
            + "a, P1038, \"Wind,\npinball\" \na,P1022,volume,,\nelement,value,description\nP1038,Észak és Dél,b"
      })
  void everyWayOfSavingATableGivesTheSameRecords(String table) {
    List<Unit> units = read(table);
    assertThat(IsbdmTableReader.recognizes(table)).isTrue();
    assertThat(contents(units)).isEqualTo(TWO_BOOKS);
    assertThat(problems(units)).isEmpty();
  }

  @Test
  void otherFormatsAreNotTakenForTables() {
    assertThat(
            List.of(
                "", "title,author\nEmma,Austen\n", "<a> <b> \"element, value\" .", "x,binding,y"))
        .noneMatch(IsbdmTableReader::recognizes);
  }

  @Test
  void aMisspeltElementRefusesItsDescriptionAloneAndGetsASuggestion() {
    List<Unit> units =
        read(HEADER + "a,P1038,Emma\n\nb,P1038,Persuasion\na,has titel proper,Emma\na,kötésse,x");

    assertThat(units.getFirst()).isInstanceOf(Unit.Unreadable.class);
    assertThat(contents(units)).containsExactly("b\nP1038\tPersuasion");
    assertThat(problems(units))
        .containsExactly(
            "t.csv, row 5 (description a): 'has titel proper' is not an ISBDM element. Did you mean 'has title proper'?",
            "t.csv, row 6 (description a): 'kötésse' is not an ISBDM element. Did you mean 'kötése a következő'?");
  }

  @Test
  void anUnquotedSeparatorDoesNotCutAValueShort() {
    List<Unit> units = read(HEADER + "a,P1006,Austen, Jane");
    assertThat(contents(units)).isEmpty();
    assertThat(problems(units))
        .singleElement()
        .asString()
        .contains("row 2", "'Jane' follows 'Austen'");
  }

  @Test
  void quotationMarksThatWereTypedStayAndSwallowNoRows() {
    String rows =
        "a,P1038,\"Hamlet\" revisited\nb,P1038,\"Unclosed\nb,P1237,12\"\nc,P1038,\"A \"\"B\"\"\"\n";
    List<String> expected =
        List.of(
            "a\nP1038\t\"Hamlet\" revisited",
            "b\nP1038\t\"Unclosed\nP1237\t12\"",
            "c\nP1038\tA \"B\"");

    assertThat(contents(read(HEADER + rows))).isEqualTo(expected);
    assertThat(problems(read(HEADER + rows))).hasSize(2);
    assertThat(contents(read((HEADER + rows).replace(',', '\t')))).isEqualTo(expected);
  }

  @Test
  void aRowThatLostItsDescriptionIsReported() {
    assertThat(problems(read(HEADER + ",P1038,Lost\na,P1038,Emma\na,P1022,volume\n,P1210,1815")))
        .containsExactly(
            "t.csv, row 2: The row names no description.",
            "t.csv, row 5 (description a): The row names no description, and was added to the one above.");
  }

  @Test
  void aDescriptionsNameInAnotherCaseIsTheSameDescription() {
    List<Unit> units = read(HEADER + "a,P1038,Emma\nA,P1022,volume");
    assertThat(contents(units)).containsExactly("a\nP1022\tvolume\nP1038\tEmma");
    assertThat(problems(units)).singleElement().asString().contains("row 3");
  }

  @Test
  void aSpreadsheetsCountOfDaysIsADayOnlyInADate() {
    List<Unit> units = read(HEADER + "a,P1210,16522\na,P1208,1945\na,P1038,16522");
    assertThat(contents(units)).containsExactly("a\nP1038\t16522\nP1208\t1945\nP1210\t1945-03-26");
    assertThat(problems(units)).singleElement().asString().contains("read as 1945-03-26");
  }

  @Test
  void aDayInALocalFormIsNotGuessed() {
    assertThat(problems(read(HEADER + "a,P1209,3/4/1945\na,P1210,99999\na,P1208,1945-03-04")))
        .hasSize(2)
        .allMatch(problem -> problem.contains("not read as a day"));
  }

  @Test
  void whatASpreadsheetHasDestroyedIsRefused() {
    List<Unit> units =
        read(HEADER + "a,P1111,9.78001E+12\nb,P1038,#NAME?\nc,P1111,=\"0140431015\"");
    assertThat(contents(units)).containsExactly("c\nP1111\t0140431015");
    assertThat(problems(units)).hasSize(2).allMatch(problem -> problem.contains("as text"));
  }

  @Test
  void anUnknownOrAmbiguousTermIsKeptWithAWarningThatNamesItsRow() {
    List<Unit> units = read(HEADER + "a,P1241,stapled twice\na,P1022,filmtekercs\na,P1264,Text");
    assertThat(contents(units)).hasSize(1);
    assertThat(problems(units))
        .satisfiesExactly(
            unknown ->
                assertThat(unknown).contains("row 2", "not in the vocabulary of 'has binding'"),
            ambiguous -> assertThat(ambiguous).contains("row 3", "film reel", "film roll"));
  }

  @Test
  void aWorkbooksNumbersAndDatesComeBackAsTheyWereTyped() throws IOException {
    List<Unit> units =
        readWorkbook(
            sheet -> {
              row(sheet, 2, "Description", "Element", "Value");
              List<String> elements = List.of("P1111", "P1111", "P1209", "P1116", "P1287", "P1210");
              for (int i = 0; i < elements.size(); i++) {
                sheet.value(3 + i, 0, 7);
                sheet.value(3 + i, 1, elements.get(i));
              }
              sheet.value(3, 2, 9.780008384982E12);
              sheet.value(4, 2, 140431015);
              sheet.style(4, 2).format("0000000000").set();
              sheet.value(5, 2, LocalDate.of(1945, 3, 26));
              sheet.style(5, 2).format("yyyy.mm.dd").set();
              sheet.value(6, 2, LocalDate.of(2023, 8, 1));
              sheet.style(6, 2).format("mmm-yy").set();
              sheet.value(7, 2, (49 * 60 + 14) / 86_400.0);
              sheet.style(7, 2).format("[h]:mm:ss").set();
              sheet.value(8, 2, 2008);
              row(sheet, 11, "8", "has tilte proper", "Emma");
            });

    assertThat(contents(units))
        .containsExactly(
            "7\nP1111\t9780008384982\nP1111\t0140431015\nP1116\t2023-08\nP1209\t1945-03-26\nP1210\t2008\nP1287\t0:49:14");
    assertThat(problems(units))
        .singleElement()
        .asString()
        .startsWith("t.xlsx, row 12 (description 8)");
  }

  @Test
  void aDamagedWorkbookIsRefusedAndNeverThrows() throws IOException {
    byte[] whole =
        workbook(
            sheet -> {
              row(sheet, 0, "description", "element", "value");
              row(sheet, 1, "a", "P1038", "Emma");
            });
    Random random = new Random(5);
    for (int i = 0; i < 100; i++) {
      byte[] damaged =
          Arrays.copyOf(whole, i % 4 == 0 ? random.nextInt(whole.length) + 1 : whole.length);
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
      List<Unit> units = new ArrayList<>();
      new IsbdmTableReader("t.xlsx", "main").readWorkbook(damaged, units::add);
      assertThat(units).hasSize(1);
      assertThat(contents(units)).isSubsetOf("a\nP1038\tEmma");
    }
  }

  private static void row(Worksheet sheet, int row, String... cells) {
    for (int column = 0; column < cells.length; column++) {
      sheet.value(row, column, cells[column]);
    }
  }

  private static byte[] workbook(Consumer<Worksheet> fill) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var workbook = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      fill.accept(workbook.newWorksheet("Books"));
    }
    return bytes.toByteArray();
  }

  private static List<Unit> readWorkbook(Consumer<Worksheet> fill) throws IOException {
    List<Unit> units = new ArrayList<>();
    new IsbdmTableReader("t.xlsx", "main").readWorkbook(workbook(fill), units::add);
    return units;
  }

  private static List<Unit> read(String table) {
    List<Unit> units = new ArrayList<>();
    new IsbdmTableReader("t.csv", "main").readText(table, List.of(), units::add);
    return units;
  }

  private static List<String> contents(List<Unit> units) {
    return units.stream()
        .filter(Unit.Put.class::isInstance)
        .map(unit -> ((Unit.Put) unit).record().content())
        .toList();
  }

  private static List<String> problems(List<Unit> units) {
    return units.stream()
        .flatMap(unit -> unit.problems().stream())
        .map((Problem problem) -> problem.place() + ": " + problem.message())
        .toList();
  }
}

package colophon.isbdm;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.MarcRecord;
import colophon.marc.authority.Catalogue;
import colophon.model.Problem;
import colophon.store.LoadListener;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The worked examples of doi:10.3311/celisr.38296, and the works that a table names. */
class StudyExamplesTest {
  private static final String BOOK =
      "P1022\tvolume|P1218\tunmediated|P1264\ttext|P1262\tsingle unit|";

  private final Catalogue catalogue = new Catalogue();

  @AfterEach
  void close() {
    catalogue.close();
  }

  @Test
  void figure1AStatementIsALiteralOfTheManifestation() {
    load(
        BOOK
            + "P1257\tEmma (1971; Penguin Books; volume)|P1028\tJane Austen, Emma, edited with an introduction by Ronald Blythe");
    assertThat(
            catalogue.has(
                "?m isbdm:P1257/lrmer:E9A2 'Emma (1971; Penguin Books; volume)' ; isbdm:P1028 ?s . FILTER(isLiteral(?s))"))
        .isTrue();
  }

  @Test
  void tables1And2ARetellingIsAnotherWorkByAnotherAuthor() {
    load(
        BOOK
            + "P1038\tEmma|P1028\tEmma, Alexander McCall Smith|P1210\t2014|P1012\tMcCall Smith, Alexander, 1948-. Emma (text; English)|P1001\tAusten, Jane, 1775-1817. Emma|P1270\tInspired by Austen's Emma.");
    assertThat(catalogue.select("?w", "?w a lrmer:E2")).hasSize(2);
    assertThat(
            catalogue.has(
                "?m isbdm:P1220/lrmer:R5 [McCall Smith, Alexander, 1948-] ; isbdm:P1001/lrmer:R5 [Austen, Jane, 1775-1817] ; isbdm:P1270 ?note ."))
        .isTrue();
  }

  @Test
  void table3TheAccessPointIsBuiltAndWarnsWithoutADate() {
    String gruffalo =
        BOOK + "P1038\tThe Gruffalo|P1254\tMacmillan Children’s Books|P1241\tboard book binding";
    load(gruffalo + "|P1210\t2020");
    assertThat(
            catalogue.has(
                "?m isbdm:P1257 [Gruffalo (2020; Macmillan Children’s Books; volume; board book binding)] ."))
        .isTrue();
    assertThat(catalogue.problems())
        .extracting(Problem::rule)
        .doesNotContain("access-point-without-date");
    load(gruffalo);
    assertThat(catalogue.problems())
        .extracting(Problem::rule)
        .contains("access-point-without-date");
  }

  /** The study spells the heading "Elisabeth", and the title page "Elizabeth". */
  @ParameterizedTest
  @ValueSource(
      strings = {"table", "Elizabeth", "table Elisabeth", "table Elizabeth", "Elizabeth table"})
  void table4GaskellIsOneWorkWithItsAuthor(String loads) throws IOException {
    for (String each : loads.split(" ", -1)) {
      if (each.equals("table")) {
        try (InputStream in = getClass().getResourceAsStream("/colophon/isbdm/eszak-es-del.csv")) {
          catalogue.load(Inputs.of("t.csv", in, InputOptions.into("main")));
        }
      } else {
        String record =
            "041 1#$ahun$heng | 100 1#$aGaskell$j"
                + each
                + " Cleghorn$d1810-1865 | 240 10$aNorth and South$imagyar | 245 10$aÉszak és Dél$cElizabeth Gaskell$e[ford. Leyrer Ginda] | 700 1#$aLeyrer$jGinda$4ford.";
        catalogue.load(sink -> sink.accept(Catalogue.unit(MarcRecord.HUNMARC, record)));
      }
    }
    assertThat(catalogue.select("?w", "?w a lrmer:E2")).hasSize(1);
    assertThat(catalogue.select("?a", "[North and South] lrmer:R5 ?a")).hasSize(1);
    assertThat(catalogue.has("?w lrmer:R5/rdfs:label ?name . FILTER(STRSTARTS(?name, 'Gaskell'))"))
        .isTrue();
    assertThat(catalogue.store().check(false, LoadListener.SILENT).examples()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          P1220\tLind, Bo. Fjords # Fjords # Lind, Bo
          P1220\tLewis, C. S. Perelandra # Perelandra # Lewis, C. S.
          P1220\tThe Owls. Night songs|P1007\tThe Owls # Night songs # The Owls
          P1220\tSkills, Common Business Office Tasks. Part 2 # Part 2 # ''
          P1220\tLind, Bo, 1937-. 1066-1216 # 1066-1216 # Lind, Bo, 1937-
          P1220\tBible. Ruth # Bible. Ruth # ''
          P1012\tLind, Bo. Fiords (text; English)|P1267\tTranslation of: Fjordar. # Fjordar # Lind, Bo
          P1012\tLind, Bo. Fiords (text; English)|P1267\tTranslated by: Ann Hale # Fiords # Lind, Bo
          """)
  void aWorkGetsTheCreatorAndTheOriginalTitleThatTheTableShows(
      String rows, String title, String creator) {
    load(BOOK + "P1038\tX|" + rows);
    assertThat(catalogue.select("?t", "?w a lrmer:E2 ; rdfs:label ?t"))
        .extracting(Node::getLiteralLexicalForm)
        .containsExactly(title);
    assertThat(
            catalogue.select("?n", "?w lrmer:R5/rdfs:label ?n").stream()
                .map(Node::getLiteralLexicalForm)
                .collect(Collectors.joining()))
        .isEqualTo(creator);
  }

  private void load(String rows) {
    String table = "description\telement\tvalue\nd\t" + rows.replace("|", "\nd\t");
    InputStream in = new ByteArrayInputStream(table.getBytes(StandardCharsets.UTF_8));
    assertThat(catalogue.load(Inputs.of("t.tsv", in, InputOptions.into("main"))).refused())
        .isZero();
  }
}

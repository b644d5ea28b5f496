package colophon.marc.holdings;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.input.MarcCatalogue;
import colophon.model.Problem;
import colophon.store.LoadReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoldingsTest {
  private static final String EMMA = "001 1\n245 00$aEmma\n\n";
  private static final String HOLDINGS = "LDR 00000ny  a22000004n 4500\n";
  private static final String ORPHAN = "holdings-without-record";

  private final MarcCatalogue catalogue = new MarcCatalogue();

  @AfterEach
  void close() {
    try (catalogue) {
      catalogue.assertConsistent();
    }
  }

  private List<String> copies() {
    return catalogue.select(
        "?title ?where", "?m rdfs:label ?title ; lrmer:R4 ?i . ?i lrmer:E5A1 ?where");
  }

  private List<String> ofItems(String path) {
    return catalogue.select("?value", "?i a lrmer:E5 ; " + path + " ?value");
  }

  @Test
  void aHoldingsRecordIsAnItemOfTheRecordThatIts004Names() {
    catalogue.load(
        EMMA + HOLDINGS + "001 1\n004 1\n852 0#$aXY$bStacks$hPR4034$i.E5$p3901$xmouldy$zSigned");
    assertThat(copies()).containsExactly("Emma | XY, Stacks, PR4034 .E5");
    assertThat(ofItems("lrmer:R13/lrmer:E9A2")).containsExactlyInAnyOrder("PR4034 .E5", "3901");
    assertThat(ofItems("lrmer:E1A2")).containsExactly("Signed");
    assertThat(catalogue.stored("holdings 001 1")).contains("Signed").doesNotContain("mouldy");
    assertThat(catalogue.findings()).doesNotContain(ORPHAN);
  }

  @Test
  void holdingsWaitForTheirRecordAndOutliveIt() {
    catalogue.load(HOLDINGS + "001 h1\n004 1\n852 ##$bStacks");
    assertThat(catalogue.findings()).containsExactly(ORPHAN);
    assertThat(catalogue.quads()).noneMatch(quad -> quad.toString().contains("/manifestation/"));
    Set<Quad> waiting = catalogue.quads();
    catalogue.assertConsistent();

    catalogue.load(EMMA);
    assertThat(copies()).containsExactly("Emma | Stacks");
    assertThat(catalogue.findings()).doesNotContain(ORPHAN);
    catalogue.assertConsistent();

    catalogue.load("LDR 00000dam\n001 1");
    assertThat(catalogue.quads()).isEqualTo(waiting);
    assertThat(catalogue.findings()).containsExactly(ORPHAN);
  }

  @Test
  void aCopyKeepsItsIriWhenItMovesAndGoesWithItsRecord() {
    catalogue.load(EMMA + "001 2\n245 00$aKim\n\n" + HOLDINGS + "001 1\n004 1\n852 ##$bStacks");
    List<String> items = catalogue.select("?i", "?i a lrmer:E5");
    catalogue.load(HOLDINGS + "001 1\n004 2\n852 ##$bAnnex");
    assertThat(copies()).containsExactly("Kim | Annex");
    assertThat(catalogue.select("?i", "?i a lrmer:E5")).isEqualTo(items);
    catalogue.load("LDR 00000dy\n001 1");
    assertThat(catalogue.select("?i", "?i a lrmer:E5")).isEmpty();
    assertThat(catalogue.select("?m", "?m a lrmer:E4")).hasSize(2);
  }

  @Test
  void aNumberHoldsInItsOwnSourceFirstAndElsewhereOnlyWithA003() {
    catalogue.load("north", "001 1\n003 OSt\n245 00$aEmma\n\n001 2\n003 XY\n245 00$aIvanhoe");
    catalogue.load(
        "south",
        "001 1\n003 OSt\n245 00$aKim\n\n"
            + (HOLDINGS + "001 h1\n003 OSt\n004 1\n852 ##$bOwn\n\n")
            + (HOLDINGS + "001 h2\n003 XY\n004 2\n852 ##$bUnion\n\n")
            + (HOLDINGS + "001 h3\n004 2\n852 ##$bNowhere"));
    assertThat(copies()).containsExactlyInAnyOrder("Kim | Own", "Ivanhoe | Union");
    assertThat(catalogue.findings()).containsOnlyOnce(ORPHAN);
  }

  @Test
  void holdingsOfARecordThatIsOnlyCitedAreStillListed() {
    catalogue.load(
        "001 2\n245 00$aEmma online\n776 08$tEmma$w1\n\n" + HOLDINGS + "001 h\n004 1\n852 ##$bA");
    assertThat(catalogue.findings()).contains(ORPHAN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          001 00042                      | 001 h; 004 42
          001 42                         | 001 h; 014 1#$a42
          001 000000042                  | 001 h; LKR ##$aHOL$lXYZ01$b000000042
          001 7; 035 ##$a(OCoLC)ocm00042 | 001 h; 004 (OCoLC)42
          001 7; 901 ##$aa42$bSirsi$c9   | 001 a42; 001 h
          001 7; 901 ##$aa42$bSirsi$c9   | 001 h; 004 9
          001 7; 907 ##$a.b1000042x      | 001 h; 004 b1000042x
          """)
  void eachSystemsLinkIsFollowed(String book, String holdings) {
    catalogue.load(
        (book + "\n245 00$aEmma\n\n" + HOLDINGS + holdings + "\n852 ##$bA").replace("; ", "\n"));
    assertThat(copies()).containsExactly("Emma | A");
  }

  @Test
  void aRecordThatNamesNoOtherIsKeptAndListed() {
    catalogue.load(EMMA + HOLDINGS + "001 1\n852 ##$bA");
    assertThat(copies()).isEmpty();
    assertThat(catalogue.problems).extracting(Problem::rule).contains("holdings-without-link");
    assertThat(catalogue.findings()).contains("item-without-manifestation");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          866 30$80$av.1-10 (1990-1999)$xclaim v.4                      | v.1-10 (1990-1999)
          868 30$av.1/10                                                | Indexes: v.1/10
          853 20$81$av.$bno.$i(year)$j(month)~863 40$81.1$a1-5$b1-12$i1990-1994$j01-12 \
          | v.1:no.1(1990:Jan.)-v.5:no.12(1994:Dec.)
          853 20$81$av.$i(year)~863 40$81.1$a7-$i1996-                  | v.7(1996)-
          853 20$81$a(year)$b(season)~863 41$81.1$a2007$b23/24          | 2007:autumn/winter
          853 20$81$aBand~863 40$81.10$a9~863 40$81.2$a1-3$wn~863 40$81.3$a5$wg \
          | Band 1-Band 3; Band 5, Band 9
          853 20$81$av.$gno.~853 20$82$at.~863 41$81.1$a2$g13~863 41$82.1$a1$zdamaged \
          | v.2=no.13, t.1 <damaged>
          854 20$81$av.$oAtlas~864 41$81.1$a2                           | Supplements: "Atlas" v.2
          """)
  void aSerialsItemSaysWhatIsHeld(String fields, String statement) {
    catalogue.load(EMMA + HOLDINGS + "001 h\n004 1\n852 ##$bA\n" + fields.replace('~', '\n'));
    assertThat(ofItems("col:holdings")).containsExactly(statement);
  }

  @Test
  void eachBoundVolumeIsAnItemAndTheRunIsANoteOnTheSerial() {
    catalogue.load(
        EMMA
            + HOLDINGS
            + """
            001 h
            004 1
            852 ##$bAnnex
            853 20$81$av.
            863 41$81.1$a1
            863 41$81.2$a2
            866 30$av.1-2
            876 ##$81.1$p391
            876 ##$81.2$p392
            """);
    assertThat(catalogue.select("?b ?v", "?i col:holdings ?v ; lrmer:R13/lrmer:E9A2 ?b"))
        .containsExactlyInAnyOrder("391 | v.1", "392 | v.2");
    assertThat(catalogue.select("?n", "?m isbdm:P1268 ?n"))
        .containsExactly("Holdings at Annex: v.1-2");
  }

  @Test
  void aStatementBelongsToTheLocationThatItFollows() {
    catalogue.load(
        HOLDINGS + "001 h\n004 1\n852 ##$bA\n866 30$av.1\n852 ##$bB\n866 30$av.2\n500 ##$aGift");
    assertThat(catalogue.select("?w ?v", "?i lrmer:E5A1 ?w ; lrmer:E1A2 ?v"))
        .containsExactlyInAnyOrder("A | v.1", "B | v.2", "A | Gift", "B | Gift");
  }

  @Test
  void theZdbsSeveral852sAreOneCopy() {
    catalogue.load(
        HOLDINGS + "001 h\n004 1\n852 ##$81\n852 #1$cZ 12$=l$mu$900\n852 #2$bLS$909\n852 ##$aDE-9");
    assertThat(ofItems("lrmer:E5A1")).containsExactly("DE-9, LS, Z 12");
    assertThat(ofItems("lrmer:R13/lrmer:E9A2")).containsExactly("Z 12");
  }

  @Test
  void anySeriesOfLoadsGivesWhatOneLoadOfTheLastVersionsGives() {
    Random random = new Random(4);
    Map<String, String> last = new TreeMap<>();
    for (int step = 0; step < 40; step++) {
      int book = random.nextInt(4);
      boolean holdings = random.nextBoolean();
      String head = (holdings ? "y \n001 " + random.nextInt(5) : "am\n001 " + book) + "\n003 XY\n";
      String body =
          holdings
              ? "004 " + book + "\n852 ##$bShelf " + step
              : "245 00$aBook "
                  + book
                  + "\n776 08$tOther$w"
                  + random.nextInt(4)
                  + "\n901 ##$aa$bb$c"
                  + random.nextInt(9);
      boolean deletes = random.nextInt(4) == 0;
      catalogue.load((deletes ? "LDR 00000d" : "LDR 00000n") + head + body);
      last.compute(head, (key, old) -> deletes ? null : "LDR 00000n" + head + body);
    }
    assertThat(copies()).isNotEmpty();
    try (MarcCatalogue other = new MarcCatalogue()) {
      other.load(String.join("\n\n", last.values()));
      assertThat(catalogue.quads()).isEqualTo(other.quads());
    }
  }

  @Test
  void realSerialsGetTheirItemsInEitherOrder() {
    Path serials = Shared.path("samples/holdings/serials.xml");
    Path holdings = Shared.path("samples/holdings/serials-holdings.xml");
    catalogue.load(holdings);
    catalogue.load(serials);
    assertThat(catalogue.select("DISTINCT ?m", "?m lrmer:R4/col:holdingsFor ?n")).hasSize(7);
    assertThat(ofItems("col:holdings"))
        .contains("v.9:no.1(2006), v.9:no.2(2006), v.10/11:no.2/1(2007/2008)");
    try (MarcCatalogue other = new MarcCatalogue()) {
      other.load(serials);
      other.load(holdings);
      assertThat(other.quads()).isEqualTo(catalogue.quads());
    }
  }

  @Test
  void theZdbsHoldingsAreKeptAndListedWithoutAnyEdition() {
    LoadReport report = catalogue.load(Shared.path("samples/holdings/zdb.mrc"));
    // One of the 292 records is a deletion.
    assertThat(report.stored()).isEqualTo(291);
    assertThat(report.entities()).containsEntry("Item", 291L).containsEntry("Manifestation", 0L);
    assertThat(catalogue.findings()).hasSize(291).containsOnly(ORPHAN);
  }
}

package colophon.marc.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.Shared;
import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.authority.Catalogue;
import colophon.model.Problem;
import colophon.search.Shelf;
import colophon.store.WriteRefused;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkTest {
  private static final String ENGLISH = "008 260101s1990    enk           000 1 eng d | ";
  private static final String MICROFICHE = "008 260101s1990    enk     b     000 1 eng d | ";
  private static final String HALE = "100 1#$aHale, Ann. | ";

  private final Catalogue catalogue = new Catalogue();

  @AfterEach
  void close() {
    catalogue.close();
  }

  @Test
  void aVolumeIsAPartOfTheWorkAndTheTextThatACompleteEditionHas() {
    catalogue.load(
        "001 all | " + ENGLISH + HALE + "245 10$aRiver saga",
        ENGLISH + HALE + "245 10$aRiver saga.$nVol. 2,$pDrought",
        ENGLISH + HALE + "240 10$aRiver saga.$pFlood | 245 14$aThe flood",
        "041 1#$ahun$heng | " + HALE + "240 10$aRiver saga.$pEbb.$lHungarian | 245 10$aApály");

    String complete = "?r dcterms:identifier 'all' ; foaf:primaryTopic ?m . ";
    assertThat(catalogue.select("?x", complete + "?m isbdm:P1220/lrmer:R18 ?x")).hasSize(3);
    assertThat(catalogue.select("?x", complete + "?m lrmer:R3i/lrmer:R23 ?x")).hasSize(2);
    assertThat(catalogue.select("?x", "?x lrmer:R23 ?part")).hasSize(1);
  }

  @Test
  void aHeadingWithSeveralPartsGivesAChainAndKeepsItsNumberToItself() {
    catalogue.load(
        "245 00$aNotes | 630 00$aBible.$pNew Testament.$pLuke$0(DLC)n79056834$xCriticism.",
        "245 00$aMore | 730 0#$aBible.$nPart 1,$pLaw.$0(DLC)n79046166");

    assertThat(links("R18i"))
        .containsExactlyInAnyOrder(
            "Bible. New Testament. Luke > Bible. New Testament",
            "Bible. New Testament > Bible",
            "Bible. Part 1. Law > Bible");
  }

  @Test
  void aGenericTitleAnOpusNumberAndASelectionMakeNoWhole() {
    catalogue.load(
        HALE + "245 10$aPoems.$nVol. 2",
        HALE + "245 10$aRiver saga.$nThe complete series",
        HALE + "240 10$aRiver saga.$pFlood.$kSelections | 245 10$aBest of the flood",
        HALE + "240 10$aNocturne for a river,$nop. 9 | 245 10$aNocturne",
        "245 00$aChemistry.$nPart 1",
        "245 00$aRecital | 700 12$aHalm, Otto$tWaldszenen$nop. 82 | 730 0#$aRiver songs.$pSelections. | 700 12$aHalm, Otto.$tSongs.$pThe mill");

    assertThat(links("R18i")).isEmpty();
  }

  @Test
  void anonymousSetsOfOneTitleFromTwoPublishersAreTwoWholes() {
    catalogue.load(
        "245 00$aChemistry.$nPart 1 | 260 ##$bTarn",
        "245 00$aChemistry.$nPart 2 | 260 ##$bTarn",
        "245 00$aChemistry.$nPart 1 | 260 ##$bPannon");

    assertThat(catalogue.select("?x", "?x lrmer:R18 ?part")).hasSize(2);
  }

  @Test
  void eachUnitOfABodyIsAPartOfTheOneBefore() {
    catalogue.load(
        "110 2#$aTarn University.$bLibrary.$bMap Room,$eauthor.$0(DLC)n80044745 | 245 10$aMaps | 711 2#$aFlood Conference$d(1987).$eissuing body. | 710 2#$aDr.$bMusic");

    assertThat(links("R31i"))
        .containsExactlyInAnyOrder(
            "Tarn University. Library. Map Room > Tarn University. Library",
            "Tarn University. Library > Tarn University");
    assertThat(catalogue.select("?x", "?x skos:exactMatch ?number")).hasSize(1);
  }

  @Test
  void aPlaceHasOneNameInAChainOfSubdivisionsAndInAHierarchy() {
    catalogue.load(
        "245 00$aRivers | 650 #0$aRivers$zOregon$zPortland$zPearl District. | 662 ##$aUnited States$bOregon$dPortland."
            + " | 650 #0$aFarms$zOhio$zUnion (Township) | 650 #0$aFarms$zIowa$zUnion (Township) | 752 ##$aUnited States$bNew York$dAlbany.");

    assertThat(links("R34i"))
        .containsExactlyInAnyOrder(
            "Pearl District (Portland, Oregon) > Portland (Oregon)",
            "Portland (Oregon) > Oregon",
            "Oregon > United States",
            "Union (Township, Ohio) > Ohio",
            "Union (Township, Iowa) > Iowa",
            "Albany (New York) > New York (State)",
            "New York (State) > United States");
  }

  @Test
  void placesThatStandSideBySideAreNoHierarchy() {
    catalogue.load(
        "245 00$aTrade | 651 #0$aFrance$xForeign relations$zSpain. | 650 #7$akylät$zElvestad$zNorja$2kaunokki | 650 #4$aTrade$zPeru$zChile");

    assertThat(links("R34i")).isEmpty();
    assertThat(catalogue.has("?work lrmer:R12 [Elvestad], [Norja], [France], [Spain]")).isTrue();
  }

  @Test
  void theFormOfItemSaysWhichEndOfA533TheRecordDescribes() {
    catalogue.load(
        "001 17 | " + ENGLISH + "245 10$aTides",
        MICROFICHE + "245 10$aTides on film | 533 ##$aMicrofiche. | 776 08$iPrint version:$w17",
        MICROFICHE
            + "245 10$aEbb | 260 ##$bOld,$c1850. | 533 ##$aMicrofiche.$cTarn. | 535 1#$aTown Library",
        ENGLISH + "245 10$aFlood | 533 ##$aElectronic reproduction.$cTarn,$d2016.");

    assertThat(links("R27"))
        .containsExactlyInAnyOrder(
            "Tides > Tides on film",
            "Ebb (Old, 1850) > Ebb",
            "Flood > Flood (Electronic reproduction; Tarn; 2016)");
    assertThat(
            catalogue.has(
                "?copy lrmer:R28 [Ebb] ; lrmer:E5A1 'Town Library' ; lrmer:R4i [Ebb (Old, 1850)]"))
        .isTrue();
  }

  @Test
  void anEarlierEditionOrTheOriginalOfAPartIsNotWhatWasReproduced() {
    catalogue.load(
        "245 10$aTides | 534 ##$pOriginally published:$cLondon : Old, 1850.",
        "245 10$aEbb | 534 ##$3Plates$pReproduction of:$cLondon : Old, 1850.",
        "245 10$aTwo tales | 534 ##$pReprint of:$tEbb. | 534 ##$pReprint of:$tTides.",
        "245 10$aFlood | 535 2#$aTown Library");

    assertThat(links("R27")).isEmpty();
    assertThat(links("R28")).isEmpty();
  }

  @Test
  void aWorkTakesTheAttributesOfItsOriginalExpressionOnly() {
    catalogue.load(
        ENGLISH
            + HALE
            + "245 10$aTides | 382 01$aflute | 384 ##$aD major | 034 1#$b500 | 521 ##$aChildren. | 521 2#$aKey Stage 4. | 385 ##$aBlind people",
        "041 1#$ahun$heng | "
            + HALE
            + "240 10$aTides.$lHungarian | 245 10$aÁrapály | 521 ##$aAdults.");

    assertThat(catalogue.select("?x", "?work lrmer:E2A2 ?x FILTER isLiteral(?x)"))
        .map(value -> value.getLiteralLexicalForm())
        .containsExactlyInAnyOrder("flute", "D major", "1:500", "Children");
  }

  @Test
  void aCycleInRecordsCostsNoneOfThemWhetherTheyComeTogetherOrOneByOne() {
    List<String> records =
        List.of(
            "001 1 | 245 00$aEbb | 773 0#$w2",
            "001 2 | 245 00$aFlow | 773 0#$w1",
            HALE + "245 10$aTides | 700 1#$iContained in (work):$aHale, Ann.$tRiver saga.",
            HALE + "245 10$aRiver saga | 700 1#$iContained in (work):$aHale, Ann.$tTides.",
            "245 00$aMaps | 710 2#$aTarn University.$bLibrary.$bMap Room.",
            // The cycle appears only when this record makes one body of two headings.
            "za 001 c | 110 2#$aTarn University | 410 2#$aTarn University.$bLibrary.$bMap Room");
    Stream<String> filler = IntStream.range(0, 30).mapToObj("245 00$aFiller %d"::formatted);
    assertThat(
            catalogue
                .load(Stream.concat(records.stream(), filler).toArray(String[]::new))
                .refused())
        .isZero();
    assertWarnedOfCycles(catalogue);

    try (Catalogue live = new Catalogue()) {
      records.forEach(record -> assertThat(live.load(record).refused()).as(record).isZero());
      assertWarnedOfCycles(live);
    }
  }

  @Test
  void rdfThatClosesACycleIsRefused(@TempDir Path folder) throws IOException {
    String cycle =
        "<urn:a> <http://iflastandards.info/ns/lrm/lrmer/R18> <urn:b> . <urn:b> <http://iflastandards.info/ns/lrm/lrmer/R18> <urn:a> .";
    Path file = Files.writeString(folder.resolve("cycle.ttl"), cycle);

    assertThat(catalogue.load(Inputs.of(InputOptions.into("main"), file)).refused()).isOne();
    assertThatThrownBy(() -> Shelf.update(catalogue.store(), "INSERT DATA {" + cycle + "}"))
        .isInstanceOf(WriteRefused.class);
    assertThat(catalogue.has("?whole lrmer:R18 ?part")).isFalse();
  }

  @Test
  void theSharedCaseGivesEachRelationshipAndAttribute() {
    Path file = Shared.path("cases/statements/lrm-relations-never-made.mrk");
    assertThat(catalogue.load(Inputs.of(InputOptions.into("main"), file)).refused()).isZero();

    assertThat(links("R18")).containsExactly("River saga > River saga. Flood");
    assertThat(links("R27")).contains("Flood > The flood");
    assertThat(links("R31")).containsExactly("Tarn University > Tarn University. Library");
    assertThat(links("R34"))
        .contains("England > Leeds (England)", "Yorkshire (England) > Leeds (England)");
    assertThat(catalogue.has("?e lrmer:E3A2 '1 hr 20 min' ; lrmer:E3A3 'Children'")).isTrue();
    assertThat(catalogue.has("[Leeds (England)] lrmer:E10A1 'City'")).isTrue();
    assertThat(catalogue.has("?w lrmer:E2A2 'flute', 'D major', 'Children'")).isTrue();
  }

  private static void assertWarnedOfCycles(Catalogue loaded) {
    assertThat(loaded.problems().stream().map(Problem::rule).distinct())
        .contains(
            "manifestation-contains-itself",
            "work-contains-itself",
            "collective-agent-contains-itself");
  }

  private List<String> links(String relationship) {
    return catalogue
        .select(
            "?x",
            "?a lrmer:"
                + relationship
                + " ?b . ?a rdfs:label ?from . ?b rdfs:label ?to BIND(CONCAT(?from, ' > ', ?to) AS ?x)")
        .stream()
        .map(value -> value.getLiteralLexicalForm())
        .toList();
  }
}

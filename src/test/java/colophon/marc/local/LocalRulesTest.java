package colophon.marc.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.input.Mappers;
import colophon.input.MarcCatalogue;
import colophon.model.Problem;
import colophon.model.Units;
import colophon.store.LoadOptions;
import colophon.store.LoadReport;
import colophon.store.Store;
import colophon.store.WriteRefused;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules in a real store, through the Java API. Bars stand for tabs. */
class LocalRulesTest {
  private static final String EMMA = "001 1\n245 00$aEmma\n";
  private static final String HEADER = "rule|field|subfields|on|property|detail|pattern\n";
  private static final String NUMBER = HEADER + "record-number|907|a";

  private final MarcCatalogue catalogue = new MarcCatalogue();

  @AfterEach
  void close() {
    try (catalogue) {
      catalogue.assertConsistent();
    }
  }

  private void obey(String rules) {
    obey(catalogue, rules);
  }

  private static void obey(MarcCatalogue catalogue, String rules) {
    catalogue.store.extend(
        Map.of(), Map.of("local.tsv", rules.replace('|', '\t')), Set.of(), catalogue.listener);
  }

  private List<String> values(String path) {
    return catalogue.select("?value", "?any " + path + " ?value");
  }

  private List<String> titles() {
    return catalogue.select("?title", "?m a lrmer:E4 ; rdfs:label ?title");
  }

  @Test
  void theOrderOfRulesAndRecordsDoesNotMatter() {
    String rules =
        NUMBER + "\nbarcode|949|i\nnote|599|a\nhide|590\nhide|949|p\nhide-record-if|998|e||||^n$";
    String records =
        EMMA
            + """
            590 ##$6880-01$aSecret
            599 ##$aGift
            880 ##$6590-01$aСекрет
            907 ##$ab1
            949 ##$i391$pSecret

            245 00$aWithout any number
            590 ##$aSecret

            001 3
            245 00$aSecret
            998 ##$en

            LDR 00000ny
            001 h
            004 b1
            590 ##$aSecret
            599 ##$aWorn
            949 ##$i392
            """;
    catalogue.load(records);
    obey(rules);
    try (MarcCatalogue other = new MarcCatalogue()) {
      obey(other, rules);
      other.load(records);
      assertThat(catalogue.quads()).isEqualTo(other.quads());
    }
    assertThat(catalogue.quads().toString() + catalogue.stored("field b1"))
        .doesNotContain("Secret", "Секрет");
    assertThat(values("lrmer:R4/lrmer:R13/lrmer:E9A2")).containsExactlyInAnyOrder("391", "392");
    assertThat(values("lrmer:R4/lrmer:E1A2")).containsExactly("Worn");
    assertThat(catalogue.load(records).stored()).isZero();
  }

  @Test
  void aProgramThatKnowsNothingOfRulesObeysThoseOfARestoredStore(@TempDir Path folder) {
    obey(HEADER + "note|599|a\nhide|590");
    catalogue.store.backup(folder.resolve("backup"));
    Store.restore(folder.resolve("backup"), folder.resolve("store"), Mappers.standard()).close();
    try (MarcCatalogue opened =
        new MarcCatalogue(Store.open(folder.resolve("store"), Mappers.standard()))) {
      opened.store.compact();
      opened.store.extend(
          Map.of("empty.ttl", GraphFactory.createDefaultGraph()), Set.of(), opened.listener);
      Units plain = MarcCatalogue.inputs("main", EMMA + "590 ##$aSecret\n599 ##$aGift")::forEach;
      opened.store.load(plain, LoadOptions.into("main"), opened.listener);
      assertThat(opened.select("?note", "?m isbdm:P1207 ?note")).containsExactly("Gift");
      assertThat(opened.stored("001 1")).doesNotContain("Secret");
      opened.assertConsistent();
    }
  }

  @Test
  void aRowReplacesThoseThatReadItsSubfieldsUntilItIsRemoved() {
    catalogue.load(
        EMMA + "500 ##$aIndex\n586 ##$aPrize\n590 1#$aSigned\n590 ##$aPlain\n696 10$aNash, Beau");
    Set<Quad> before = catalogue.quads();
    obey(
        "rule|field|ind1|subfields|on|label|means\nnote|590|1|a|item|Copy:\nignore|586\nlike|696|||||600");
    assertThat(values("isbdm:P1207")).containsExactlyInAnyOrder("Index", "Plain");
    assertThat(values("lrmer:R4/lrmer:E1A2")).containsExactly("Copy: Signed");
    assertThat(values("lrmer:R12/rdfs:label")).containsExactly("Nash, Beau");
    assertThat(catalogue.quads().toString()).doesNotContain("Prize");
    catalogue.store.extend(Map.of(), Set.of("local.tsv"), catalogue.listener);
    assertThat(catalogue.quads()).isEqualTo(before);
  }

  @Test
  void theNamedNumberReplacesAndDeletes() {
    obey(NUMBER);
    catalogue.load(EMMA + "907 ##$ab1\n\n" + EMMA + "907 ##$ab2\n\n001 9\n245 00$aKim\n907 ##$ab3");
    catalogue.load("001 7\n245 00$aEmma, revised\n907 ##$ab1");
    assertThat(titles()).containsExactlyInAnyOrder("Emma", "Emma, revised", "Kim");
    catalogue.load("LDR 00000dam\n907 ##$ab2\n\nLDR 00000dam\n001 9");
    assertThat(titles()).containsExactly("Emma, revised");
  }

  @Test
  void aDeletionThatFitsTwoRecordsDeletesNeither() {
    obey(NUMBER);
    catalogue.load(EMMA + "907 ##$ab1\n\n001 1\n245 00$aKim\n907 ##$ab2");
    catalogue.load("LDR 00000dam\n001 1");
    assertThat(titles()).hasSize(2);
    assertThat(catalogue.problems).extracting(Problem::rule).contains("ambiguous-deletion");
  }

  @Test
  void renumberedRecordsRedirectAndTheLaterVersionStays() {
    catalogue.load(EMMA + "500 ##$aOld\n852 ##$p391\n907 ##$ab1");
    catalogue.load("001 2\n245 00$aEmma\n500 ##$aNew\n852 ##$p391\n907 ##$ab1");
    String pattern = "?record foaf:primaryTopic ?m . ?m lrmer:R4 ?item";
    List<String> before = catalogue.select("?record ?m ?item", pattern);
    obey(NUMBER);
    assertThat(values("isbdm:P1207")).containsExactly("New");
    String after = catalogue.select("?record ?m ?item", pattern).getFirst();
    assertThat(before).hasSize(2).map(this::successors).containsOnly(after);
  }

  private String successors(String iris) {
    return catalogue.store.read(
        snapshot ->
            Stream.of(iris.split(" \\| "))
                .map(iri -> snapshot.retirement(NodeFactory.createURI(iri)).orElseThrow())
                .map(retirement -> String.valueOf(retirement.successor()))
                .collect(Collectors.joining(" | ")));
  }

  @Test
  void recordsThatShareAn001AreBothKeptWhenTheRuleGoes() {
    obey(NUMBER);
    catalogue.load(EMMA + "\n001 1\n245 00$aKim\n907 ##$ab2");
    catalogue.store.extend(Map.of(), Set.of("local.tsv"), catalogue.listener);
    assertThat(titles()).containsExactlyInAnyOrder("Emma", "Kim");
  }

  @Test
  void aFileCanBeForOneSource() {
    obey("rule|field|subfields|words\nsource|||north\nnote|599|a");
    catalogue.load("north", EMMA + "599 ##$aNorth");
    catalogue.load("south", "001 1\n245 00$aKim\n599 ##$aSouth");
    assertThat(values("isbdm:P1207")).containsExactly("North");
  }

  @Test
  void roleTermsAndCluesGiveRolesInTheirOwnLanguage() {
    obey("rule|words|means|languages\nrole|rajzocska|illustrator\nclue|ferdít*|trl|hun");
    catalogue.load(
        """
        001 1
        041 1#$ahun
        245 00$aEmma /$cferdítette Kis Anna
        700 1#$aKis, Anna
        700 1#$aNagy, Pál,$eeditor, Rajzocska.

        001 2
        041 1#$afre
        245 00$aKim /$cferdítette Tóth Éva
        700 1#$aTóth, Éva
        """);
    assertThat(values("relator:trl/rdfs:label")).containsExactly("Kis, Anna");
    assertThat(values("(relator:ill|relator:edt)/rdfs:label"))
        .containsExactly("Nagy, Pál", "Nagy, Pál");
  }

  @Test
  void titleCluesJoinEditionsAndLeaveTheirTextAlone() {
    String austen = "100 1#$aAusten, Jane\n";
    catalogue.load(
        ("001 1\n" + austen + "245 10$aPersuasion :$bblue shelf specials\n\n")
            + ("001 2\n" + austen + "245 10$aPersuasion :$bgreen cover specials\n\n")
            + ("001 3\n" + austen + "245 10$aMeggyőző érvek\n500 ##$aForrásmű: Persuasion"));
    String works = "?m isbdm:P1220 ?work";
    assertThat(catalogue.select("DISTINCT ?work", works)).hasSizeGreaterThan(1);
    obey("rule|words|means\nclue|forrásmű|original-title\nclue|specials|descriptive-subtitle");
    assertThat(catalogue.select("DISTINCT ?work", works)).hasSize(1);
    assertThat(catalogue.quads().toString())
        .contains("Forrásmű: Persuasion", "blue shelf specials");
  }

  @Test
  void aUnimarcRecordsOwnFieldsAreRead() {
    obey(HEADER + "barcode|995|z\nnote|990|a\nhide|300");
    catalogue.load(
        """
        LDR 00000nam0 2200000   450
        001 1
        100 ##$a19990101d1999    m  y0frey50      ba
        200 1#$aCandide
        300 ##$aSecret
        990 ##$aDon
        995 ##$fnot ours$z391
        """);
    assertThat(values("lrmer:R4/lrmer:R13/lrmer:E9A2")).containsExactly("391");
    assertThat(values("isbdm:P1207")).containsExactly("Don");
  }

  @Test
  void withoutRulesFoliosLoanTypeIsNotTakenForKohasBarcode() {
    LoadReport report = catalogue.load(EMMA + "952 ff$aUni$bCity$m391$pCan circulate");
    assertThat(values("lrmer:R4")).isEmpty();
    assertThat(report.unmapped()).containsKey("952");
  }

  @Test
  void badRulesChangeNothing() {
    assertThatThrownBy(() -> obey(HEADER + "hide|590\nnote|5990|a"))
        .isInstanceOf(WriteRefused.class)
        .hasMessageContainingAll("local.tsv, line 3", "5990");
    assertThat(catalogue.store.rules()).isEmpty();
  }

  @Test
  void rulesThatWouldCostARecordAreRefused() {
    catalogue.load("001 1\n246 3#$aIts only title");
    assertThatThrownBy(() -> obey(HEADER + "hide|246")).isInstanceOf(WriteRefused.class);
    assertThat(titles()).containsExactly("Its only title");
  }
}

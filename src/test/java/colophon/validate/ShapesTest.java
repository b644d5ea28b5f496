package colophon.validate;

import static colophon.validate.Graphs.ONTOLOGY;
import static colophon.validate.Graphs.VALIDATOR;
import static colophon.validate.Graphs.findings;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Bundled;
import colophon.model.Col;
import colophon.model.Finding;
import colophon.model.Isbdm;
import colophon.model.Values;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.shacl.Shapes;
import org.apache.jena.shacl.parser.Shape;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.vocabulary.OWL2;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ShapesTest {
  private static final List<List<String>> EXAMPLES =
      Stream.concat(
              Bundled.rows("validate/examples.tsv").stream(),
              Stream.of(
                  List.of("too-many-nomens", "pass", placeWithNames(1000)),
                  List.of("too-many-nomens", "fail", placeWithNames(1001))))
          .toList();

  @TestFactory
  Stream<DynamicTest> eachExamplePassesOrFailsItsShape() {
    return EXAMPLES.stream()
        .map(
            row ->
                DynamicTest.dynamicTest(
                    row.get(0) + " " + row.get(1),
                    () ->
                        assertThat(rules(row.get(2)).contains(row.get(0)) ? "fail" : "pass")
                            .isEqualTo(row.get(1))));
  }

  @Test
  void everyShapeHasBothExamplesAndBothMessages() {
    for (Shape shape : Shapes.parse(ShapesGraph.standard()).getTargetShapes()) {
      String name = shape.getShapeNode().getURI().replace("urn:colophon:shape:", "");
      assertThat(EXAMPLES.stream().filter(row -> row.get(0).equals(name)).map(row -> row.get(1)))
          .as(name)
          .contains("pass", "fail");
      assertThat(shape.getMessages().stream().map(Node::getLiteralLanguage))
          .as(name)
          .containsExactlyInAnyOrder("en", "hu");
    }
  }

  @Test
  void onlyWhatTheModelForbidsIsAViolation() {
    for (List<String> row : EXAMPLES) {
      for (Finding finding : findings(VALIDATOR, row.get(2))) {
        boolean forbidden =
            finding
                .rule()
                .matches(
                    "disjoint-.*|person-or-.*|one-(?!source-work).*"
                        + "|missing-(carrier|media-type|unitary-.*|content-.*|appellation)");
        assertThat(finding.isViolation()).as(finding.rule()).isEqualTo(forbidden);
      }
    }
  }

  @Test
  void aWholeDescriptionDrawsNothingAndWhatItRefersToNeedsNothing() {
    assertThat(
            rules(
                """
                :m isbdm:P1028 "Emma, Jane Austen" ; isbdm:P1257 :heading ; isbdm:P1254 :penguin ;
                  isbdm:P1213 :london ; isbdm:P1210 "1971" ; isbdm:P1014 :series ; isbdm:P1220 :w ;
                  isbdm:P1022 rdact:1049 ; isbdm:P1218 rdamt:1007 ; isbdm:P1264 rdaco:1020 ;
                  isbdm:P1262 rdami:1001 .
                :heading lrmer:E9A2 "Emma (1971; Penguin Books; volume)" .
                """))
        .isEmpty();
  }

  @Test
  void everyPairThatTheOntologyCallsDisjointIsRefused() {
    ONTOLOGY
        .graph()
        .find(Node.ANY, OWL2.disjointWith.asNode(), Node.ANY)
        .forEach(
            pair ->
                assertThat(
                        findings(
                            VALIDATOR,
                            ":x a <%s>, <%s> .".formatted(pair.getSubject(), pair.getObject())))
                    .as(pair.toString())
                    .anyMatch(Finding::isViolation));
  }

  @Test
  void everyCardinalityAndClosedVocabularyOfTheOntologyHasAShape() {
    Graph shapes = ShapesGraph.standard();
    Node toOne = NodeFactory.createLiteralString("M:1");
    assertThat(ONTOLOGY.subjects(Col.term("cardinality"), toOne))
        .hasSize(9)
        .allMatch(property -> shapes.contains(Node.ANY, SHACL.path, property));
    for (Node element : ONTOLOGY.subjects(Col.term("valueVocabulary"), Node.ANY)) {
      assertThat(rules(":m <%s> 'made up' .".formatted(element)).toString().contains("unknown-"))
          .as(element.getURI())
          .isEqualTo(Values.standard().isClosed(element));
    }
  }

  @Test
  void anyStatementOrAttributeMakesTheMandatoryElementsApplyAndNothingElseDoes() {
    Node category = Col.term("elementCategory");
    for (Node element : ONTOLOGY.subjects(category, Node.ANY)) {
      String kind = ONTOLOGY.objects(element, category).get(0).getLiteralLexicalForm();
      List<String> rules = rules(":m <%s> 'x' .".formatted(element));
      assertThat(rules.contains("missing-appellation") || rules.contains("missing-carrier"))
          .as(element.getURI().substring(Isbdm.NS.length()))
          .isEqualTo(kind.equals("statement") || kind.equals("attribute"));
    }
  }

  @Test
  void exactlyOneCheckDigitIsRightForAnyNumber() {
    Random random = new Random(2108);
    for (int round = 0; round < 10; round++) {
      String digits = "%09d".formatted(random.nextInt(1_000_000_000));
      assertOnlyAccepts("isbn", digits, moduloEleven(digits));
      assertOnlyAccepts("issn", digits.substring(2), moduloEleven(digits.substring(2)));
      assertOnlyAccepts("isbn", "978" + digits, moduloTen("978" + digits));
    }
  }

  private static void assertOnlyAccepts(String scheme, String stem, char expected) {
    String nomen = ":n lrmer:R13i :m ; lrmer:E9A1 col:%s ; lrmer:E9A2 '%s%c' .";
    assertThat(
            "0123456789X"
                .chars()
                .filter(last -> rules(nomen.formatted(scheme, stem, last)).isEmpty()))
        .as(stem)
        .containsExactly((int) expected);
  }

  private static char moduloEleven(String stem) {
    int sum = 0;
    for (int at = 0; at < stem.length(); at++) {
      sum += (stem.length() + 1 - at) * (stem.charAt(at) - '0');
    }
    return "0123456789X".charAt(Math.floorMod(-sum, 11));
  }

  private static char moduloTen(String stem) {
    int sum = 0;
    for (int at = 0; at < stem.length(); at++) {
      sum += (at % 2 == 0 ? 1 : 3) * (stem.charAt(at) - '0');
    }
    return (char) ('0' + Math.floorMod(-sum, 10));
  }

  private static String placeWithNames(int count) {
    return IntStream.range(0, count)
        .mapToObj(number -> "'name " + number + "'")
        .collect(Collectors.joining(", ", ":x a lrmer:E10 ; lrmer:R13 ", " ."));
  }

  private static List<String> rules(String turtle) {
    return findings(VALIDATOR, turtle).stream().map(Finding::rule).toList();
  }
}

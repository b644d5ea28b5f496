package colophon.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.Bundled;
import colophon.model.UsageException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.junit.jupiter.api.Test;

class CompletenessProfileTest {
  private static final List<CompletenessProfile.Coverage> COVERAGE =
      CompletenessProfile.named("frbr-basic")
          .measure(
              Graphs.entail(
                  Graphs.turtle(
                      """
                      :book isbdm:P1028 "Emma" ; isbdm:P1038 :title ; isbdm:P1213 :london ;
                        isbdm:P1014 :series .
                      :map isbdm:P1022 rdact:1048 ; isbdm:P1264 rdaco:1002 ; lrmer:R3i :drawing .
                      :drawing lrmer:E3A5 "1:25,000" .
                      :inFrbr frbrer:P3020 "Emma" ; frbrer:P3023 "volume" .
                      """)));

  @Test
  void anElementIsCountedOverTheManifestationsThatAreDescribed() {
    assertThat(counts("title proper")).isEqualTo("2 of 3");
    assertThat(counts("place of publication or distribution")).isEqualTo("1 of 3");
  }

  @Test
  void anElementOfOneMaterialIsNotAskedOfAnother() {
    assertThat(counts("scale")).isEqualTo("1 of 1");
    assertThat(counts("frequency")).isEqualTo("0 of 0");
  }

  @Test
  void theTableGivesEachElementUnderItsArea() {
    assertThat(CompletenessProfile.table(COVERAGE).stream().map(line -> line.replaceAll(" +", " ")))
        .containsSubsequence(
            "Title and statement of responsibility",
            " title proper 2 of 3 66%",
            " edition statement * 0 of 3 0%",
            " numbering (serials) 0 of 0 -");
  }

  @Test
  void anUnknownProfileIsAnsweredWithTheKnownOnes() {
    assertThatThrownBy(() -> CompletenessProfile.named("frbr"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("frbr-basic");
  }

  @Test
  void everyTermAndMaterialThatAProfileNamesExists() {
    List<List<String>> materials = Bundled.rows("shapes/profiles/materials.tsv");
    List<List<String>> elements = Bundled.rows("shapes/profiles/frbr-basic.tsv");
    assertThat(materials.stream().map(List::getFirst))
        .containsAll(elements.stream().map(row -> row.get(2)).toList());
    Stream<Node> terms =
        Stream.concat(materials.stream(), elements.stream())
            .flatMap(row -> ProfileElementTest.parse(row.getLast()).signs().stream())
            .flatMap(
                sign ->
                    Stream.concat(
                        sign.values().stream(),
                        sign.path().reads(ShapePath.self()).map(ShapeDependency::property)));
    assertThat(terms.filter(term -> !Graphs.ONTOLOGY.graph().contains(term, null, null)))
        .isSubsetOf(Set.of(FOAF.primaryTopic.asNode()));
  }

  private static String counts(String element) {
    return COVERAGE.stream()
        .filter(each -> each.element().equals(element))
        .map(each -> each.present() + " of " + each.applicable())
        .findFirst()
        .orElseThrow();
  }
}

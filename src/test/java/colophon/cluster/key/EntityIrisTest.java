package colophon.cluster.key;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntityIrisTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  (DLC)n79-32879 | http://id.loc.gov/authorities/names/n79032879
  (DLC)n  79032879 | http://id.loc.gov/authorities/names/n79032879
  https://lccn.loc.gov/n79-32879 | http://id.loc.gov/authorities/names/n79032879
  https://id.loc.gov/authorities/names/n79032879.html | http://id.loc.gov/authorities/names/n79032879
  https://id.loc.gov/authorities/names/n79032879-781 | http://id.loc.gov/authorities/names/n79032879-781
  https://id.loc.gov/rwo/agents/n79032879.html | http://id.loc.gov/rwo/agents/n79032879
  https://www.wikidata.org/wiki/Q36322 | http://www.wikidata.org/entity/Q36322
  https://viaf.org/viaf/102333412/#Austen,_Jane | http://viaf.org/viaf/102333412
  http://d-nb.info/gnd/118505173/about/html | https://d-nb.info/gnd/118505173
  http://www.isni.org/0000 0001 2283 635X | https://isni.org/isni/000000012283635X
  """)
  void aNumberOrAPageStandsForItsEntity(String cited, String iri) {
    assertThat(EntityIris.of(cited)).contains(iri);
    assertThat(Identifier.parse(cited)).isEqualTo(Identifier.parse(iri));
  }

  @Test
  void anUnknownAuthorityHasNoIri() {
    assertThat(EntityIris.of("(SzBib)77")).isEmpty();
  }
}

package colophon.isbdm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class AccessPointTemplateTest {
  @Test
  void qualifiersFollowTheTitleInTheOrderOfTheTemplate() {
    assertThat(
            AccessPointTemplate.manifestation(
                "Észak és Dél",
                List.of("2008"),
                List.of("Lazi Könyvkiadó"),
                List.of("kötet"),
                List.of("kötött")))
        .isEqualTo("Észak és Dél (2008; Lazi Könyvkiadó; kötet; kötött)");
  }

  @Test
  void anUnknownQualifierIsLeftOutAndSeveralValuesAreJoinedByAPlus() {
    assertThat(
            AccessPointTemplate.manifestation(
                "Mojo",
                List.of(" "),
                List.of(),
                List.of("volume", "audio disc", "volume"),
                List.of()))
        .isEqualTo("Mojo (volume + audio disc)");
    assertThat(
            AccessPointTemplate.manifestation("Mojo", List.of(), List.of(), List.of(), List.of()))
        .isEqualTo("Mojo");
  }

  @Test
  void theWordAfterAnInitialArticleTakesItsCapital() {
    assertThat(AccessPointTemplate.filingTitle("L’incendie", 2)).isEqualTo("Incendie");
    assertThat(AccessPointTemplate.filingTitle("Az ember tragédiája", 3))
        .isEqualTo("Ember tragédiája");
  }

  @Test
  void aNonfilingCountThatCutsAWordIsIgnored() {
    assertThat(AccessPointTemplate.filingTitle("Theatre", 4)).isEqualTo("Theatre");
    assertThat(AccessPointTemplate.filingTitle("The", 4)).isEqualTo("The");
  }
}

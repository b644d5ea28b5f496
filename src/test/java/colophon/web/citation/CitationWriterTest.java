package colophon.web.citation;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.web.citation.EditionCitation.Medium;
import colophon.web.citation.EditionCitation.Part;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CitationWriterTest {
  private static final EditionCitation AWKWARD =
      new EditionCitation(
          Medium.BOOK,
          Map.of(
              Part.TITLE, List.of("50% of {\\input x &\nER  - y"),
              Part.AUTHOR, List.of("Fish and Wildlife Service", "Orr, Ada")),
          Set.of("Fish and Wildlife Service"));

  @Test
  void aTitleCannotEndARecordOrRunAsTex() {
    assertThat(CitationWriter.ris(AWKWARD).lines().filter(line -> line.startsWith("ER")))
        .hasSize(1);
    assertThat(CitationWriter.bibtex(AWKWARD))
        .contains("title = {50\\% of \\textbraceleft{}\\textbackslash{}input x \\& ER - y}");
  }

  @Test
  void aBodysNameStaysInOnePiece() {
    assertThat(CitationWriter.bibtex(AWKWARD))
        .contains("author = {{Fish and Wildlife Service} and Orr, Ada}");
    assertThat(CitationWriter.contextObject(AWKWARD))
        .contains("&rft.aucorp=Fish+and+Wildlife+Service&rft.au=Orr%2C+Ada");
  }
}

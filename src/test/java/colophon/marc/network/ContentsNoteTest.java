package colophon.marc.network;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.DataField;
import colophon.marc.authority.Catalogue;
import colophon.search.SearchIndex;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContentsNoteTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          $aEbb / A. Hale ; with B. Old -- Flow (4:35) -- Is it high?           | Ebb+Flow+Is it high?
          $av. 1. Ebb (368 p.) --v. 2. Flow ; Neap -- [pt. 3] Spring tide.      | Ebb+Flow+Neap+Spring tide
          $aEbb.--The sea--a requiem.--920 special.                             | Ebb+The sea--a requiem+920 special
          $aContents: Ebb. Originally published: 1931 - Side by side - Book I love | Ebb+Side by side+Book I love
          $g1.$tEbb /$rA. Hale --$g2.$tFlow$g(4:35) --$tV for vessel.           | Ebb+Flow+V for vessel
          $aBased on a story by Ann Hale.                                       | ~~
          """)
  void aTitleLosesItsNumberingItsAuthorAndItsExtent(String subfields, String titles) {
    assertThat(String.join("+", ContentsNote.titles(DataField.parse("505 0#" + subfields))))
        .isEqualTo(titles);
  }

  @Test
  void aSearchFindsTheCollectionAfterTheStoryItselfAndBeforeChanceWords() {
    try (Catalogue catalogue = new Catalogue()) {
      catalogue.load(
          "100 1#$aHale, Ann. | 245 10$aHigh water",
          "100 1#$aHale, Ann. | 245 10$aRiver tales | 505 0#$aEbb -- High water -- Flow.",
          "100 1#$aOld, Bo. | 245 10$aPlumbing | 500 ##$aOn water under high pressure.");
      try (SearchIndex index = SearchIndex.open(catalogue.store())) {
        assertThat(index.search("high water", Map.of(), 0, 5).groups())
            .map(
                group ->
                    catalogue
                        .select("?x", "<" + group.entity().getURI() + "> rdfs:label ?x")
                        .getFirst()
                        .getLiteralLexicalForm())
            .containsExactly("High water", "River tales", "Plumbing");
      }
    }
  }
}

package colophon.cluster.key;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Mention;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameMentionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Austen, Jane, 1775-1817                  | austen jane, 1775-
          AUSTEN, JANE (1775–1817)                 | austen jane, 1775-
          Rejtő Jenő 1905-1943                     | rejto jeno, 1905-
          Tolkien, J.R.R. (John Ronald), 1892-1973 | tolkien j r r, 1892-
          Scott, Walter, Sir, 1771-1832            | scott walter, 1771-
          Murfin, Jane, d.1955-                    | murfin jane, -1955
          Smith, John, b. 1950                     | smith john, 1950-
          Smith, John, fl. 1600-1620               | smith john, active 1600 1620
          Aristotle, 384-322 B.C.                  | aristotle, 384-
          50 Cent (Musician), 1975-                | 50 cent, 1975-
          King, Martin Luther, Jr., 1929-1968      | king martin luther jr, 1929-
          Przedpełska, Anna                        | przedpelska anna
          O'Brien, Flann                           | obrien flann
          """)
  void aPersonIsNamedByTheFoldedNameAndTheYearOfBirth(String heading, String key) {
    assertThat(NameMentions.person(heading).keys().get(0).text()).isEqualTo(key);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Austen, Jane, 1775-1817                       | . | Emma
          Murakami, Haruki, 1949-                       | . | Kaze no uta o kike
          Milne, Alan Alexander, 1882-1956              | , | Winnie-the-Pooh
          Greenberg, Jane                               | . | The semantic web
          Tolkien, J. R. R. (John Ronald), 1892-1973    | . | The hobbit
          Forster, E. M                                 | . | A passage to India
          Orwell, George, 1903-1950                     | . | 1984
          """)
  void anAccessPointGivesTheKeyOfItsCreatorAndTitle(String name, String stop, String title) {
    Mention built =
        WorkMentions.of(
            new WorkMentions.Creator(NameMentions.person(name), null),
            title,
            "",
            MentionRank.PLAIN);

    assertThat(WorkMentions.cited(name + stop + " " + title).keys().get(0).id())
        .isEqualTo(built.keys().get(0).id());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (DLC)n  79032879       | https://id.loc.gov/authorities/names/n79032879.html
          (DE-588)118505173      | http://d-nb.info/gnd/118505173
          (OCoLC)fst00032929     | (uri) http://id.worldcat.org/fast/32929
          (OCoLC)ocm00012345     | (OCoLC)12345
          (isni)0000 0001 2283   | https://isni.org/isni/000000012283
          """)
  void anIdentifierIsTheSameHoweverItIsWritten(String one, String other) {
    assertThat(Identifier.parse(one)).isPresent().isEqualTo(Identifier.parse(other));
  }

  @Test
  void aPlaceholderIsNoIdentifier() {
    assertThat(List.of("(OCoLC)0", "(DLC)", "", "123"))
        .allMatch(text -> Identifier.parse(text).isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1999                 | 1999-01-01/1999-12-31
          [ca. 1940]           | 1940-01-01/1940-12-31
          199u                 | 1990-01-01/1999-12-31
          19--                 | 1900-01-01/1999-12-31
          1914-18              | 1914-01-01/1918-12-31
          1950-                | 1950-01-01/..
          1945/03/26           | 1945-03-26/1945-03-26
          1945. 3. 6.          | 1945-03-06/1945-03-06
          26 Mar 1945          | 1945-03-26/1945-03-26
          March 26, 1945       | 1945-03-26/1945-03-26
          1945. március 26.    | 1945-03-26/1945-03-26
          1945/46              | 1945-01-01/1946-12-31
          2020-02              | 2020-02-01/2020-02-29
          17751216             | 1775-12-16/1775-12-16
          3. század            | 0201-01-01/0300-12-31
          384-322 B.C.         | -0384-01-01/-0322-12-31
          Civil War, 1861-1865 | 1861-01-01/1865-12-31
          1945 utáni időszak   | 1945-01-01/..
          War of 1812, 1812-1815 | 1812-01-01/1815-12-31
          Campaigns of 1813-1814 | 1813-01-01/1814-12-31
          To 1500              | ../1500-12-31
          """)
  void aDateStandsForItsFirstAndLastDay(String text, String period) {
    assertThat(DateRange.find(text).map(DateRange::toString)).contains(period);
  }

  @Test
  void aPeriodWithoutAYearHasNoBounds() {
    assertThat(List.of("középkor", "uuuu", "-", "n.d."))
        .allMatch(text -> DateRange.find(text).isEmpty());
  }

  @Test
  void accentsTellSubjectsApartButNotNames() {
    assertThat(NameMentions.concept("kór", "").keys())
        .isNotEqualTo(NameMentions.concept("kor", "").keys());
    assertThat(NameMentions.concept("C++", "").keys())
        .isNotEqualTo(NameMentions.concept("C", "").keys());
    assertThat(NameMentions.person("Brontë, Anne").keys())
        .isEqualTo(NameMentions.person("Bronte, Anne").keys());
  }

  @Test
  void anExpressionsAccessPointIsReadInAnyLanguageOfCataloguing() {
    ExpressionKey.Cited croatian =
        ExpressionKey.parse("Milne, A. A. Pooh (texte; hrvatski; Pervan, Mia)");

    assertThat(croatian)
        .isEqualTo(ExpressionKey.parse("Milne, A. A. Pooh (text; Croatian; Pervan, Mia)"));
    assertThat(croatian.work()).isEqualTo("Milne, A. A. Pooh");
    assertThat(croatian.realization().languages()).containsExactly("hrv");
  }
}

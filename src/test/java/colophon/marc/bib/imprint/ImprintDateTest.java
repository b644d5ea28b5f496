package colophon.marc.bib.imprint;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.model.Isbdm;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImprintDateTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [1951?]                       | P1210 1951
          [ca. 1940]                    | P1210 1940
          c. 1940                       | P1210 1940
          [1940 körül]                  | P1210 1940
          July 17, 1953                 | P1210 1953
          2005-10-12                    | P1210 2005
          [194-?]                       | P1210 194-
          [19--]                        | P1210 19--
          1999-2003                     | P1210 1999-2003
          1914-18                       | P1210 1914-1918
          1988-                         | P1210 1988-
          [199-]-                       | P1210 1990-
          1990-<1995>                   | P1210 1990-
          [between 1906 and 1912]       | P1210 1906-1912
          [1971 or 1972]                | P1210 1971-1972
          [after 1990, before 1995]     | P1210 1990-1995
          [not before 1850]             | P1210 1850-
          [not after 1850]              | P1210 -1850
          [1995 előtt]                  | P1210 -1995
          1980 [i.e. 1981]              | P1210 1981
          2547 [2004]                   | P1210 2004
          MDCCXL [1740]                 | P1210 1740
          cop. 2008                     | P1244 2008
          ℗1996                         | P1244 1996
          1990, c1985                   | P1210 1990; P1244 1985
          c1985 [1986]                  | P1244 1985; P1210 1986
          1975, 1979 printing           | P1210 1975; P1114 1979
          [n.d.]                        | ''
          5760                          | ''
          """)
  void anImprintGivesTheYearsThatItMeans(String subfield, String dates) {
    assertThat(
            ImprintDate.allIn(subfield, Isbdm.dateOfPublication).stream()
                .map(date -> date.property().getLocalName() + " " + date.text())
                .collect(Collectors.joining("; ")))
        .isEqualTo(dates);
  }
}

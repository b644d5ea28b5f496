package colophon.marc.bib.field;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IsbdPunctuationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Emma /                | Emma
          Emma. :               | Emma
          Who am I? /           | Who am I?
          World War II.         | World War II
          It wasn't.            | It wasn't
          The 1990s.            | The 1990s
          And then ...          | And then ...
          Programming in C++ /  | Programming in C++
          Tolkien, J.R.R.,      | Tolkien, J.R.R.
          Sandagdorj, É.        | Sandagdorj, É.
          Ithaca, N.Y. :        | Ithaca, N.Y.
          Ann Lee, Ph.D.        | Ann Lee, Ph.D.
          Smith & Co.,          | Smith & Co.
          2. kiad.              | 2. kiad.
          23 cm. +              | 23 cm
          Amazon.com.           | Amazon.com
          19 cm. -              | 19 cm
          3d ed. --             | 3d ed.
          1988-                 | 1988-
          初 版.                 | 初 版
          http://example.org/   | http://example.org/
          """)
  void finalMarksGoButAbbreviationsAndInitialsKeepTheirStop(String value, String bare) {
    assertThat(IsbdPunctuation.strip(value)).isEqualTo(bare);
  }
}

package colophon.marc.local;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import colophon.model.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleFileTest {
  private static List<Problem> problems(String text) {
    List<Problem> problems = new ArrayList<>();
    LocalRules.read(Map.of("local.tsv", text), problems::add);
    return problems;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rule\tfield\tsubfields\nhide\t090\nhide\t949\tpq",
        "Our rules;;\r\n;;\r\nRule;Field;Subfields\r\n\"# prices; notes\";;\r\nHide;90;\r\nhide;949;$p $q\r\n",
        "sep=,\nsubfields,tags,rule,\n,090,hide,\n\"p,q\",949\u00a0, hide ,",
        "rule\tfield\rhide\t09x\r\rrule\tfield\tsubfields\rhide\t949\tpq\r\u001a"
      })
  void aFileMeansTheSameHoweverItWasSaved(String text) {
    assertThat(problems(text)).isEmpty();
    RuleSet rules = LocalRules.read(Map.of("local.tsv", text), problem -> {}).of("main");
    assertThat(rules.withoutHidden(MarcRecord.parse("090 ##$aX\n949 ##$i1$p2$q3")))
        .isEqualTo(MarcRecord.parse("949 ##$i1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          hid|590                                => no rule 'hid'
          hide 590                               => not with spaces
          |590                                   => 'rule' is empty
          hide                                   => needs a value in the column 'field'
          hide||590                              => needs a value in the column 'field'
          hide|590||item                         => no use for 'item'
          hide|590$a                             => not a tag
          hide|008                               => control field
          hide|24X                               => cannot be hidden
          hide|590|all                           => in it twice
          note|599|A                             => small letters
          note|599                               => 'subfields'
          note|599|a|book                        => not work, expression
          note|599|a||isbdm:P9999                => no term isbdm:P9999
          note|599|a||my:note                    => known prefix
          note|599|a|work|isbdm:P1207            => property of the manifestation
          note|599|a|work|lrmer:R5               => kind of value
          note|599|a||lrmer:E9A2                 => not a property of a work
          agent|799|a||isbdm:P1207               => kind of value
          number|935|a||isbdm:P1111              => 'detail'
          each|599|a||||(a                       => not a regular expression
          each|599|a||||"a                       => quotation mark
          each|852|x                             => not public
          status|949|s                           => No row makes field 949 an item
          record-number|907|ab                   => one subfield
          like|696|||||||999                     => not one field that Colophon maps
          role|||||||rajz|xyz                    => not a MARC relator
          clue|||||||rajz|ill|klingon1           => language code
          source|||||||my library                => my library
          hide|590|||||||||x                     => under no column
          hide|9XX~barcode|949|i                 => hidden by local.tsv, line 2
          barcode|949|i~barcode|949|p            => already gives the barcode
          """)
  void aBadRowIsRefusedWithItsLineAndCause(String rows, String cause) {
    String text = "rule|field|subfields|on|property|detail|pattern|words|means|languages~" + rows;
    assertThat(problems(text.replace('|', '\t').replace('~', '\n')))
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.place())
                  .isEqualTo("local.tsv, line " + text.split("~", -1).length);
              assertThat(problem.message()).contains(cause);
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "hide\t590",
        "hide\t590\nrule\tfield",
        "rule\tfield\tsubfeilds",
        "rule\tfield\ttag"
      })
  void aMissingOrWrongHeaderIsRefused(String text) {
    assertThat(problems(text)).singleElement().matches(Problem::refuses);
  }

  @Test
  void aWordIsNotReadAsAListOfCodes() {
    assertThat(problems("rule,field,ind1,subfields\nhide,590,blank\nhide,590,,any")).hasSize(2);
  }

  @Test
  void everyRowOfColophonsOwnTableIsARule() {
    assertThat(problems(Bundled.text("marc/bib/fields.tsv"))).isEmpty();
  }

  @Test
  void theManualsExamplesAreSound() throws IOException {
    List<String> examples =
        Pattern.compile("(?s)```tsv\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/rules.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(examples).isNotEmpty().allSatisfy(text -> assertThat(problems(text)).isEmpty());
  }
}

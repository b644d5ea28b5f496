package colophon.marc.heading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import colophon.cluster.key.TextFolding;
import colophon.marc.DataField;
import colophon.marc.MarcRecord;
import colophon.model.Bundled;
import colophon.model.Description;
import colophon.model.Kind;
import colophon.model.SourceRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class WorkIdentityTest {
  @TestFactory
  Stream<DynamicTest> eachCaseGroupsAsItsRuleSays() {
    Map<String, List<MarcRecord>> cases = new LinkedHashMap<>();
    List<MarcRecord> records = new ArrayList<>();
    for (String line : Bundled.lines("marc/heading/work-cases.txt")) {
      if (Character.isLowerCase(line.charAt(0))) {
        records = new ArrayList<>();
        cases.put(line, records);
      } else {
        records.add(record(line));
      }
    }
    return cases.entrySet().stream()
        .map(it -> dynamicTest(it.getKey(), () -> check(it.getKey(), it.getValue())));
  }

  @Test
  void neitherAnEditionNorADateRenamesAWork() {
    MarcRecord first = record("100 1#$aMann, Thomas | 245 14$aDer Zauberberg");
    List<MarcRecord> all =
        List.of(
            first,
            record(
                "100 1#$aMann, Thomas,$d1875-1955$0(DLC)n79063767 | 245 14$aDer Zauberberg :$bRoman"),
            record(
                "100 1#$aMann, Thomas | 240 10$aZauberberg.$lEnglish | 245 14$aThe magic mountain"));

    assertThat(Grouped.works(all)).containsOnly(Grouped.works(List.of(first)).get(0));
  }

  @Test
  void anIdentifierJoinsWorksAcrossFormsOfTheAuthorsName() {
    assertThat(
            Set.copyOf(
                Grouped.works(
                    List.of(
                        record("100 1#$aChekhov, Anton$0(viaf)95216565 | 245 10$aIvanov"),
                        record(
                            "100 1#$aCsehov, Anton$1http://viaf.org/viaf/95216565 | 245 10$aIvanov")))))
        .hasSize(1);
  }

  @Test
  void theContentSaysWhatSortOfWorkAndExpressionItIs() {
    assertThat(content("100 1#$aKeats, John | 245 10$aSelected poems").aggregate()).isTrue();
    assertThat(content("100 1#$aKeats, John | 245 10$aEndymion"))
        .matches(it -> it.original() && !it.aggregate());
    assertThat(content("041 1#$ahun$heng | 245 10$aEmma"))
        .matches(it -> it.translation() && !it.original());
    assertThat(content("LDR 00000nas | 245 00$aNature").serial()).isTrue();
    assertThat(content("041 0#$aengfre | 245 00$aX").realization().languages())
        .containsExactly("eng", "fre");
    assertThat(content("041 0#$aFrench | 245 00$aX").realization().languages())
        .containsExactly("fre");
  }

  @Test
  void filingSignsLeaveTheTextAndAreCountedInTheIndicator() {
    MarcRecord marked =
        record("100 1#$aKleist, Heinrich \u0098von\u009c | 245 10$a<<Der>> Findling$b1 << 2");

    assertThat(FilingMarks.removeFrom(marked))
        .isEqualTo(record("100 1#$aKleist, Heinrich von | 245 14$aDer Findling$b1 << 2"));
  }

  @Test
  void anEnglishWordIsNotTakenForAnotherLanguagesArticle() {
    assertThat(
            Stream.of("I sing the body electric", "I, Claudius", "I promessi sposi")
                .map(TextFolding::title))
        .containsExactly("i sing the body electric", "i claudius", "promessi sposi");
  }

  @Test
  void aVocabularyIsTheSameInEachOfItsLanguages() {
    assertThat(heading("650 #7$aaika$2yso/fin").scheme()).isEqualTo("yso");
  }

  @Test
  void aNumberAfterEachPartOfAHeadingIdentifiesNoneOfIt() {
    assertThat(heading("650 #6$aPoissons$0(CaQQLa)1$vPartitions.$0(CaQQLa)2").identifiers("main"))
        .isEmpty();
    assertThat(heading("650 #0$aFishes$vScores.$0(DLC)sh1").identifiers("main")).hasSize(1);
  }

  @Test
  void aNameLosesItsFinalStopUnlessAnAbbreviationOwnsIt() {
    assertThat(heading("710 2#$aNetLibrary, Inc.").name()).isEqualTo("NetLibrary, Inc.");
    assertThat(heading("100 1#$aAusten, Jane$d(1775-1817).$eauthor.").name())
        .isEqualTo("Austen, Jane, 1775-1817");
  }

  private static Heading heading(String field) {
    return new Heading(DataField.parse(field));
  }

  private static void check(String rule, List<MarcRecord> records) {
    List<String> works = Grouped.works(records);
    if (rule.startsWith("apart")) {
      assertThat(works).doesNotHaveDuplicates();
    } else if (rule.startsWith("two works")) {
      assertThat(Set.copyOf(works)).containsExactlyInAnyOrder(works.getFirst(), works.getLast());
    } else if (!rule.startsWith("two editions")) {
      assertThat(works).containsOnly(works.get(0));
    }
    Map<String, Kind> kinds = Map.of("expression", Kind.EXPRESSION, "edition", Kind.MANIFESTATION);
    kinds.forEach(
        (word, kind) -> {
          if (rule.startsWith("one " + word)) {
            assertThat(Set.copyOf(Grouped.first(records, kind))).hasSize(1);
            assertThat(Set.copyOf(Grouped.first(records, Kind.EXPRESSION))).hasSize(1);
          } else if (rule.startsWith("two " + word)) {
            assertThat(Grouped.first(records, kind)).doesNotHaveDuplicates();
          }
        });
  }

  private static MainContent content(String line) {
    SourceRecord source = new SourceRecord("main", "1", MarcRecord.MARC21, "");
    return new HeadingMentions(new Description.Builder(source), record(line)).content();
  }

  private static MarcRecord record(String line) {
    return MarcRecord.parse(line.replace(" | ", "\n"));
  }
}

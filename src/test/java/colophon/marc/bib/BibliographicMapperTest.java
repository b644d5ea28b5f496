package colophon.marc.bib;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.cluster.key.TextFolding;
import colophon.model.Col;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Mention;
import colophon.model.Ontology;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDFS;
import org.apache.jena.vocabulary.SKOS;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class BibliographicMapperTest {
  private static final List<String> AWKWARD =
      List.of(
          "",
          " ",
          ".",
          "[]",
          "(",
          ")",
          " : ",
          ";",
          "?",
          "-",
          "=",
          "a",
          "0",
          "1999",
          "19--",
          "1999-02-31",
          "eng",
          "engfre",
          "aut",
          "fmo",
          "0851705774",
          "1366-1698",
          "(OCoLC)1",
          "(DLC)",
          "880-01",
          "245-01",
          "100-01",
          "Emma",
          "Austen, Jane.",
          "Part of:",
          "Container of:",
          "Reproduction of:",
          "http://example.org/a",
          "http://example.org/%zz",
          "http://[",
          "Published by",
          "Distributed by",
          "Война",
          "𠮷",
          "2 v. (9 p.)",
          "$1\\");

  @TestFactory
  Stream<DynamicTest> eachExampleSaysWhatIsExpectedAndNothingElse() {
    return Example.all().stream()
        .map(
            example ->
                DynamicTest.dynamicTest(
                    example.rule(),
                    () -> assertThat(example.actualChanges()).isEqualTo(example.changes())));
  }

  @Test
  void aTitleAloneGivesAWorkAnExpressionAndEveryMandatoryElement() {
    assertThat(Mapped.of(Example.PLAIN).lines())
        .containsExactly(
            "E E3A1 col:original",
            "E R2i W",
            "E col:contentType <text>",
            "M P1012 E",
            "M P1022 <volume>",
            "M P1028 \"Emma\"",
            "M P1038 title\"Emma\"",
            "M P1218 <unmediated>",
            "M P1257 authorizedAccessPoint\"Emma (volume)\"",
            "M P1262 <single unit>",
            "M P1264 <text>",
            "W R13 title\"Emma\"",
            "record col:source \"main\"",
            "record foaf:primaryTopic M");
  }

  @Test
  void aRecordWithNothingToCallTheResourceByIsRefused() {
    assertThat(Mapped.of("001 7\n100 1#$aAusten, Jane.\n245 10$a.\n500 ##$aA note.").lines())
        .containsExactly("VIOLATION no-title");
  }

  @Test
  void noTwoRelatorsShareASpelling() {
    Ontology ontology = Ontology.standard();
    List<String> spellings =
        ontology.subjects(Col.term("roleLevel"), Node.ANY).stream()
            .flatMap(
                relator ->
                    Stream.of(RDFS.Nodes.label, SKOS.hiddenLabel.asNode())
                        .flatMap(naming -> ontology.objects(relator, naming).stream())
                        .map(label -> TextFolding.term(label.getLiteralLexicalForm()))
                        .distinct())
            .toList();
    assertThat(spellings).isNotEmpty().doesNotHaveDuplicates();
  }

  @Test
  void everyRelatorHasALevel() {
    for (Node relator : Ontology.standard().subjects(Col.term("roleLevel"), Node.ANY)) {
      assertThat(Mapped.of(Example.PLAIN + "700 1#$aLee, Ann$4" + relator.getLocalName()).lines())
          .anyMatch(line -> line.endsWith(relator.getLocalName() + " person[Lee, Ann]"));
    }
  }

  @Test
  void anyRecordWithATitleGetsItsMandatoryElementsAndNoEmptyValue() {
    Random random = new Random(4);
    List<String> tags =
        IntStream.range(10, 1000)
            .mapToObj(tag -> StringUtils.leftPad(String.valueOf(tag), 3, '0'))
            .filter(tag -> tag.equals("880") || !MappingRow.of(tag).isEmpty())
            .toList();
    for (int i = 0; i < 1500; i++) {
      String record = randomRecord(random, tags);
      Description description = Mapped.of(record).description();
      assertThat(description.triples().stream().map(Triple::getPredicate))
          .as(record)
          .contains(
              Isbdm.categoryOfCarrier,
              Isbdm.mediaType,
              Isbdm.categoryOfEmbodiedContent,
              Isbdm.authorizedAccessPoint)
          .containsOnlyOnce(Isbdm.unitaryStructure, Isbdm.titleProper);
      assertThat(description.triples().stream().map(Triple::getObject))
          .as(record)
          .noneMatch(value -> value.isLiteral() && value.getLiteralLexicalForm().isBlank());
      assertThat(description.things())
          .as(record)
          .noneMatch(thing -> thing instanceof Mention mention && mention.label().isBlank());
    }
  }

  private static String randomRecord(Random random, List<String> tags) {
    StringBuilder record = new StringBuilder("LDR 00000n");
    record.append(pick(random, "acegijkmoprt")).append(pick(random, "ams")).append('\n');
    record.append(Example.PLAIN);
    for (int field = 0; field < 25; field++) {
      String tag = tags.get(random.nextInt(tags.size()));
      String codes =
          MappingRow.of(tag).stream().map(MappingRow::subfields).collect(Collectors.joining())
              + "aeit01456";
      record.append(tag).append(' ').append(pick(random, "#0127")).append(pick(random, "#01247"));
      for (int count = random.nextInt(5); count >= 0; count--) {
        String value = AWKWARD.get(random.nextInt(AWKWARD.size()));
        record.append('$').append(pick(random, codes)).append(value.replace("$", "{dollar}"));
      }
      record.append('\n');
    }
    return record.toString();
  }

  private static char pick(Random random, String codes) {
    return codes.charAt(random.nextInt(codes.length()));
  }
}

package colophon.marc.network;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.authority.Catalogue;
import colophon.marc.bib.field.MappingTables;
import colophon.model.Bundled;
import colophon.model.Lrm;
import colophon.model.Ontology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;

/** Holds the tables of docs/lrm.md to what the mappers do. */
class LrmElementsPageTest {
  private static final Ontology ONTOLOGY = Ontology.standard();
  private static final Pattern TAG = Pattern.compile("\\b[X\\d]\\d\\d\\b");
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final String AUTHORITY = "A: ";

  private record Row(String id, String bibliographic, String authority, String examples) {
    boolean isGiven() {
      return !bibliographic.equals("none");
    }

    List<String> records() {
      return isGiven() ? List.of(examples.split(" ; ")) : List.of();
    }

    /** The element, its inverse, and all that is finer than either. */
    Set<Node> properties() {
      Node element = Lrm.term(id);
      return Stream.concat(
              Stream.of(element), ONTOLOGY.objects(element, OWL2.inverseOf.asNode()).stream())
          .flatMap(
              property ->
                  Stream.concat(
                      Stream.of(property),
                      ONTOLOGY.subjects(OWL2.equivalentProperty.asNode(), property).stream()))
          .flatMap(property -> ONTOLOGY.subProperties(property).stream())
          .collect(Collectors.toSet());
    }
  }

  @Test
  void everyAttributeAndRelationshipHasOneRow() throws IOException {
    List<String> elements =
        ONTOLOGY.subjects(RDFS.Nodes.label, Node.ANY).stream()
            .map(term -> term.toString().replace(Lrm.NS, ""))
            .filter(id -> id.matches("E\\d+A\\d+|R\\d+"))
            .distinct()
            .toList();
    assertThat(rows()).map(Row::id).hasSize(37 + 36).containsExactlyInAnyOrderElementsOf(elements);
  }

  @Test
  void eachExampleGivesItsElementAndNoneGivesOneThatIsSaidToBeLacking() throws IOException {
    List<Row> rows = rows();
    List<Node> lacking =
        rows.stream().filter(row -> !row.isGiven()).map(row -> Lrm.term(row.id())).toList();
    List<String> silent = new ArrayList<>();
    try (Catalogue catalogue = new Catalogue()) {
      for (Row row : rows) {
        for (String example : row.records()) {
          assertThat(catalogue.load(recordOf(example)).refused()).as(example).isZero();
          List<Node> stated =
              catalogue
                  .store()
                  .read(
                      view ->
                          Stream.concat(Stream.of(Lrm.term(row.id())), lacking.stream())
                              .filter(element -> view.graph().contains(Node.ANY, element, Node.ANY))
                              .toList());
          if (!stated.equals(List.of(Lrm.term(row.id())))) {
            silent.add(row.id() + " " + example);
          }
        }
      }
    }
    assertThat(silent).isEmpty();
  }

  @Test
  void eachFieldThatIsNamedIsInAMappingTableOrInAnExample() throws IOException {
    List<String> unproven = new ArrayList<>();
    for (Row row : rows()) {
      List<String> bibliographic = tagsInTable("marc/bib/fields.tsv", 6, row);
      List<String> authority = tagsInTable("marc/authority/fields.tsv", 4, row);
      if (!row.isGiven()) {
        assertThat(bibliographic).as(row.id()).isEmpty();
        assertThat(authority).as(row.id()).isEmpty();
      }
      for (String example : row.records()) {
        fieldsOf(example)
            .forEach(
                field ->
                    (example.startsWith(AUTHORITY) ? authority : bibliographic)
                        .add(field.substring(0, 3)));
      }
      Stream.concat(
              missing(row.bibliographic(), bibliographic), missing(row.authority(), authority))
          .forEach(tag -> unproven.add(row.id() + " " + tag));
    }
    assertThat(unproven).isEmpty();
  }

  private static Stream<String> missing(String cell, List<String> known) {
    return TAG.matcher(cell)
        .results()
        .map(MatchResult::group)
        .filter(tag -> known.stream().noneMatch(each -> each.matches(tag.replace('X', '.'))));
  }

  private static List<String> tagsInTable(String table, int column, Row row) {
    Set<Node> properties = row.properties();
    return Bundled.rows(table).stream()
        .filter(cells -> properties.contains(MappingTables.term(cells.get(column))))
        .flatMap(cells -> Stream.of(cells.getFirst().split(" ")))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** All have one number, so that each replaces the one before. */
  private static String recordOf(String example) {
    String fields = "001 1 | " + String.join(" | ", fieldsOf(example));
    if (example.startsWith(AUTHORITY)) {
      return "za " + fields;
    }
    return example.contains("`245") ? fields : fields + " | 245 14$aThe flood";
  }

  private static List<String> fieldsOf(String example) {
    return CODE.matcher(example).results().map(match -> match.group(1)).toList();
  }

  private static List<Row> rows() throws IOException {
    return Files.readAllLines(Path.of("docs", "lrm.md")).stream()
        .filter(line -> line.matches("\\| `[ER]\\d.*"))
        .map(line -> Stream.of(line.split("\\|")).map(String::strip).toList())
        .map(
            cells ->
                new Row(
                    fieldsOf(cells.get(1)).getFirst(), cells.get(2), cells.get(3), cells.get(4)))
        .toList();
  }
}

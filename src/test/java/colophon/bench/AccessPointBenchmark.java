package colophon.bench;

import colophon.isbdm.IsbdmMapper;
import colophon.isbdm.IsbdmTableReader;
import colophon.model.Description;
import colophon.model.Isbdm;
import colophon.model.Lrm;
import colophon.model.SourceRecord;
import colophon.model.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * Takes the authorized access points out of a table of descriptions, builds them again from the
 * template, and prints those that differ. The argument is the table, in UTF-8.
 */
public final class AccessPointBenchmark {
  private AccessPointBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    List<Unit> units = new ArrayList<>();
    new IsbdmTableReader(arguments[0], "main")
        .readText(Files.readString(Path.of(arguments[0])), List.of(), units::add);
    int compared = 0;
    int exact = 0;
    int extended = 0;
    for (Unit unit : units) {
      if (!(unit instanceof Unit.Put put) || !put.record().content().contains("\nP1257\t")) {
        continue;
      }
      List<String> given = accessPoints(put.record());
      String built = String.join("", accessPoints(withoutAccessPoints(put.record())));
      compared++;
      if (given.contains(built)) {
        exact++;
        continue;
      }
      extended += built.startsWith(given.getFirst().replaceFirst("\\)$", ";")) ? 1 : 0;
      System.out.printf(
          "%s%n  given %s%n  built %s%n", put.record().identity(), given.getFirst(), built);
    }
    System.out.printf(
        "%d of %d access points rebuilt exactly; %d more differ only by a last qualifier that we add%n",
        exact, compared, extended);
  }

  private static SourceRecord withoutAccessPoints(SourceRecord record) {
    String content =
        record
            .content()
            .lines()
            .filter(line -> !line.startsWith("P1257\t"))
            .collect(Collectors.joining("\n"));
    return new SourceRecord(record.source(), record.identity(), record.format(), content);
  }

  private static List<String> accessPoints(SourceRecord record) {
    Description description = IsbdmMapper.map(record);
    List<Node> nomens =
        description.triples().stream()
            .filter(triple -> triple.getPredicate().equals(Isbdm.authorizedAccessPoint))
            .map(Triple::getObject)
            .toList();
    return description.triples().stream()
        .filter(triple -> nomens.contains(triple.getSubject()))
        .filter(triple -> triple.getPredicate().equals(Lrm.hasNomenString))
        .map(triple -> triple.getObject().getLiteralLexicalForm())
        .toList();
  }
}

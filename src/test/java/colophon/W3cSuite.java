package colophon;

import colophon.model.Bundled;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.RDFList;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.vocabulary.RDF;

/**
 * One of the W3C's test suites, read from its archive. Its IRIs are only names, and never fetched.
 */
public final class W3cSuite {
  public static final String MANIFEST = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

  private static final String BASE = "http://suite.invalid/";

  private final Map<String, byte[]> files = new HashMap<>();

  public W3cSuite(String archive) throws IOException {
    try (TarArchiveInputStream in =
        new TarArchiveInputStream(
            new GZIPInputStream(Files.newInputStream(Shared.path("suites/" + archive))))) {
      for (TarArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        files.put(BASE + entry.getName().replaceFirst("^\\./", ""), in.readAllBytes());
      }
    }
  }

  /** The tests of a manifest and of those that it includes, each by its folder and its name. */
  public Map<String, Resource> tests(String manifest) {
    Map<String, Resource> tests = new LinkedHashMap<>();
    gather(BASE + manifest, tests);
    return tests;
  }

  public byte[] bytes(RDFNode file) {
    return Objects.requireNonNull(files.get(file.toString()), file.toString());
  }

  public String text(RDFNode file) {
    return new String(bytes(file), StandardCharsets.UTF_8);
  }

  /** Each reading has blank nodes of its own. */
  public Graph graph(RDFNode file) {
    return parse(file.toString());
  }

  /** The values of a property, with a list taken as its members. */
  public static List<RDFNode> values(RDFNode subject, String property) {
    return subject
        .asResource()
        .listProperties(subject.getModel().createProperty(property))
        .mapWith(Statement::getObject)
        .toList()
        .stream()
        .flatMap(
            value ->
                value.canAs(RDFList.class)
                    ? value.as(RDFList.class).asJavaList().stream()
                    : Stream.of(value))
        .toList();
  }

  public static RDFNode value(RDFNode subject, String property) {
    return values(subject, property).getFirst();
  }

  /** The tests that a table among the test resources lists, each with the rest of its row. */
  public static Map<String, List<String>> listed(String table) {
    return Bundled.rows(table).stream()
        .collect(Collectors.toMap(List::getFirst, row -> row.subList(1, row.size())));
  }

  private void gather(String iri, Map<String, Resource> tests) {
    Model model = ModelFactory.createModelForGraph(parse(iri));
    String folder =
        iri.substring(BASE.length(), iri.lastIndexOf('/') + 1).replaceFirst("^[^/]*/(tests/)?", "");
    for (Resource manifest :
        model
            .listSubjectsWithProperty(RDF.type, model.createResource(MANIFEST + "Manifest"))
            .toList()) {
      values(manifest, MANIFEST + "include").stream()
          .map(RDFNode::toString)
          .sorted()
          .forEach(each -> gather(each, tests));
      for (RDFNode test : values(manifest, MANIFEST + "entries")) {
        tests.put(folder + test.toString().replaceFirst(".*[#/]", ""), test.asResource());
      }
    }
  }

  private Graph parse(String iri) {
    return RDFParser.source(new ByteArrayInputStream(Objects.requireNonNull(files.get(iri), iri)))
        .lang(RDFLanguages.filenameToLang(iri))
        .base(iri)
        .errorHandler(ErrorHandlerFactory.errorHandlerNoWarnings)
        .toGraph();
  }
}

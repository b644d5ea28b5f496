package colophon.rdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.UsageException;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;

class RdfXmlWriterTest {
  private static final String EXPRESSIBLE =
      """
      @prefix : <http://example.org/> .
      @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
      :emma :title "  Emma\\r\\n\\t<1> & ]]> \\"2\\" "@en-GB, "", "<b>x</b>"^^rdf:XMLLiteral ;
        :by [ :name "Kőrösi 𠮷" ; :wrote :emma ] ;
        <http://other.example/v#see> <http://example.org/?a=1&b=2> ;
        rdf:_1 007 .
      """;

  @Test
  void anElementKeepsWhatRdfXmlCanExpressAndLeavesOutTheRest() {
    Graph all = parse(EXPRESSIBLE + ":emma :245 'a' ; rdf:li 'b' ; :p 'c'@he--rtl .", Lang.TURTLE);

    String xml = RdfXmlWriter.element(all.find().toList(), Map.of("ex", "http://example.org/"));

    assertThat(xml).startsWith("<rdf:RDF");
    assertThat(parse(xml, Lang.RDFXML).isIsomorphicWith(parse(EXPRESSIBLE, Lang.TURTLE)))
        .as(xml)
        .isTrue();
  }

  @Test
  void anExportRefusesAPropertyThatAParserWouldTakeForSyntax() {
    for (String name :
        List.of("rdf:li", "rdf:about", "rdf:bagID", "<http://www.w3.org/2000/xmlns/a>")) {
      Triple triple =
          parse(EXPRESSIBLE + ":x " + name + " 'b' .", Lang.TURTLE)
              .find(NodeFactory.createURI("http://example.org/x"), Node.ANY, Node.ANY)
              .next();
      RdfWriter writer = RdfWriter.open(RdfFormat.RDFXML, new ByteArrayOutputStream(), Map.of());

      assertThatThrownBy(() -> writer.accept(Quad.create(Quad.defaultGraphIRI, triple)))
          .isInstanceOf(UsageException.class)
          .hasMessageContaining(triple.getPredicate().getURI());
    }
  }

  private static Graph parse(String text, Lang lang) {
    return RDFParser.fromString(text, lang).toGraph();
  }
}

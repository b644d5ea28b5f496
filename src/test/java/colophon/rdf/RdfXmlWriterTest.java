package colophon.rdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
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

  private static Graph parse(String text, Lang lang) {
    return RDFParser.fromString(text, lang).toGraph();
  }
}

package colophon.web;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.input.InputOptions;
import colophon.input.Inputs;
import colophon.marc.authority.Catalogue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class IsbdmDownloadTest {
  private static final String BOOK =
      """
      =LDR  00000nam a2200000 i 4500
      =001  dl
      =008  070101s2007\\\\\\\\enk\\\\\\\\\\\\\\\\\\\\\\\\\\eng\\d
      =020  \\\\$a0140431012
      =110  2\\$aOwl Society.
      =245  10$a=1+1, "owls"; a sum /$cOwl Society.
      =264  \\1$aYork :$b@Home Press,$c2007.
      =500  \\\\$a'=quoted
      =500  \\\\$a="formula"
      =500  \\\\$a@Home
      """;
  private static final String ROWS =
      """
      ?r dcterms:identifier ?id ; foaf:primaryTopic ?m . FILTER(STRSTARTS(?id, '%s'))
      ?m ?p ?o . FILTER(STRSTARTS(STR(?p), STR(isbdm:)) && ?p NOT IN (isbdm:P1006, isbdm:P1007))
      OPTIONAL { ?o rdfs:label ?label } BIND(CONCAT(STR(?p), ' ', COALESCE(?label, STR(?o))) AS ?row)""";

  @Test
  void aMarcRecordLoadsBackFromEachFormatAndHoldsNoFormula() throws Exception {
    try (DemoSite site = new DemoSite();
        HttpClient client = HttpClient.newHttpClient();
        Catalogue original = new Catalogue()) {
      site.load("book.mrk", BOOK);
      original.load(input(BOOK.getBytes(StandardCharsets.UTF_8)));
      String iri = original.select("?m", "?m a lrmer:E4").getFirst().getURI();
      String page = site.url(URI.create(iri).getPath().substring(1) + ".html");
      assertThat(new String(get(client, page), StandardCharsets.UTF_8)).contains("table=xlsx");
      assertThat(new String(get(client, page + "?table=csv"), StandardCharsets.UTF_8))
          .contains("\"'=1+1", "\"'@Home\"")
          .doesNotContainPattern(",\"[=@+-]");

      for (String query : List.of("xlsx", "csv", "tsv", "csv&lang=hu")) {
        try (Catalogue copy = new Catalogue()) {
          assertThat(copy.load(input(get(client, page + "?table=" + query))).stored()).isOne();
          assertThat(copy.select("?row", ROWS.formatted("isbdm-")))
              .as(query)
              .hasSizeGreaterThan(20)
              .containsExactlyInAnyOrderElementsOf(original.select("?row", ROWS.formatted("dl")));
          assertThat(copy.has("?w lrmer:R5 [Owl Society] .")).isTrue();
        }
      }
    }
  }

  private static Inputs input(byte[] file) {
    return Inputs.of("upload", new ByteArrayInputStream(file), InputOptions.into("main"));
  }

  private static byte[] get(HttpClient client, String url)
      throws IOException, InterruptedException {
    return client
        .send(
            HttpRequest.newBuilder(URI.create(url)).build(),
            HttpResponse.BodyHandlers.ofByteArray())
        .body();
  }
}

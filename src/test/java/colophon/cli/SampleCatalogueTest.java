package colophon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.Shared;
import colophon.cli.run.OpenCatalogue;
import colophon.model.Iris;
import colophon.server.Server;
import colophon.server.ServerSettings;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job, on three libraries' real records. */
class SampleCatalogueTest {
  @Test
  void everyRecordBecomesAManifestationThatTheServerAnswersFor(@TempDir Path store)
      throws Exception {
    Run load =
        Run.in(
            Shared.path("samples/marc"),
            "load",
            "--store",
            store.toString(),
            "loc_general.xml",
            "british_library.xml",
            "oclc.xml");

    assertThat(load.exits(0).out()).contains("297 read, 297 stored, 0 refused");
    assertThat(load.err()).doesNotContain("violation");
    List<String> manifestations =
        Run.select(store, "SELECT DISTINCT ?m { ?record foaf:primaryTopic ?m . ?m a lrmer:E4 }");
    assertThat(manifestations).hasSize(297);
    try (OpenCatalogue catalogue = OpenCatalogue.open(store);
        Server server = catalogue.serve(ServerSettings.standard());
        HttpClient client =
            HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build()) {
      for (String iri : manifestations) {
        HttpRequest request =
            HttpRequest.newBuilder(
                    server.address().resolve(iri.substring(Iris.DEFAULT_BASE.length())))
                .header("Accept", "application/n-triples")
                .build();
        HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(iri).isEqualTo(200);
        assertThat(response.body())
            .contains("<" + iri + "> <http://www.w3.org/2000/01/rdf-schema#label>");
      }
    }
  }
}

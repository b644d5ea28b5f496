package colophon.harvest;

import static colophon.linked.LinkedDataServer.header;
import static colophon.linked.LinkedDataServer.json;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.linked.LinkedDataServer;
import colophon.store.Statistics;
import colophon.store.Store;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DumpsTest {
  private final Store store = LinkedDataServer.newStore();
  private final Publisher publisher = Publisher.of(store, Duration.ZERO);
  private final LinkedDataServer served = publisher.served();

  @BeforeAll
  void load() {
    served.turtle("one", "<emma> lrmer:R2 <emma/text> ; rdfs:label 'Émma\\u0007' .");
    served.turtle("two", "<emma> lrmer:R2 <emma/text> .");
  }

  @AfterAll
  void stop() {
    publisher.close();
    store.close();
  }

  @Test
  void eachFileHasWhatItsNameSaysAndTheChecksumThatIsListed() throws IOException {
    JsonNode index = json(served.get("dumps/"));
    String checksums = served.get(index.get("checksums").asText()).body();
    assertThat(index.get("position").asLong())
        .isEqualTo(store.<Long>read(snapshot -> snapshot.position()));
    for (JsonNode file : index.get("files")) {
      byte[] bytes = served.bytes(file.get("url").asText()).body();
      List<String> lines = Replica.unzip(bytes);
      String name = file.get("name").asText();
      assertThat(checksums).contains(DigestUtils.sha256Hex(bytes) + "  " + name + "\n");
      RDFFormat format = name.contains(".nq") ? RDFFormat.NQUADS : RDFFormat.NTRIPLES;
      assertThat(Rio.parse(new StringReader(String.join("\n", lines)), format))
          .hasSize(lines.size())
          .hasSize(file.get("statements").asInt());
      assertThat(
              lines.stream()
                  .filter(line -> line.contains("/R2> <" + LinkedDataServer.BASE + "emma")))
          .hasSize(format == RDFFormat.NQUADS ? 2 : 1);
      assertThat(
              lines.stream()
                  .anyMatch(line -> line.contains("/R2i> <" + LinkedDataServer.BASE + "emma")))
          .isEqualTo(name.startsWith("all"));
    }
    Statistics statistics = store.read(snapshot -> snapshot.statistics());
    assertThat(index.at("/files/0/statements").asLong()).isEqualTo(statistics.triples());
    assertThat(index.at("/files/1/statements").asLong()).isEqualTo(statistics.quads());
    assertThat(served.get("dumps/", "Accept", "text/html").body()).contains("all.nq.gz</a>");
  }

  @Test
  void aDownloadResumesOnlyWithinTheSameFile() {
    HttpResponse<byte[]> whole = served.bytes("dumps/all.nt.gz");
    int size = whole.body().length;
    HttpResponse<byte[]> rest =
        served.bytes("dumps/all.nt.gz", "Range", "bytes=100-", "If-Range", header(whole, "ETag"));
    assertThat(rest.statusCode()).isEqualTo(206);
    assertThat(header(rest, "Content-Range")).isEqualTo("bytes 100-%d/%d", size - 1, size);
    assertThat(rest.body()).isEqualTo(Arrays.copyOfRange(whole.body(), 100, size));
    assertThat(served.bytes("dumps/all.nt.gz", "Range", "bytes=0-1").body())
        .containsExactly(0x1f, 0x8b);
    assertThat(served.bytes("dumps/all.nt.gz", "Range", "bytes=-5").body())
        .isEqualTo(Arrays.copyOfRange(whole.body(), size - 5, size));
    assertThat(served.bytes("dumps/all.nt.gz", "Range", "bytes=" + size + "-").statusCode())
        .isEqualTo(416);
    assertThat(served.bytes("dumps/all.nt.gz", "Range", "bytes=9-", "If-Range", "\"old\"").body())
        .hasSize(size);
    assertThat(served.bytes("dumps/all.nt.gz", "If-None-Match", header(whole, "ETag")).statusCode())
        .isEqualTo(304);
    assertThat(served.get("dumps/manifest.json").statusCode()).isEqualTo(404);
  }

  @Test
  void theDumpBeforeTheNewestIsKeptAndNoOther() {
    String oldest = header(served.head("dumps/all.nt.gz"), "Content-Location");
    served.update("INSERT DATA { ex:a ex:p 1 }");
    String previous = header(served.head("dumps/all.nt.gz"), "Content-Location");
    served.update("INSERT DATA { ex:a ex:p 2 }");
    assertThat(header(served.head("dumps/all.nt.gz"), "Content-Location")).isNotEqualTo(previous);
    assertThat(served.head(previous).statusCode()).isEqualTo(200);
    assertThat(served.head(oldest).statusCode()).isEqualTo(410);
    assertThat(store.directory().resolve("dumps").toFile().list()).hasSize(2);
  }

  @Test
  void aRecentDumpServesAfterAWriteAndARestart() {
    String position = header(served.head("dumps/all.nq.gz"), "Change-Position");
    served.update("INSERT DATA { ex:b ex:p 1 }");
    try (Publisher restarted = Publisher.of(store, Duration.ofHours(1))) {
      assertThat(header(restarted.served().head("dumps/all.nq.gz"), "Change-Position"))
          .isEqualTo(position);
    }
  }

  @Test
  void aDumpThatCannotBeWrittenIsAnErrorOnlyUntilTheCauseIsGone()
      throws IOException, InterruptedException {
    try (Store blocked = LinkedDataServer.newStore();
        Publisher failing = Publisher.of(blocked, Duration.ofHours(1))) {
      Files.writeString(blocked.directory().resolve("dumps"), "a file in the folder's place");
      HttpResponse<String> response = failing.served().get("dumps/");
      assertThat(response.statusCode()).isEqualTo(503);
      assertThat(response.body()).contains("could not be written");
      Files.delete(blocked.directory().resolve("dumps"));
      for (int tries = 0; tries < 300 && response.statusCode() == 503; tries++) {
        Thread.sleep(100);
        response = failing.served().get("dumps/");
      }
      assertThat(response.statusCode()).isEqualTo(200);
    }
  }
}

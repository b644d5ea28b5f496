package colophon.web;

import static org.assertj.core.api.Assertions.assertThat;

import colophon.marc.authority.Catalogue;
import colophon.model.Iris;
import colophon.search.SearchIndex;
import colophon.server.Server;
import colophon.server.ServerSettings;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** A small union catalogue on a real server: a novel with many editions, and its relatives. */
final class UnionSite implements AutoCloseable {
  static final String ORR = " | 100 1#$aOrr, Ada,$d1950-$eauthor";
  private static final String NOVEL = ORR + " | 245 10$aWinter harbour :$ba novel /$cAda Orr";

  final Catalogue catalogue = new Catalogue();
  private final SearchIndex index = SearchIndex.open(catalogue.store());
  private final HttpClient client =
      HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build();
  private final Server server;

  UnionSite() {
    List<String> north = new ArrayList<>();
    for (int n = 0; n < 10; n++) {
      String subjects = n < 6 ? " | 651 #0$aGermany$vFiction" : n == 6 ? " | 651 #0$aGermany" : "";
      north.add(
          dated("e" + n, 1985 + n, "eng")
              + NOVEL
              + subjects
              + (n < 8 ? " | 650 #0$aWhaling" : " | 650 #0$aAbacus"));
    }
    for (int n = 0; n < 4; n++) {
      north.add(
          dated("c" + n, 1998 + n, "cze")
              + " | 041 1#$acze$heng"
              + ORR
              + " | 240 10$aWinter harbour.$lCzech | 245 10$aZimní přístav /$cAda Orr ; přeložila Eva Nová | 700 1#$aNová, Eva$4trl");
    }
    north.add(dated("play", 2003, "eng") + ORR + " | 245 10$aWinter harbour :$ba play in two acts");
    north.add(
        dated("gulls", 2004, "eng")
            + ORR
            + " | 240 10$aWinter harbour.$kSelections | 245 10$aGulls");
    north.add(
        "LDR 00000ngm | "
            + dated("film", 2005, "eng")
            + " | 245 00$aIce | 700 1#$iBased on (work):$aOrr, Ada,$d1950-$tWinter harbour");
    north.add(
        dated("tide", 2006, "hun")
            + " | 041 1#$ahun$hswe"
            + ORR
            + " | 240 10$aVårflod.$lHungarian | 245 10$aTavaszi ár");
    north.add(dated("reef", 2007, "eng") + ORR + " | 245 10$aCoral reef summer");
    north.add(dated("slip", 2008, "eng") + ORR + " | 245 10$aCoral reef sumer");
    north.add(
        shared("n", "[Oslo] :$bCappelen,$c2009", "267 s.")
            + " | 500 ##$aHas map I. | 852 ##$bStacks$pN1");
    catalogue.loadInto("north", north.toArray(String[]::new));
    catalogue.loadInto(
        "south",
        shared("s", "Oslo :$bCappelen Damm,$c2009", "267 p.")
            + " | 500 ##$aSigned copies exist. | 500 ##$aHas map II. | 852 ##$aSouth Town Library$pS1");
    server =
        Server.start(
            catalogue.store(),
            ServerSettings.standard().withAddress("127.0.0.1", 0),
            new Website(catalogue.store(), index).routes());
  }

  static String dated(String number, int year, String language) {
    return "001 %s | 008 260101s%d    enk           000 1 %s d | 264 #1$aYork :$bGull Press,$c%2$d"
        .formatted(number, year, language);
  }

  private static String shared(String number, String imprint, String extent) {
    return "001 "
        + number
        + " | 008 260101s2009    no            000 1 eng d | 020 ##$a014042217X"
        + NOVEL
        + " | 260 ##$a"
        + imprint
        + " | 300 ##$a"
        + extent;
  }

  /** The path of the edition that a record describes. */
  String edition(String number) {
    return path(number, "");
  }

  String work(String number) {
    return path(number, "/isbdm:P1220");
  }

  String family() {
    return path("e0", "/isbdm:P1220/col:family");
  }

  String author() {
    return path("e0", "/isbdm:P1220/lrmer:R5");
  }

  String url(String path) {
    return server.address().resolve(path).toString();
  }

  HttpResponse<String> get(String path, String accept) throws IOException, InterruptedException {
    return client.send(
        HttpRequest.newBuilder(URI.create(url(path))).header("Accept", accept).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  String html(String path) throws IOException, InterruptedException {
    HttpResponse<String> answer = get(path, "text/html");
    assertThat(answer.statusCode()).as(path).isEqualTo(200);
    return answer.body();
  }

  /** The words of a page's main part. */
  String text(String path) throws IOException, InterruptedException {
    return StringUtils.normalizeSpace(
        StringUtils.substringAfter(html(path), "<main").replaceAll("<[^>]*>", " "));
  }

  JsonNode search(String query) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(get("search?q=" + query, "application/json").body());
  }

  private String path(String number, String steps) {
    String pattern = "?r dcterms:identifier '" + number + "' ; foaf:primaryTopic" + steps + " ?x";
    return catalogue
        .select("?x", pattern)
        .getFirst()
        .getURI()
        .substring(Iris.DEFAULT_BASE.length());
  }

  @Override
  public void close() {
    client.close();
    server.close();
    index.close();
    catalogue.close();
  }
}

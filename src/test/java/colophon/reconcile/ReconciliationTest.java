package colophon.reconcile;

import static colophon.linked.LinkedDataServer.BASE;
import static colophon.linked.LinkedDataServer.book;
import static colophon.linked.LinkedDataServer.header;
import static colophon.linked.LinkedDataServer.json;
import static org.assertj.core.api.Assertions.assertThat;

import colophon.http.Exchange;
import colophon.linked.LinkedDataServer;
import colophon.search.SearchIndex;
import colophon.store.Store;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReconciliationTest {
  private static final String AUTHORITY =
      "LDR 00000nz  a2200000n  4500\n008 260101n| azannaabn          |a aaa      \n";

  private final Store store = LinkedDataServer.newStore();
  private final SearchIndex search = SearchIndex.open(store);
  private final LinkedDataServer served =
      new LinkedDataServer(store, new ReconciliationService(store, search).routes());

  @BeforeAll
  void load() {
    served.put(
        "main",
        AUTHORITY + "001 rejto\n100 1 $aRejtő, Jenő,$d1905-1943\n400 1 $aHoward, P.",
        book(
            "emma",
            "Austen, Jane,$d1775-1817$0http://viaf.org/viaf/102333412",
            "Emma",
            "020   $a0140431012",
            "264  1$bPenguin,$c1990"),
        book("pride", "Austen, Jane,$d1775-1817", "Pride and prejudice", "650  0$akór"),
        book("retold", "McCall Smith, Alexander,$d1948-", "Emma"),
        book(
            "translation",
            "Austen, Jane,$d1775-1817",
            "Büszkeség és balítélet",
            "240 10$aPride and prejudice$lHungarian"),
        book("captain", "Smith, John,$d1580-1631", "Poems"),
        book("modern", "Smith, John,$d1938-1994", "Speeches"),
        book("thomas", "Thomas, Dylan", "Under <b>Milk</b> Wood"),
        book("tolkien", "Tolkien, J. R. R.$q(John Ronald Reuel),$d1892-1973", "The hobbit"));
  }

  @AfterAll
  void stop() {
    served.close();
    search.close();
    store.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'query':'Jane Austen'                                  | Austen, Jane     | true
          'query':'AUSTEN, JANE','type':'person'                 | Austen, Jane     | true
          'query':'Jane Austen (1775-1817)','type':['agent']     | Austen, Jane     | true
          'query':'Austen, Jane, 1902-1980','type':'person'      | Austen, Jane     | false
          'query':'Austen','type':'person'                       | Austen, Jane     | false
          'query':'J. Austen','type':'person'                    | Austen, Jane     | false
          'query':'Jane Austin','type':'person'                  | Austen, Jane     | false
          'query':'Rejto Jeno','type':'lrmer:E7'                 | Rejtő, Jenő      | true
          'query':'P. Howard','type':'person'                    | Rejtő, Jenő      | true
          'query':'J.R.R. Tolkien','type':'person'               | Tolkien          | true
          'query':'Dylan, Thomas','type':'person'                | Thomas, Dylan    | false
          'query':'Thomas, Dylan, 1914-1953','type':'person'     | Thomas, Dylan    | false
          'query':'John Smith','type':'person'                   | Smith, John      | false
          'query':'Smith, John, d. 1631','type':'person'         | Smith, John, 1580 | true
          'query':'Pride & Prejudice','type':'work'              | Pride            | true
          'query':'Büszkeség és balítélet','type':'work'         | Pride            | true
          'query':'Poems','type':'work'                          | Poems            | false
          'query':'kór','type':'concept'                         | kór              | true
          'query':'kör','type':'concept'                         | kór              | false
          'query':'978-0-14-043101-8','type':'manifestation'     | Emma             | true
          'query':'http://viaf.org/viaf/102333412'               | Austen, Jane     | true
          """)
  void aNameIsAMatchOnlyWhenItIsSure(String query, String name, boolean match) {
    JsonNode result = ask(query);
    assertThat(result.at("/0/name").asText()).as("%s", result).contains(name);
    assertThat(result.findValuesAsText("match").stream().filter("true"::equals))
        .as("%s", result)
        .hasSize(match ? 1 : 0);
    assertThat(result.at("/0/match").asBoolean()).isEqualTo(match);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          John Smith | person | birth      | 1938                   | 1938          | true
          John Smith | person | date       | '1631-06-21'           | 1580          | true
          John Smith | person | birth      | 1700                   | Smith, John   | false
          John Smith | person | work       | 'Speeches'             | 1938          | true
          Emma       | work   | creator    | 'Jane Austen'          | Austen        | true
          Emma       | work   | creator    | ['', 'McCall Smith, Alexander'] | McCall | true
          Emma       | work   | creator    | 'Charlotte Brontë'     | Emma          | false
          Emma       | work   | creator    | {'id':'Q36322','name':'Jane Austen'} | Austen | true
          Emma       | work   | creator    | {'id':'Q127332','name':'Charlotte Brontë'} | Emma | false
          Emma       | work   | creator    | {'id':'http://viaf.org/viaf/102333412','name':'Остин'} | Austen | true
          John Smith | person | birth      | {'id':'Q18645','name':'1938'} | 1938   | true
          Pride and prejudice | work | creator | {'id':'Q36322'}    | Austen        | true
          Pride and prejudice | work | language | {'id':'Q1860','name':'English'} | Austen | true
          Pride and prejudice | work | language | 'en'              | Austen        | true
          Emma       | work   | identifier | '0-14-043101-2'        | Austen        | true
          Poems      | work   | identifier | '0140431012'           | Emma          | false
          ``         | manifestation | identifier | 'retold'        | McCall        | true
          """)
  void aPropertyTellsNamesakesApart(
      String text, String type, String property, String value, String expected, boolean match) {
    JsonNode result =
        ask(
            "'query':'%s','type':'%s','properties':[{'pid':'%s','v':%s}]"
                .formatted(text, type, property, value));
    assertThat((match ? result.get(0) : result).toString()).contains(expected);
    assertThat(result.at("/0/match").asBoolean()).as("%s", result).isEqualTo(match);
  }

  @Test
  void anEntityThatWasMatchedBeforeServesAsAValueAndAsAQuery() {
    String austen = ask("'query':'Jane Austen'").at("/0/id").asText();
    JsonNode emma =
        ask(
            "'query':'Emma','type':'work','limit':1,'properties':[{'pid':'creator','v':{'id':'"
                + austen
                + "'}}]");
    assertThat(emma).hasSize(1);
    assertThat(emma.at("/0/match").asBoolean()).isTrue();
    assertThat(ask("'query':'" + BASE + austen + "'").at("/0/id").asText()).isEqualTo(austen);
  }

  @Test
  void everyServiceInTheManifestAnswers() {
    JsonNode manifest = json(served.get("reconcile"));
    assertThat(manifest.at("/versions/0").asText()).isEqualTo("0.2");
    assertThat(names(manifest.at("/suggest/entity"), "?prefix=aust"))
        .contains("Austen, Jane, 1775-1817");
    assertThat(names(manifest.at("/suggest/entity"), "?prefix=aust&cursor=50")).isEmpty();
    assertThat(names(manifest.at("/suggest/type"), "?prefix=pe")).containsExactly("Person");
    assertThat(names(manifest.at("/suggest/property"), "?prefix=birt"))
        .containsExactly("Year of birth");
    assertThat(names(manifest.at("/extend/propose_properties"), "?type=person"))
        .contains("Year of birth")
        .doesNotContain("Publisher");

    String id = Exchange.encode(served.topic("thomas").replace(BASE, ""));
    HttpResponse<String> preview =
        served.get(manifest.at("/preview/url").asText().replace("{{id}}", id));
    assertThat(preview.body()).contains("&lt;b&gt;Milk", "Thomas, Dylan").doesNotContain("<b>");
    assertThat(header(preview, "X-Frame-Options")).isEmpty();
    assertThat(header(preview, "Access-Control-Allow-Origin")).isEqualTo("*");
    assertThat(
            header(served.get(manifest.at("/view/url").asText().replace("{{id}}", id)), "Location"))
        .isEqualTo(served.topic("thomas").replace(BASE, "/"));
  }

  @Test
  void suggestionsComeToAnEnd() {
    served.turtle(
        "many",
        IntStream.range(0, 1020)
            .mapToObj("<zed/%1$d> a lrmer:E10 ; rdfs:label 'Zzyzx %1$d' ."::formatted)
            .collect(Collectors.joining("\n")));
    String address = "reconcile/suggest/entity?prefix=zzyzx&cursor=";
    List<String> seen = new ArrayList<>();
    for (int cursor = 0; cursor < 30; ) {
      JsonNode page = json(served.get(address + cursor));
      page.get("result").forEach(each -> seen.add(each.get("id").asText()));
      cursor = page.get("cursor").asInt();
    }
    assertThat(seen).hasSize(30).doesNotHaveDuplicates();
    assertThat(json(served.get(address + 990)).has("cursor")).isFalse();
    assertThat(json(served.get(address + 990)).get("result")).hasSize(10);
    assertThat(json(served.get(address + 1010)).get("result")).isEmpty();
  }

  @Test
  void anEntitysNameIsNeverEmpty() {
    served.turtle("blank", "<nameless> a lrmer:E10 ; rdfs:label '' .");
    assertThat(ask("'query':'nameless'").at("/0/name").asText()).isEqualTo(BASE + "nameless");
  }

  @Test
  void dataExtensionFillsColumnsWithTextAndEntities() {
    String emma = served.topic("emma").replace(BASE, "");
    String query =
        "{'ids':['%s','work/none'],'properties':[{'id':'creator'},{'id':'date'},{'id':'isbdm:P1038'}]}";
    JsonNode answer = json(post("extend", query.formatted(emma)));
    assertThat(answer.get("meta").findValuesAsText("name"))
        .containsExactly("Creator", "Date", "has title proper");
    JsonNode row = answer.get("rows").get(emma);
    assertThat(row.at("/creator/0/id").asText()).startsWith("agent/");
    assertThat(row.at("/date/0/str").asText()).isEqualTo("1990");
    assertThat(row.at("/isbdm:P1038/0/str").asText()).isEqualTo("Emma");
    assertThat(answer.get("rows").get("work/none").get("creator")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{",
        "[]",
        "{'q':7}",
        "{'q':{}}",
        "{'q':{'query':'a','limit':0}}",
        "{'q':{'query':'a','type':'planet'}}",
        "{'q':{'query':'a','properties':[{'pid':'height','v':1}]}}"
      })
  void aMalformedBatchIsABadRequest(String batch) {
    assertThat(post("queries", batch).statusCode()).isEqualTo(400);
    assertThat(post("queries", batch).body()).doesNotContain("REDACTED");
  }

  @Test
  void aBatchHasALimitButNoTextMakesItFail() {
    List<String> texts =
        List.of("", "(((", "AND OR *", "\\u0000", "1".repeat(5000), "a ".repeat(3000));
    assertThat(json(post("queries", batch(texts)))).hasSize(texts.size());
    assertThat(post("queries", batch(Collections.nCopies(101, "a"))).statusCode()).isEqualTo(413);
  }

  private static String batch(List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(i -> "'q%d':{'query':'%s'}".formatted(i, texts.get(i)))
        .collect(Collectors.joining(",", "{", "}"));
  }

  @Test
  void theWorkThatClearlyLeadsItsNamesakesIsSureOnceItsAuthorIsGiven() {
    String title = "'query':'Gulls over winter harbour','type':'work'";
    String both = title + ",'properties':[{'pid':'creator','v':'Ada Orr'}]";
    served.put(
        "family",
        book("play", "Orr, Ada", "Gulls over winter harbour :$ba play in two acts"),
        book("novel1", "Orr, Ada", "Gulls over winter harbour :$ba novel"),
        book("novel2", "Orr, Ada", "Gulls over winter harbour :$ba novel"));
    assertThat(ask(both).findValuesAsText("match")).containsExactly("false", "false");
    served.put("family", book("novel3", "Orr, Ada", "Gulls over winter harbour :$ba novel"));
    assertThat(ask(both).findValuesAsText("match")).containsExactly("true", "false");
    assertThat(served.select("<" + served.topic("novel1") + "> isbdm:P1220 ?x"))
        .containsExactly(LinkedDataServer.BASE + ask(both).at("/0/id").asText());
    assertThat(ask(title).findValuesAsText("match")).containsExactly("false", "false");
  }

  private JsonNode ask(String query) {
    return json(post("queries", "{'q0':{" + query + "}}")).at("/q0/result");
  }

  private HttpResponse<String> post(String name, String singleQuoted) {
    return served.post("reconcile", name + "=" + Exchange.encode(singleQuoted.replace('\'', '"')));
  }

  private List<String> names(JsonNode service, String query) {
    String url = service.get("service_url").asText() + service.get("service_path").asText();
    return json(served.get(url + query)).findValuesAsText("name");
  }
}

package colophon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An OAI-PMH repository on loopback, as careless as real ones are. Its tokens are offsets into a
 * list in order of datestamp, so an edit shifts the list. Its clock moves a minute at each request.
 */
final class FaultyRepository implements AutoCloseable {
  static final int PAGE = 3;

  /**
   * Spoils a request: it answers in place of the repository, or gives it a changed body to send.
   */
  @FunctionalInterface
  interface Fault {
    Optional<String> apply(HttpExchange exchange, String body) throws IOException;
  }

  private record Item(String identifier, Instant stamp, String set, String xml) {}

  final List<String> requests = new CopyOnWriteArrayList<>();
  volatile boolean bySecond = true;

  private final Map<String, Item> items = new LinkedHashMap<>();
  private final Map<Integer, Fault> faults = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private Instant now = Instant.parse("2026-03-02T09:00:00Z");
  private int pages;
  private int generation;

  FaultyRepository() {
    try {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/oai", this::handle);
    server.start();
  }

  static String book(String number, String title, String more) {
    return """
        <m:record xmlns:m="http://www.loc.gov/MARC21/slim"><m:leader>00000nam a2200000 i 4500</m:leader>%s
        <m:datafield tag="100" ind1="1" ind2=" "><m:subfield code="a">Rejtő, Jenő</m:subfield></m:datafield>
        <m:datafield tag="245" ind1="1" ind2="0"><m:subfield code="a">%s</m:subfield></m:datafield>%s</m:record>"""
        .formatted(
            number.isEmpty() ? "" : "<m:controlfield tag=\"001\">" + number + "</m:controlfield>",
            title,
            more);
  }

  static Fault status(int status, String retryAfter) {
    return (exchange, body) -> {
      if (!retryAfter.isEmpty()) {
        exchange.getResponseHeaders().add("Retry-After", retryAfter);
      }
      exchange.sendResponseHeaders(status, -1);
      return Optional.empty();
    };
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/oai";
  }

  void put(String id, String number, String title) {
    putInSet(id, "books", book(number, title, ""));
  }

  synchronized void putInSet(String id, String set, String xml) {
    items.remove(id);
    items.put(id, new Item("oai:test:" + id, now, set, xml));
    now = now.plusSeconds(1);
  }

  void delete(String id) {
    putInSet(id, "books", "");
  }

  /** Deletes an item and leaves no notice. */
  synchronized void forget(String id) {
    items.remove(id);
  }

  synchronized void expireTokens() {
    generation++;
  }

  /** Spoils the nth ListRecords request from now. */
  synchronized void spoil(int nth, Fault fault) {
    faults.put(pages + nth, fault);
  }

  /** The living records, as a file. */
  synchronized String export() {
    return items.values().stream()
        .map(Item::xml)
        .collect(Collectors.joining("", "<collection>", "</collection>"));
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    Map<String, String> arguments = new HashMap<>();
    for (String pair : exchange.getRequestURI().getRawQuery().split("&")) {
      arguments.put(pair.split("=")[0], URLDecoder.decode(pair.split("=")[1], UTF_8));
    }
    requests.add(exchange.getRequestURI().getQuery());
    String body;
    Fault fault;
    synchronized (this) {
      now = now.plusSeconds(60);
      body =
          "<?xml version='1.0' encoding='UTF-8'?>\n<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'><responseDate>%s</responseDate>%s</OAI-PMH>"
              .formatted(now, answer(arguments));
      fault = arguments.get("verb").equals("ListRecords") ? faults.remove(++pages) : null;
    }
    try (exchange) {
      Optional<String> sent = fault == null ? Optional.of(body) : fault.apply(exchange, body);
      if (sent.isPresent()) {
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(sent.get().getBytes(UTF_8));
      }
    }
  }

  private String answer(Map<String, String> arguments) {
    String verb = arguments.get("verb");
    if (!List.of("marc21", "oai_dc").contains(arguments.getOrDefault("metadataPrefix", "marc21"))) {
      return "<error code='cannotDisseminateFormat'/>";
    }
    return switch (verb) {
      case "Identify" ->
          "<Identify><granularity>YYYY-MM-DD%s</granularity></Identify>"
              .formatted(bySecond ? "Thh:mm:ssZ" : "");
      case "ListMetadataFormats" ->
          Stream.of("oai_dc", "marc21")
              .map(
                  "<metadataFormat><metadataPrefix>%s</metadataPrefix></metadataFormat>"::formatted)
              .collect(Collectors.joining("", "<ListMetadataFormats>", "</ListMetadataFormats>"));
      case "GetRecord" ->
          Optional.ofNullable(items.get(arguments.get("identifier").replace("oai:test:", "")))
              .map(item -> "<GetRecord>" + record(item, false) + "</GetRecord>")
              .orElse("<error code='idDoesNotExist'/>");
      default -> list(verb, arguments);
    };
  }

  private String list(String verb, Map<String, String> arguments) {
    String first =
        "0&%s&%s&%d"
            .formatted(
                arguments.getOrDefault("from", ""), arguments.getOrDefault("set", ""), generation);
    String[] token = arguments.getOrDefault("resumptionToken", first).split("&");
    if (Integer.parseInt(token[3]) != generation) {
      return "<error code='badResumptionToken'>It has expired.</error>";
    }
    if (token[1].contains("T") && !bySecond) {
      return "<error code='badArgument'/>";
    }
    List<Item> all =
        items.values().stream()
            .filter(
                item ->
                    item.stamp.toString().compareTo(token[1]) >= 0 && item.set.startsWith(token[2]))
            .toList();
    int offset = Integer.parseInt(token[0]);
    if (offset >= all.size()) {
      return "<error code='noRecordsMatch'/>";
    }
    String next =
        offset + PAGE < all.size()
            ? String.join("&amp;", "" + (offset + PAGE), token[1], token[2], token[3])
            : "";
    boolean dublinCore = "oai_dc".equals(arguments.get("metadataPrefix"));
    return all.stream()
        .skip(offset)
        .limit(PAGE)
        .map(item -> verb.equals("ListRecords") ? record(item, dublinCore) : header(item))
        .collect(
            Collectors.joining(
                "\n",
                "<" + verb + ">",
                "<resumptionToken>\n" + next + "</resumptionToken></" + verb + ">"));
  }

  private static String record(Item item, boolean dublinCore) {
    String metadata =
        dublinCore ? "<dc><identifier>1</identifier><title>A title</title></dc>" : item.xml;
    return "<record>"
        + header(item)
        + (item.xml.isEmpty() ? "" : "<metadata>" + metadata + "</metadata>")
        + "</record>";
  }

  private static String header(Item item) {
    return "<header%s><identifier>%s</identifier><datestamp>%s</datestamp></header>"
        .formatted(item.xml.isEmpty() ? " status='deleted'" : "", item.identifier, item.stamp);
  }
}

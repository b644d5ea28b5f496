package colophon.harvest;

import static colophon.harvest.OaiError.Code.BAD_RESUMPTION_TOKEN;
import static colophon.harvest.OaiError.Code.CANNOT_DISSEMINATE_FORMAT;
import static colophon.harvest.OaiError.Code.ID_DOES_NOT_EXIST;
import static colophon.harvest.OaiError.Code.NO_METADATA_FORMATS;
import static colophon.harvest.OaiError.Code.NO_RECORDS_MATCH;
import static colophon.harvest.OaiError.Code.NO_SET_HIERARCHY;

import colophon.harvest.OaiRequest.Verb;
import colophon.http.Exchange;
import colophon.linked.HistoryScanner;
import colophon.linked.XmlBuilder;
import colophon.store.Snapshot;
import colophon.store.Store;
import colophon.store.StoredRecord;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** OAI-PMH 2.0. An item is a source record, named by its IRI, and each source is a set. */
final class OaiProvider {
  static final String PATH = "oai";
  static final String NAMESPACE = "http://www.openarchives.org/OAI/2.0/";
  static final String SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";

  /** The protocol insists on an address, so one that reaches nobody stands in. */
  private static final String NO_CONTACT = "nobody@unset.invalid";

  private static final int HEADERS_PER_RECORD = 10;

  private final Store store;
  private final int pageSize;
  private final HistoryScanner everySource;

  OaiProvider(Store store, int pageSize) {
    this.store = store;
    this.pageSize = pageSize;
    this.everySource = new HistoryScanner(store, "sources", OaiProvider::sourcesAfter);
  }

  void answer(Exchange exchange) throws IOException {
    // Taken before the store is read, since harvesters use it as their next lower bound.
    String now = datestamp(store.settled());
    String[] repeated = {};
    String body;
    try (Snapshot snapshot = store.snapshot()) {
      OaiRequest request = OaiRequest.of(exchange);
      repeated =
          request.arguments().entrySet().stream()
              .flatMap(argument -> Stream.of(argument.getKey(), argument.getValue()))
              .toArray(String[]::new);
      body = respond(exchange, snapshot, request);
    } catch (OaiError error) {
      String message = String.valueOf(error.getMessage());
      body = XmlBuilder.fragment().element("error", message, "code", error.code().word()).finish();
    }
    exchange.send(
        "text/xml",
        XmlBuilder.xml()
            .open(
                "OAI-PMH",
                "xmlns",
                NAMESPACE,
                "xmlns:xsi",
                SCHEMA_INSTANCE,
                "xsi:schemaLocation",
                schemaLocations(exchange))
            .element("responseDate", now)
            .element("request", exchange.url(PATH), repeated)
            .include(body)
            .finish());
  }

  /**
   * The protocol's schema checks metadata strictly. RDF/XML allows no {@code xsi:schemaLocation} on
   * its own root, so the response names that schema for it.
   */
  private static String schemaLocations(Exchange exchange) {
    MetadataFormat rdf = MetadataFormat.LRM;
    return String.join(
        " ", NAMESPACE, NAMESPACE + "OAI-PMH.xsd", rdf.namespace(), rdf.schema(exchange));
  }

  private String respond(Exchange exchange, Snapshot snapshot, OaiRequest request) {
    XmlBuilder xml = XmlBuilder.fragment().open(request.verb().word());
    switch (request.verb()) {
      case IDENTIFY -> identify(exchange, snapshot, xml);
      case LIST_METADATA_FORMATS -> listFormats(exchange, snapshot, request, xml);
      case LIST_SETS -> listSets(snapshot, request, xml);
      case GET_RECORD -> getRecord(snapshot, request, xml);
      case LIST_IDENTIFIERS, LIST_RECORDS -> list(snapshot, request, xml);
    }
    return xml.finish();
  }

  private static void identify(Exchange exchange, Snapshot snapshot, XmlBuilder xml) {
    Instant earliest =
        snapshot.changes(0).findFirst().map(first -> first.time()).orElse(snapshot.modified());
    xml.element("repositoryName", exchange.site().title())
        .element("baseURL", exchange.url(PATH))
        .element("protocolVersion", "2.0")
        .element("adminEmail", exchange.site().contact().orElse(NO_CONTACT))
        .element("earliestDatestamp", datestamp(earliest))
        .element("deletedRecord", "persistent")
        .element("granularity", "YYYY-MM-DDThh:mm:ssZ")
        .element("compression", "gzip");
  }

  private static void listFormats(
      Exchange exchange, Snapshot snapshot, OaiRequest request, XmlBuilder xml) {
    Optional<StoredRecord> item =
        request.argument(OaiRequest.IDENTIFIER).map(identifier -> find(snapshot, identifier));
    if (item.filter(StoredRecord::deleted).isPresent()) {
      throw NO_METADATA_FORMATS.because("That record has been deleted.");
    }
    for (MetadataFormat format : MetadataFormat.values()) {
      if (format.withheldBy(snapshot).isEmpty()
          && (item.isEmpty() || format.offers(item.get().record()))) {
        xml.open("metadataFormat")
            .element("metadataPrefix", format.prefix())
            .element("schema", format.schema(exchange))
            .element("metadataNamespace", format.namespace())
            .close();
      }
    }
  }

  private void listSets(Snapshot snapshot, OaiRequest request, XmlBuilder xml) {
    if (request.argument(OaiRequest.TOKEN).isPresent()) {
      throw BAD_RESUMPTION_TOKEN.because("The sets always come in one response.");
    }
    for (String source : sources(snapshot)) {
      xml.open("set").element("setSpec", ResumptionToken.setSpec(source));
      xml.element("setName", source).close();
    }
  }

  private static void getRecord(Snapshot snapshot, OaiRequest request, XmlBuilder xml) {
    StoredRecord stored = find(snapshot, request.argument(OaiRequest.IDENTIFIER).orElseThrow());
    MetadataFormat format = MetadataFormat.of(request);
    format.requireIn(snapshot);
    if (!format.offers(stored.record())) {
      throw CANNOT_DISSEMINATE_FORMAT.because("This item did not come from a MARC record.");
    }
    record(snapshot, stored, format, xml);
  }

  private void list(Snapshot snapshot, OaiRequest request, XmlBuilder xml) {
    ResumptionToken selection =
        request
            .argument(OaiRequest.TOKEN)
            .map(token -> ResumptionToken.ofToken(token, store.epoch()))
            .orElseGet(() -> ResumptionToken.of(request));
    selection.format().requireIn(snapshot);
    boolean whole = request.verb() == Verb.LIST_RECORDS;
    int size = whole ? pageSize : pageSize * HEADERS_PER_RECORD;
    List<StoredRecord> found = selection.records(snapshot).limit(size + 1).toList();
    if (found.isEmpty()) {
      throw selection.set().isEmpty() || hasRecords(snapshot)
          ? NO_RECORDS_MATCH.because("No record fits the request.")
          : noSets();
    }
    for (StoredRecord stored : found.subList(0, Math.min(size, found.size()))) {
      if (whole) {
        record(snapshot, stored, selection.format(), xml);
      } else {
        header(snapshot, stored, xml);
      }
    }
    boolean more = found.size() > size;
    if (more || selection.cursor() > 0) {
      String token = more ? selection.restFrom(found.getLast(), size).token(store.epoch()) : "";
      xml.element(OaiRequest.TOKEN, token, "cursor", Long.toString(selection.cursor()));
    }
  }

  private static void record(
      Snapshot snapshot, StoredRecord stored, MetadataFormat format, XmlBuilder xml) {
    header(snapshot, stored, xml.open("record"));
    if (!stored.deleted()) {
      xml.open("metadata").include(format.write(snapshot, stored.record())).close();
    }
    xml.close();
  }

  private static void header(Snapshot snapshot, StoredRecord stored, XmlBuilder xml) {
    (stored.deleted() ? xml.open("header", "status", "deleted") : xml.open("header"))
        .element("identifier", snapshot.iris().record(stored.record().id()).getURI())
        .element("datestamp", datestamp(stored.time()))
        .element("setSpec", ResumptionToken.setSpec(stored.record().source()))
        .close();
  }

  private static StoredRecord find(Snapshot snapshot, String identifier) {
    String start = snapshot.iris().record("").getURI();
    return Optional.of(identifier)
        .filter(iri -> iri.startsWith(start))
        .flatMap(iri -> snapshot.record(iri.substring(start.length())))
        .orElseThrow(() -> ID_DOES_NOT_EXIST.because("No record has that identifier."));
  }

  /** A source whose records are all deleted has no count, but their headers still name its set. */
  private List<String> sources(Snapshot snapshot) {
    if (!hasRecords(snapshot)) {
      throw noSets();
    }
    everySource.catchUp(snapshot);
    return Stream.concat(
            snapshot.statistics().sources().keySet().stream(), everySource.startingWith(""))
        .distinct()
        .sorted()
        .toList();
  }

  private static Stream<HistoryScanner.Entry> sourcesAfter(Snapshot snapshot, long position) {
    return snapshot
        .records(position, Instant.EPOCH)
        .map(
            stored ->
                new HistoryScanner.Entry(stored.position(), Optional.of(stored.record().source())));
  }

  private static boolean hasRecords(Snapshot snapshot) {
    return snapshot.records(0, Instant.EPOCH).findAny().isPresent();
  }

  private static OaiError noSets() {
    return NO_SET_HIERARCHY.because("Each source of records is a set, and none has been loaded.");
  }

  private static String datestamp(Instant time) {
    return time.truncatedTo(ChronoUnit.SECONDS).toString();
  }
}

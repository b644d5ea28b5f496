package colophon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.model.Iris;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * One request and its answer. Set the status and headers first, and then send once. Sending takes
 * care of HEAD, gzip and the charset of text.
 */
public final class Exchange {
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final Iris iris;
  private final SiteSettings site;
  private final UrlMapping addresses;
  private final ResponseSender reply;
  private Map<String, List<String>> parameters = Map.of();
  private boolean parametersRead;
  private String form = "";

  public Exchange(
      HttpServletRequest request, HttpServletResponse response, Iris iris, SiteSettings site) {
    this.request = request;
    this.response = response;
    this.iris = iris;
    this.site = site;
    this.addresses = new UrlMapping(iris);
    this.reply = new ResponseSender(request, response);
  }

  public Iris iris() {
    return iris;
  }

  public SiteSettings site() {
    return site;
  }

  public String method() {
    return request.getMethod();
  }

  /**
   * The path under the base as an IRI has it: no leading slash, and letters outside ASCII
   * unescaped. Other escapes, such as {@code %20}, stay.
   */
  public String path() {
    return UrlMapping.toIri(rawPath());
  }

  /** The path under the base, escaped as the client sent it. */
  public String rawPath() {
    return addresses.pathOf(request);
  }

  /** What follows the question mark, still escaped; empty if there is none. */
  public String queryString() {
    return Objects.requireNonNullElse(request.getQueryString(), "");
  }

  /** Every parameter of the URL and of a posted form, in order. */
  public Map<String, List<String>> parameters() {
    if (!parametersRead) {
      parameters = Collections.unmodifiableMap(FormParameters.decode(queryString() + "&" + form));
      parametersRead = true;
    }
    return parameters;
  }

  public List<String> parameters(String name) {
    return parameters().getOrDefault(name, List.of());
  }

  /** The first value of a parameter. */
  public Optional<String> parameter(String name) {
    return parameters(name).stream().findFirst();
  }

  /** Adds the parameters of a posted form. The server does so before it calls a route. */
  public void addForm(String encoded) {
    form = encoded;
    parametersRead = false;
  }

  /** A request header; several of one name are joined by commas. */
  public Optional<String> header(String name) {
    List<String> values = Collections.list(request.getHeaders(name));
    return values.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", values));
  }

  /** The values of the request's cookies of this name. */
  public List<String> cookies(String name) {
    return Stream.ofNullable(request.getCookies())
        .flatMap(Arrays::stream)
        .filter(cookie -> cookie.getName().equals(name))
        .map(Cookie::getValue)
        .toList();
  }

  /** The media type of the request's body, in lower case and without parameters; may be empty. */
  public String mediaType() {
    return header("Content-Type").orElse("").split(";", -1)[0].strip().toLowerCase(Locale.ROOT);
  }

  /** The media type that the client likes best. The first offer goes to one that does not care. */
  public Optional<String> prefers(List<String> offers) {
    return preferences("Accept").mediaType(offers);
  }

  /** As {@link #prefers}, but a client that takes none of the offers gets a 406. */
  public String negotiate(List<String> offers) {
    return prefers(offers)
        .orElseThrow(
            () -> new HttpError(406, "This is available as " + String.join(", ", offers) + "."));
  }

  /** The language that the client likes best, or else the first offer. */
  public String language(List<String> offers) {
    return preferences("Accept-Language").token(offers).orElse(offers.getFirst());
  }

  /** A link, without a host, to a path under the base. The path may have a query. */
  public String link(String path) {
    return addresses.link(path);
  }

  /** A link, without a host, to where this server describes an IRI. */
  public String link(Node iri) {
    return link(
        iris.pathOf(iri)
            .filter(path -> !path.isEmpty() && !path.contains("#") && !path.contains("?"))
            .orElseGet(() -> "resource?iri=" + encode(iri.getURI())));
  }

  /** The whole URL of a path under the base, on the host that was asked. */
  public String url(String path) {
    return addresses.origin(request) + link(path);
  }

  /** Escapes a value for a query string. */
  public static String encode(String value) {
    return URLEncoder.encode(value, UTF_8);
  }

  public Exchange status(int status) {
    response.setStatus(status);
    return this;
  }

  public Exchange setHeader(String name, String value) {
    response.setHeader(name, value);
    return this;
  }

  public Exchange addHeader(String name, String value) {
    response.addHeader(name, value);
    return this;
  }

  /** Says that the answer depends on a request header. Negotiation does so by itself. */
  public Exchange vary(String header) {
    reply.vary(header);
    return this;
  }

  /** Sends the client to a result of {@link #link}. */
  public void redirect(int status, String link) {
    status(status).setHeader("Location", link);
  }

  /** Sets the ETag. If the client has this version, answers 304 and returns true. */
  public boolean notModified(String version) {
    return reply.notModified(version);
  }

  /** Sends the text as UTF-8. Unless it has an ETag, it gets one from its content, or a 304. */
  public void send(String contentType, String text) throws IOException {
    reply.send(contentType, text.getBytes(UTF_8));
  }

  public void send(String contentType, byte[] content) throws IOException {
    reply.send(contentType, content);
  }

  /** Streams a body of unknown length. */
  public void send(String contentType, ResponseBody body) throws IOException {
    reply.send(contentType, -1, body);
  }

  /** Streams a body of known length. With {@code Accept-Ranges} set, it is never compressed. */
  public void send(String contentType, long length, ResponseBody body) throws IOException {
    reply.send(contentType, length, body);
  }

  /** For what this class does not offer. */
  public HttpServletRequest request() {
    return request;
  }

  public HttpServletResponse response() {
    return response;
  }

  private AcceptHeader preferences(String header) {
    vary(header);
    return new AcceptHeader(header(header).orElse(""));
  }
}

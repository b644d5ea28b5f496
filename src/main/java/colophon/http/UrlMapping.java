package colophon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.model.Iris;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Between the IRIs of a store and the URLs of a server. A proxy may pass the base's path on or
 * strip it, so requests are understood both ways, and links always have it.
 */
final class UrlMapping {
  private static final Pattern ESCAPED_NON_ASCII = Pattern.compile("(?:%[89a-fA-F]\\p{XDigit})++");
  private static final String ALLOWED_MARKS = "-._~:/?#@!$&'()*+,;=%";

  private final URI base;
  private final String basePath;

  UrlMapping(Iris iris) {
    this.base = URI.create(iris.base());
    this.basePath = toUri(base.getRawPath());
  }

  /** What follows the base's path in a request, still escaped. */
  String pathOf(HttpServletRequest request) {
    String path = request.getRequestURI();
    return path.regionMatches(true, 0, basePath, 0, basePath.length())
        ? path.substring(basePath.length())
        : path.substring(path.startsWith("/") ? 1 : 0);
  }

  String link(String path) {
    String link = basePath + toUri(path);
    // A browser would read two leading slashes as the start of another host.
    return link.startsWith("//") ? "/." + link : link;
  }

  /** The scheme and host that the client used. A proxy is believed only about the base's host. */
  String origin(HttpServletRequest request) {
    String own = base.getRawAuthority();
    String host = request.getHeader("Host");
    if (host == null || own.equalsIgnoreCase(request.getHeader("X-Forwarded-Host"))) {
      host = own;
    }
    boolean secure =
        request.isSecure()
            || "https".equalsIgnoreCase(request.getHeader("X-Forwarded-Proto"))
            || (host.equalsIgnoreCase(own) && base.getScheme().equals("https"));
    return (secure ? "https://" : "http://") + host;
  }

  /** Unescapes what is not ASCII, as RFC 3987 turns a URI into an IRI. */
  static String toIri(String uri) {
    return ESCAPED_NON_ASCII
        .matcher(uri)
        .replaceAll(run -> Matcher.quoteReplacement(unescape(run.group())));
  }

  private static String unescape(String run) {
    try {
      byte[] bytes = HexFormat.of().parseHex(run.replace("%", ""));
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return run;
    }
  }

  private static String toUri(String iri) {
    StringBuilder uri = new StringBuilder();
    for (byte octet : iri.getBytes(UTF_8)) {
      if (octet > 0 && (Character.isLetterOrDigit(octet) || ALLOWED_MARKS.indexOf(octet) >= 0)) {
        uri.append((char) octet);
      } else {
        uri.append('%').append(HexFormat.of().withUpperCase().toHexDigits(octet));
      }
    }
    return uri.toString();
  }
}

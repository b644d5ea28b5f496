package colophon.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.http.Exchange;
import colophon.http.HttpError;
import java.security.MessageDigest;
import java.time.InstantSource;
import java.util.Base64;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * The secret that writes need. Digests are compared, so the time that a check takes reveals neither
 * the secret nor its length.
 */
public final class WriteToken {
  private static final int FREE_GUESSES_IN_HEADERS = 20;
  private static final int FREE_GUESSES_IN_FORMS = 5;

  // Two, so that a cataloguer's typing never holds up a program at the same address.
  private final GuessThrottle headers =
      new GuessThrottle(FREE_GUESSES_IN_HEADERS, InstantSource.system());
  private final GuessThrottle forms =
      new GuessThrottle(FREE_GUESSES_IN_FORMS, InstantSource.system());
  private final byte @Nullable [] digest;

  /** What a writer is told if there is no secret. */
  private final String refusal;

  WriteToken(@Nullable String secret) {
    this(secret, "This server is read-only. To allow writes, start it with COLOPHON_TOKEN set.");
  }

  private WriteToken(@Nullable String secret, String refusal) {
    this.refusal = refusal;
    this.digest = secret == null || secret.isBlank() ? null : DigestUtils.sha256(secret.strip());
  }

  /** One that no request has. */
  static WriteToken refusing(String refusal) {
    return new WriteToken(null, refusal);
  }

  public boolean isSet() {
    return digest != null;
  }

  boolean isIn(Exchange exchange) {
    String secret = secretOf(exchange);
    return !secret.isEmpty() && headers.admits(GuessThrottle.clientOf(exchange), secret, this::is);
  }

  /**
   * Whether the client typed the secret into a form.
   *
   * @throws HttpError 429, if the client has guessed too often and must wait
   */
  public boolean isTyped(Exchange exchange, String typed) {
    requirePatience(forms, exchange);
    return forms.admits(GuessThrottle.clientOf(exchange), typed.strip(), this::is);
  }

  private boolean is(String secret) {
    return MessageDigest.isEqual(digest, DigestUtils.sha256(secret));
  }

  private static void requirePatience(GuessThrottle throttle, Exchange exchange) {
    long seconds = throttle.secondsToWait(GuessThrottle.clientOf(exchange));
    if (seconds > 0) {
      exchange.setHeader("Retry-After", Long.toString(seconds));
      throw new HttpError(429, "Too many wrong tokens were tried. Wait %d s.".formatted(seconds));
    }
  }

  /** Returns only if the request carries the secret. */
  public void require(Exchange exchange) {
    if (digest == null) {
      throw new HttpError(403, refusal);
    }
    if (!secretOf(exchange).isEmpty()) {
      requirePatience(headers, exchange);
    }
    if (!isIn(exchange)) {
      // Basic comes first, because Java's own client reads only the first challenge.
      exchange.addHeader("WWW-Authenticate", "Basic realm=\"Colophon\", charset=\"UTF-8\"");
      exchange.addHeader("WWW-Authenticate", "Bearer realm=\"Colophon\"");
      throw new HttpError(
          401, "A write needs the server's token, as a Bearer token or a Basic password.");
    }
  }

  private static String secretOf(Exchange exchange) {
    String authorization = exchange.header("Authorization").orElse("");
    int space = authorization.indexOf(' ');
    String scheme = authorization.substring(0, Math.max(space, 0));
    String credentials = authorization.substring(space + 1).strip();
    if (scheme.equalsIgnoreCase("Bearer")) {
      return credentials;
    }
    // A browser adds a remembered password to a form that any other site makes it send.
    boolean crossSite = exchange.header("Sec-Fetch-Site").orElse("").endsWith("-site");
    return scheme.equalsIgnoreCase("Basic") && !crossSite ? passwordOf(credentials) : "";
  }

  private static String passwordOf(String credentials) {
    try {
      String pair = new String(Base64.getDecoder().decode(credentials), UTF_8);
      return pair.contains(":") ? pair.substring(pair.indexOf(':') + 1) : "";
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}

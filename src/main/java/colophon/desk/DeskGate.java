package colophon.desk;

import colophon.http.Exchange;
import colophon.server.WriteToken;
import colophon.web.context.PageRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.Strings;

/** Decides who may use the desk. Sessions are kept in memory, so a restart signs everyone out. */
final class DeskGate {
  private static final Duration WORKING_DAY = Duration.ofHours(12);
  private static final int MOST_SESSIONS = 200;

  private final WriteToken token;

  /** By the hash of their cookies, the oldest first. */
  private final Map<String, DeskSession> sessions = new LinkedHashMap<>();

  DeskGate(WriteToken token) {
    this.token = token;
  }

  boolean isOpen() {
    return token.isSet();
  }

  /** Returns only if the request has the token in its Authorization header. */
  void requireToken(Exchange exchange) {
    token.require(exchange);
  }

  /**
   * Whether a browser says that the request comes from another site, or from another port or
   * subdomain of this one. A program says nothing, and has no one else's cookies.
   */
  static boolean isCrossSite(Exchange exchange) {
    String own = exchange.url("");
    return exchange
        .header("Sec-Fetch-Site")
        .map(site -> !site.equals("same-origin") && !site.equals("none"))
        .or(
            () ->
                exchange.header("Origin").map(origin -> !Strings.CI.startsWith(own, origin + "/")))
        .orElse(false);
  }

  /** Sets the cookie if the token is right. */
  boolean signIn(Exchange exchange, String typed) {
    if (!token.isTyped(exchange, typed)) {
      return false;
    }
    String secret = DeskSession.newSecret();
    synchronized (sessions) {
      exchange.cookies(PageRequest.DESK_COOKIE).forEach(old -> end(DigestUtils.sha256Hex(old)));
      sessions.put(DigestUtils.sha256Hex(secret), new DeskSession(Instant.now()));
    }
    setCookie(exchange, secret, "");
    return true;
  }

  void signOut(Exchange exchange) {
    synchronized (sessions) {
      exchange.cookies(PageRequest.DESK_COOKIE).forEach(old -> end(DigestUtils.sha256Hex(old)));
    }
    setCookie(exchange, "", "; Max-Age=0");
  }

  Optional<DeskSession> sessionOf(Exchange exchange) {
    Instant oldest = Instant.now().minus(WORKING_DAY);
    synchronized (sessions) {
      for (Map.Entry<String, DeskSession> entry : new LinkedHashMap<>(sessions).entrySet()) {
        if (sessions.size() > MOST_SESSIONS || entry.getValue().began().isBefore(oldest)) {
          end(entry.getKey());
        }
      }
      return exchange.cookies(PageRequest.DESK_COOKIE).stream()
          .flatMap(secret -> Stream.ofNullable(sessions.get(DigestUtils.sha256Hex(secret))))
          .findFirst();
    }
  }

  private void end(String key) {
    Optional.ofNullable(sessions.remove(key)).ifPresent(session -> session.keep(null));
  }

  /** It covers the whole catalogue, so that an entity's page can link to the desk. */
  private static void setCookie(Exchange exchange, String value, String more) {
    String secure = exchange.url("").startsWith("https:") ? "; Secure" : "";
    exchange.addHeader(
        "Set-Cookie",
        "%s=%s; Path=%s; HttpOnly; SameSite=Strict%s%s"
            .formatted(PageRequest.DESK_COOKIE, value, exchange.link(""), secure, more));
  }
}

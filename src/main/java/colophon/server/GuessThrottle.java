package colophon.server;

import colophon.http.Exchange;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * Slows down a client that keeps giving wrong secrets. After a few, it must wait a second before
 * its next is even looked at, and twice as long after each further one.
 */
final class GuessThrottle {
  private static final int MOST_CLIENTS = 10_000;
  private static final int MOST_DOUBLINGS = 9;
  private static final Duration FORGOTTEN_AFTER = Duration.ofHours(1);

  /** A program that repeats one wrong secret is not guessing, so the last one is remembered. */
  private record Failures(int count, Instant last, String digest) {}

  private final int free;
  private final InstantSource clock;
  private final Map<String, Failures> clients = new LinkedHashMap<>();

  GuessThrottle(int free, InstantSource clock) {
    this.free = free;
    this.clock = clock;
  }

  /**
   * The address of the client. A proxy on this machine is believed, and only about the hop that it
   * added itself.
   */
  static String clientOf(Exchange exchange) {
    String peer = exchange.request().getRemoteAddr();
    boolean local = peer.startsWith("127.") || peer.equals(exchange.request().getLocalAddr());
    return exchange
        .header("X-Forwarded-For")
        .filter(unused -> local)
        .map(hops -> StringUtils.right(hops.substring(hops.lastIndexOf(',') + 1).strip(), 64))
        .orElse(peer);
  }

  /** The seconds until the client may try again; 0 if it may now. */
  synchronized long secondsToWait(String client) {
    Failures failures = clients.get(client);
    if (failures == null || failures.count() < free) {
      return 0;
    }
    long pause = 1L << Math.min(failures.count() - free, MOST_DOUBLINGS);
    long left = Duration.between(clock.instant(), failures.last().plusSeconds(pause)).toMillis();
    return Math.max(0, Math.ceilDiv(left, 1000));
  }

  /** Whether the secret is right. While the client must wait, none is. */
  synchronized boolean admits(String client, String secret, Predicate<String> isRight) {
    if (secondsToWait(client) > 0) {
      return false;
    }
    if (isRight.test(secret)) {
      return true;
    }
    Instant now = clock.instant();
    String digest = DigestUtils.sha256Hex(secret);
    Failures before = clients.get(client);
    boolean known = before != null && before.last().plus(FORGOTTEN_AFTER).isAfter(now);
    int count = before != null && known ? before.count() : 0;
    if (before == null || !before.digest().equals(digest)) {
      clients.remove(client);
      clients.put(client, new Failures(count + 1, now, digest));
    }
    if (clients.size() > MOST_CLIENTS) {
      clients.remove(clients.keySet().iterator().next());
    }
    return false;
  }
}
